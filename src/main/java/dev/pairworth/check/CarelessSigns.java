package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.DisjointPairs;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Remarks;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Looks for judges who follow a fit's ranking far less than others do. Each judge's results are regressed on the gaps
 * between the worths, and the variance of those slopes is estimated from the products of different comparisons'
 * residuals. Tastes make slopes vary in every direction, so the same is done with the worths shuffled. Rankings and
 * choices are first cut into {@link DisjointPairs}.
 */
public final class CarelessSigns {
    private static final int FEWEST_JUDGES = 3;
    private static final int SHUFFLES = 12;
    private static final double EVIDENT_Z = 4;

    /** The slopes' sd over their mean. One random judge among ten gives a third. */
    private static final double MATERIAL = 0.3;

    /** The variance along the worths must be this many times that in other directions. */
    private static final double DISTINCT = 2;

    private record Variance(double value, double z) {}

    private final Comparisons data;
    private final double[] residuals;
    private final double slope;

    private CarelessSigns(Comparisons data, double[] gaps) {
        this.data = data;
        double products = 0;
        double squares = 0;
        for (int r = 0; r < gaps.length; r++) {
            products += data.count(r) * gaps[r] * Integer.signum(data.outcome(r));
            squares += data.count(r) * gaps[r] * gaps[r];
        }
        slope = products / squares;
        residuals = new double[gaps.length];
        Arrays.setAll(residuals, r -> Integer.signum(data.outcome(r)) - slope * gaps[r]);
    }

    /** A notice, unless the model has reliabilities already. */
    public static Remarks of(Fit fit) {
        if (fit.setup().data().judges().size() < FEWEST_JUDGES
                || fit.setup().model().has(Trait.SCALES_WORTHS)) {
            return Remarks.NONE;
        }
        Comparisons data = DisjointPairs.of(fit.setup().data());
        Double[] worths = fit.parameters().stream()
                .limit(data.objects().size())
                .map(Parameter::estimate)
                .toArray(Double[]::new);
        double[] gaps = gaps(data, worths);
        CarelessSigns signs = new CarelessSigns(data, gaps);
        Variance along = signs.variance(gaps);
        double relative = Math.sqrt(along.value()) / signs.slope;
        if (!(along.z() > EVIDENT_Z && relative > MATERIAL)
                || along.value() < DISTINCT * signs.elsewhere(worths, gaps)) {
            return Remarks.NONE;
        }
        return Remarks.notice(
                "Some judges follow the ranking far less than others, as careless or contrary ones would. ",
                Flag.MODEL.set("careless-judges"),
                " names them and discounts their answers",
                Message.when(fit.method() != Method.BAYES, ", with ", Flag.METHOD.set("bayes")),
                ".");
    }

    private double elsewhere(Double[] worths, double[] along) {
        Variates random = Variates.seeded(1);
        return DoubleStream.generate(() -> {
                    random.shuffle(worths);
                    double[] other = gaps(data, worths);
                    Vectors.addScaled(other, -Vectors.dot(other, along) / Vectors.dot(along, along), along);
                    return Vectors.dot(other, other) < 1e-9
                            ? Double.NaN
                            : variance(other).value();
                })
                .limit(SHUFFLES)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** Bounded, as results are. */
    private static double[] gaps(Comparisons data, Double[] worths) {
        double[] sides = IntStream.range(0, data.sides().size())
                .mapToDouble(side -> IntStream.range(0, data.sideSize(side))
                        .mapToDouble(k -> worths[data.member(side, k)])
                        .sum())
                .toArray();
        double[] gaps = new double[data.size()];
        Arrays.setAll(gaps, r -> sides[data.first(r)] - sides[data.second(r)]);
        double unit = Math.sqrt(Vectors.dot(gaps, gaps) / gaps.length);
        Arrays.setAll(gaps, r -> gaps[r] / Math.sqrt(unit * unit + gaps[r] * gaps[r]));
        return gaps;
    }

    /** Each judge weighs about as much as they answered. */
    private Variance variance(double[] x) {
        double[][] sums = new double[data.judges().size()][5];
        for (int r = 0; r < x.length; r++) {
            double[] own = sums[data.judge(r)];
            double score = residuals[r] * x[r];
            own[0] += data.count(r) * score;
            own[1] += data.count(r) * score * score;
            own[2] += data.count(r) * score * score * score * score;
            own[3] += data.count(r) * x[r] * x[r];
            own[4] += data.count(r) * x[r] * x[r] * x[r] * x[r];
        }
        double products = 0;
        double expected = 0;
        double noise = 0;
        for (double[] own : sums) {
            double weight = 1 / (1 + own[3]);
            products += weight * (own[0] * own[0] - own[1]);
            expected += weight * (own[3] * own[3] - own[4]);
            noise += 2 * weight * weight * (own[1] * own[1] - own[2]);
        }
        return new Variance(products / expected, products / Math.sqrt(noise));
    }
}
