package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.math.Workers;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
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
                entries(ranking, i -> i, WinLossRecords.of(data), lastDates::get),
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
        return CategoryWorths.all(design).stream()
                .flatMap(effect -> {
                    Partition rows = Partition.find(data, effect.column()).orElseThrow();
                    Departures departures = new Departures(
                            fit.inference().draws(),
                            effect.categories().stream()
                                    .mapToInt(name -> first(effect, name))
                                    .toArray(),
                            data.objects().size());
                    List<Map<Integer, Estimate>> clear =
                            workers.map(effect.categories().size(), departures::clearIn);
                    return IntStream.range(0, clear.size())
                            .mapToObj(k -> category(effect, effect.categories().get(k), rows, clear.get(k)));
                })
                .toList();
    }

    private Category category(CategoryWorths effect, String name, Partition rows, Map<Integer, Estimate> departures) {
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
                entries(rank(fit, i -> first + i), i -> first + i, WinLossRecords.of(own), i -> Optional.empty()),
                listed(departures),
                correlations);
    }

    /** The column of a category's first worth. */
    private int first(CategoryWorths effect, String name) {
        return column(
                ParameterNames.categoryWorth(effect.name(), name, data.objects().get(0)));
    }

    /** The departures of the objects that are shown, the highest first. */
    private Map<String, Estimate> listed(Map<Integer, Estimate> departures) {
        return Arrays.stream(shown)
                .filter(departures::containsKey)
                .mapToObj(i -> Map.entry(data.objects().get(i), Objects.requireNonNull(departures.get(i))))
                .sorted(Comparator.comparingDouble(each -> -each.getValue().value()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, LinkedHashMap::new));
    }

    private int column(String parameter) {
        return Objects.requireNonNull(columns.get(parameter));
    }

    private List<Standing> rank(Fit of, IntUnaryOperator column) {
        int[] groups = ConnectedComponents.of(data);
        return Ranking.of(
                Arrays.stream(shown).mapToObj(data.objects()::get).toList(),
                Arrays.stream(shown).map(column).toArray(),
                Arrays.stream(shown).map(column).mapToObj(of.parameters()::get).toList(),
                of.inference().draws(),
                Arrays.stream(shown).map(i -> groups[i]).toArray(),
                workers);
    }

    private List<Board.Entry> entries(
            List<Standing> ranking,
            IntUnaryOperator column,
            WinLossRecords records,
            IntFunction<Optional<String>> lastDate) {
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
