package dev.pairworth.predict;

import dev.pairworth.data.InputException;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Ratings;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The Elo scale of a fit. Anchors shift it as a whole, so that a gap keeps its meaning. */
public record Elo(double pointsPerUnit, Map<String, Double> anchors) {
    public static Elo of(Forecaster forecaster, Map<String, Double> anchors) {
        return new Elo(
                new EvenMatchup(forecaster).eloPerUnit() / unit(forecaster),
                spelled(anchors, forecaster.design().data().objects()));
    }

    /** With the names as the data spell them. */
    public static Map<String, Double> spelled(Map<String, Double> anchors, List<String> objects) {
        Map<String, Double> spelled = new TreeMap<>();
        Lookup names = new Lookup("object", anchors.isEmpty() ? List.of() : objects);
        anchors.forEach((name, rating) -> {
            if (!Double.isFinite(rating) || spelled.put(names.find(name), rating) != null) {
                throw new InputException("--anchor needs one number for " + Words.quote(name) + ", as in --anchor "
                        + Words.quote(name + "=1500") + ".");
            }
        });
        return spelled;
    }

    /** The ratings of a ranking. The function gives an anchor's worth, since it need not be in the ranking. */
    public List<Estimate> rate(RankingDraws field, Function<String, Parameter> worthOf) {
        List<Parameter> worths = field.ranking().stream().map(Standing::worth).toList();
        if (anchors.isEmpty()) {
            return worths.stream()
                    .map(worth -> worth.interval().map(value -> Ratings.CENTRE + pointsPerUnit * value))
                    .toList();
        }
        List<Parameter> known = anchors.keySet().stream().map(worthOf).toList();
        double rating =
                anchors.values().stream().mapToDouble(each -> each).average().orElseThrow();
        double level = known.stream().mapToDouble(Parameter::estimate).average().orElseThrow();
        double[] levels = new double[field.draws().chains() * field.draws().length()];
        for (int column : field.columns(known)) {
            Vectors.addScaled(levels, 1.0 / known.size(), field.draws().pooled(column));
        }
        int[] columns = field.columns(worths);
        return IntStream.range(0, columns.length)
                .mapToObj(i -> {
                    double[] gaps = field.draws().pooled(columns[i]);
                    Vectors.addScaled(gaps, -1, levels);
                    return Intervals.of(worths.get(i).estimate() - level, gaps)
                            .map(gap -> rating + pointsPerUnit * gap);
                })
                .toList();
    }

    /** Says where the anchors came out, if there are several. */
    public List<String> notices(Function<String, Parameter> worthOf) {
        double shift = anchors.entrySet().stream()
                .mapToDouble(anchor -> anchor.getValue()
                        - pointsPerUnit * worthOf.apply(anchor.getKey()).estimate())
                .average()
                .orElse(0);
        return anchors.size() < 2
                ? List.of()
                : List.of("The anchors fix their mean rating, and the gaps between them are these data's: "
                        + Words.and(anchors.entrySet().stream()
                                .map(anchor -> anchor.getKey() + " comes out at "
                                        + Words.decimal(
                                                shift
                                                        + pointsPerUnit
                                                                * worthOf.apply(anchor.getKey())
                                                                        .estimate(),
                                                0)
                                        + " for " + Words.exact(anchor.getValue()))
                                .toList())
                        + ".");
    }

    /** One unit of the latent scale, in reported worths. */
    private static double unit(Forecaster forecaster) {
        Fit fit = forecaster.fit();
        if (UtilityScale.suits(forecaster.design())) {
            return UtilityScale.unit(forecaster.design(), fit.states().centre());
        }
        return fit.setup().scale() == Scale.CORRELATION
                ? Math.sqrt(fit.parameter("error_variance").estimate())
                : 1;
    }
}
