package dev.pairworth.testing;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.Runs;
import dev.pairworth.data.Table;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Family;
import dev.pairworth.model.Model;
import dev.pairworth.model.Nesting;
import dev.pairworth.model.Patterns;
import dev.pairworth.model.Trait;
import dev.pairworth.node.Designs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file of models/, on comparisons or rankings of cities, with made-up columns for the covariates that it names. */
record Example(Path file, Model model, boolean ranked) implements Specimen {
    private static final List<String> CITIES = List.of("London", "Paris", "Milan", "Barcelona");
    private static final Set<String> BUILT_IN = Set.of("object", "judge", "order", "members", "home", "date");

    private enum Place {
        OBJECTS,
        COMPARISONS,
        JUDGES
    }

    /** These refuse rankings, as do those with a node for pairs only. Any other example is tried on them. */
    private static final Set<String> OF_PAIRS = Set.of(
            "beta-binomial",
            "davidson",
            "intransitive",
            "judge-thresholds",
            "margins",
            "missing-answers",
            "pattern",
            "pattern-shared",
            "repeated-answers",
            "thresholds-by-covariates",
            "tsai-bockenholt");

    static Stream<Specimen> all() throws IOException {
        return Soak.models().stream().map(file -> new Example(file, Pairworth.readModel(file), false));
    }

    static Stream<Specimen> onRankings(boolean suited) throws IOException {
        return Soak.models().stream()
                .filter(file -> suited
                        != (OF_PAIRS.contains(file.getFileName().toString().replace(".yaml", ""))
                                || Pairworth.readModel(file).has(Trait.PAIRS_ONLY)))
                // A fit leaves out the order of the sides where it does not vary.
                .map(file -> new Example(file, Pairworth.readModel(file).without(Model::hasOrder), true));
    }

    /** The columns go to the first table with which the model can be bound. */
    @Override
    public Comparisons design() {
        AssertionError failure = new AssertionError("No made-up columns suit " + file);
        for (Place place : Place.values()) {
            try {
                Comparisons design = design(place);
                Designs.of(model, design);
                return design;
            } catch (InputException e) {
                failure.addSuppressed(e);
            }
        }
        throw failure;
    }

    @Override
    public String toString() {
        return file.getFileName() + (ranked ? " on rankings" : "");
    }

    private Comparisons design(Place place) {
        Comparisons plain = (model.covariates().contains("members") ? Graph.TEAMS : Graph.TOURNAMENT).design();
        List<String> ofRows = columns(place, Place.COMPARISONS);
        Comparisons.Builder rows =
                Comparisons.builder(Stream.concat(plain.covariates().keySet().stream(), ofRows.stream())
                        .distinct()
                        .toList());
        plain.teams().ifPresent(rows::teams);
        // A pattern has one answer to a pair.
        boolean once = !model.nodes(Patterns.class).isEmpty();
        Set<List<Integer>> answered = new HashSet<>();
        for (int r = 0; r < plain.size(); r++) {
            if (once && !answered.add(List.of(plain.judge(r), (1 << plain.first(r)) | (1 << plain.second(r))))) {
                continue;
            }
            Comparison row = once ? plain.get(r).times(1) : plain.get(r);
            Map<String, String> cells = new HashMap<>(row.covariates());
            for (String column : ofRows) {
                cells.put(column, value(column, r));
            }
            rows.add(new Comparison(cities(row.first()), cities(row.second()), 1, row.count(), row.judge(), cells));
        }
        List<String> ofObjects = Stream.concat(columns(place, Place.OBJECTS).stream(), CITIES.stream())
                .toList();
        Comparisons design = (ranked ? rankings(rows.build()) : rows.build())
                .withObjects(table(CITIES, ofObjects))
                .withJudges(table(plain.judges(), columns(place, Place.JUDGES)));
        return ranked ? design : design.asDesign(plain.grades());
    }

    /** Each pair's judge and columns, with all cities in a shape that the likelihood takes. */
    private Comparisons rankings(Comparisons pairs) {
        int[] places = !model.nodes(Nesting.class).isEmpty()
                ? new int[] {0, 1, 1, 1}
                : model.family() instanceof Family.BestWorst ? new int[] {0, 1, 1, 2} : new int[] {0, 1, 2, 3};
        List<String> columns = Runs.ofWholes(pairs.covariates().keySet()).stream()
                .filter(column -> !column.equals(Comparisons.HOME))
                .toList();
        ObservationBuilder builder = new ObservationBuilder(columns, List.of());
        pairs.teams().ifPresent(builder.rows()::teams);
        List<String> sides = pairs.teams().isPresent() ? List.of("London+Paris", "Milan", "Barcelona") : CITIES;
        for (int r = 0; r < pairs.size(); r++) {
            int first = r;
            Observation ranking = Observation.of(IntStream.range(0, sides.size())
                            .mapToObj(k -> Observation.Alternative.of(sides.get((first + k) % sides.size()), places[k]))
                            .toList())
                    .by(pairs.get(r).judge());
            for (String column : columns) {
                ranking = ranking.with(column, pairs.get(r).covariates().get(column));
            }
            builder.addAt(0, ranking);
        }
        return builder.build();
    }

    /** A column that multiplies another describes the judges, wherever the others go. */
    private List<String> columns(Place usual, Place wanted) {
        Set<String> ofJudges = model.nodes().values().stream()
                .flatMap(node -> node.covariates().stream())
                .map(Covariate::parse)
                .filter(factors -> factors.size() > 1)
                .map(factors -> factors.get(0).column())
                .collect(Collectors.toSet());
        return model.covariates().stream()
                .filter(column ->
                        !BUILT_IN.contains(column) && (ofJudges.contains(column) ? Place.JUDGES : usual) == wanted)
                .sorted()
                .toList();
    }

    /** A column that is named for an object holds a covariance with it. */
    private static Table table(List<String> names, List<String> columns) {
        Table.Builder table = Table.builder("table", columns);
        names.forEach(name -> table.add(
                name,
                columns.stream()
                        .map(column -> CITIES.contains(column)
                                ? column.equals(name) ? "1" : "0.5"
                                : value(column, names.indexOf(name)))
                        .toArray()));
        return table.build();
    }

    private static String value(String column, int unit) {
        return Double.toString(Math.floorMod(column.hashCode() % 100 + unit, 3) / 2.0);
    }

    private static String cities(String side) {
        return Pattern.compile("[A-D]")
                .matcher(side)
                .replaceAll(match -> CITIES.get(match.group().charAt(0) - 'A'));
    }
}
