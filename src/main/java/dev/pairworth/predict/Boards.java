package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Records;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Standing;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes a fit's board, and one for each of its categories. */
public final class Boards {
    private final Fit fit;
    private final Design design;
    private final Workers workers;
    private final Comparisons data;
    private final Elo elo;
    private final int[] shown;
    private final List<Optional<String>> lastDates;
    private final Map<String, Integer> columns = new HashMap<>();

    /** The objects that are shown are given by their places, and all have a last date or none. */
    public Boards(Forecaster forecaster, int[] shown, List<Optional<String>> lastDates, Map<String, Double> anchors) {
        fit = forecaster.fit();
        design = forecaster.design();
        workers = forecaster.workers();
        data = design.data();
        elo = Elo.of(forecaster, anchors);
        this.shown = shown;
        this.lastDates = lastDates;
        IntStream.range(data.objects().size(), fit.parameters().size())
                .forEach(p -> columns.put(fit.parameters().get(p).name(), p));
    }

    public Board overall() {
        List<Standing> ranking = among(fit);
        Set<String> names = ranking.stream().map(Standing::object).collect(Collectors.toSet());
        return new Board(
                entries(ranking, i -> i, Records.of(data), lastDates::get),
                fit.ranking().stream()
                        .map(Standing::object)
                        .filter(name -> !names.contains(name))
                        .toList(),
                elo.pointsPerUnit(),
                elo.anchors());
    }

    public List<String> notices() {
        return elo.notices(name -> fit.parameters().get(data.indexOf(name)));
    }

    /** How the objects that are shown rank in any fit of the same data. */
    public List<Standing> among(Fit other) {
        return shown.length == data.objects().size() ? other.ranking() : rank(other, i -> i);
    }

    public List<Category> categories() {
        return design.blocks(CategoryWorths.class).stream()
                .flatMap(effect -> {
                    Partition rows = Partition.find(data, effect.column()).orElseThrow();
                    double[][] means = means(effect, rows);
                    return effect.categories().stream().map(name -> category(effect, name, rows, means));
                })
                .toList();
    }

    private Category category(CategoryWorths effect, String name, Partition rows, double[][] means) {
        int level = rows.levels().indexOf(name);
        Comparisons own = data.select(IntStream.range(0, data.size())
                .filter(r -> rows.codes()[r] == level)
                .toArray());
        int first = first(effect, name);
        Map<String, Estimate> correlations = new LinkedHashMap<>();
        for (String other : data.objects().size() > 2 ? effect.categories() : List.<String>of()) {
            boolean before =
                    effect.categories().indexOf(other) < effect.categories().indexOf(name);
            if (!other.equals(name)) {
                correlations.put(
                        other,
                        fit.parameters()
                                .get(column(ParameterNames.categoryCorrelation(
                                        effect.name(), before ? other : name, before ? name : other)))
                                .interval());
            }
        }
        return new Category(
                effect.column(),
                name,
                own.total(),
                entries(rank(fit, i -> first + i), i -> first + i, Records.of(own), i -> Optional.empty()),
                departures(first, means),
                correlations);
    }

    /** The draws of each object's mean worth in the categories, weighted by their comparisons. */
    private double[][] means(CategoryWorths effect, Partition rows) {
        Draws draws = fit.inference().draws();
        double[] totals = rows.sums(data::count);
        double[] sizes = effect.categories().stream()
                .mapToDouble(name -> totals[rows.levels().indexOf(name)])
                .toArray();
        double total = Arrays.stream(sizes).sum();
        double[][] means = new double[data.objects().size()][draws.chains() * draws.length()];
        for (int k = 0; k < sizes.length; k++) {
            int first = first(effect, effect.categories().get(k));
            for (int i = 0; i < means.length; i++) {
                Vectors.addScaled(means[i], sizes[k] / total, draws.pooled(first + i));
            }
        }
        return means;
    }

    /** The column of a category's first worth. */
    private int first(CategoryWorths effect, String name) {
        return column(
                ParameterNames.categoryWorth(effect.name(), name, data.objects().get(0)));
    }

    /** Each draw of the category's worths is first given the level and the spread of the means, since a noisier category has no specialists. */
    private Map<String, Estimate> departures(int first, double[][] means) {
        double[][] own = IntStream.range(0, means.length)
                .mapToObj(i -> fit.inference().draws().pooled(first + i))
                .toArray(double[][]::new);
        for (int d = 0; d < own[0].length; d++) {
            double[] here = centred(own, d);
            double[] overall = centred(means, d);
            double factor = Math.sqrt(Vectors.dot(overall, overall) / Vectors.dot(here, here));
            for (int i = 0; i < own.length; i++) {
                own[i][d] = own.length > 2 ? factor * here[i] - overall[i] : here[i] - overall[i];
            }
        }
        return Arrays.stream(shown)
                .mapToObj(i -> Map.entry(data.objects().get(i), Intervals.of(Vectors.mean(own[i]), own[i])))
                .filter(each -> each.getValue().lower() > 0 || each.getValue().upper() < 0)
                .sorted(Comparator.comparingDouble(each -> -each.getValue().value()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, LinkedHashMap::new));
    }

    private static double[] centred(double[][] byObject, int draw) {
        return Quantities.relative(
                Arrays.stream(byObject).mapToDouble(draws -> draws[draw]).toArray(), Quantities.CENTRED);
    }

    private int column(String parameter) {
        return Objects.requireNonNull(columns.get(parameter));
    }

    private List<Standing> rank(Fit of, IntUnaryOperator column) {
        int[] groups = ConnectedComponents.of(data);
        return Ranking.of(
                Arrays.stream(shown).mapToObj(data.objects()::get).toList(),
                Arrays.stream(shown).map(column).toArray(),
                of.parameters(),
                of.inference().draws(),
                Arrays.stream(shown).map(i -> groups[i]).toArray(),
                workers);
    }

    private List<Board.Entry> entries(
            List<Standing> ranking, IntUnaryOperator column, Records records, IntFunction<Optional<String>> lastDate) {
        List<Estimate> ratings = elo.rate(
                new RankingDraws(ranking, fit.inference().draws()),
                name -> fit.parameters().get(column.applyAsInt(data.indexOf(name))));
        return IntStream.range(0, ranking.size())
                .mapToObj(k -> {
                    int i = data.indexOf(ranking.get(k).object());
                    return new Board.Entry(
                            ranking.get(k),
                            ratings.get(k),
                            records.wins()[i],
                            records.ties()[i],
                            records.losses()[i],
                            lastDate.apply(i));
                })
                .toList();
    }
}
