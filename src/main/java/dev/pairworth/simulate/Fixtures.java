package dev.pairworth.simulate;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Memory;
import dev.pairworth.data.Names;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Reading;
import dev.pairworth.design.Design;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Simulation;
import dev.pairworth.text.Sizes;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A design that may lack objects or categories that the values are for. It is completed, so that every value keeps its
 * meaning.
 */
public record Fixtures(Model model, Map<String, Double> values) {
    /** A column that no file can have. It marks the rows that only make a category known, and are not returned. */
    private static final String STAND_IN = "\0stand-in";

    /** What a row takes at least, as it is copied and bound. */
    private static final int ROW_BYTES = 135;

    public Simulation simulate(Comparisons given, Function<Comparisons, Design> binding, long seed) {
        Comparisons design = withObjects(given.renaming(name -> renamed(name, given)));
        for (Node node : model.nodes(Trait.RANKS_CATEGORIES)) {
            design = withCategories(design, node.name(), node.covariates().get(0));
        }
        Simulation all = Simulator.run(binding.apply(design), values, seed);
        Comparisons data = all.data();
        return data.covariates().containsKey(STAND_IN)
                ? new Simulation(
                        copies(
                                data,
                                without(data, List.of(STAND_IN)),
                                row -> Stream.of(row)
                                        .filter(cells ->
                                                cells.getOrDefault(STAND_IN, "").isEmpty())),
                        all.truth())
                : all;
    }

    /** A fit renames a column that has the name of a built-in covariate, and its model knows only the new name. */
    private String renamed(String column, Comparisons design) {
        String other = column + Names.RENAMED;
        return model.covariates().contains(other) && !design.covariates().containsKey(other) ? other : column;
    }

    /** Objects that are in no comparison still have their place in a covariance, and in the centring of the worths. */
    private Comparisons withObjects(Comparisons design) {
        List<String> named = between("worth[", "]").toList();
        if (named.size() <= design.objects().size()
                || !design.objects().stream().map(ParameterNames::worth).allMatch(values::containsKey)) {
            return design;
        }
        Comparisons.Builder builder = design.similar();
        named.forEach(builder::object);
        return copies(design, builder, Stream::of);
    }

    private Comparisons withCategories(Comparisons design, String node, String by) {
        List<String> categories = between(
                        node + ".worth[",
                        "," + ParameterNames.quoted(design.objects().subList(0, 1)) + "]")
                .map(text -> text.contains(",") && text.startsWith("\"") ? text.substring(1, text.length() - 1) : text)
                .toList();
        if (categories.isEmpty()) {
            return design;
        }
        Optional<Partition> column = Partition.find(design, by);
        if (column.isEmpty()) {
            return inEach(design, by, categories);
        }
        String name = column.get().name();
        List<String> lacking = new ArrayList<>(categories);
        lacking.removeAll(column.get().levels());
        if (lacking.isEmpty() || !design.covariates().containsKey(name)) {
            return design;
        }
        return copies(design, design.similar(STAND_IN), row -> {
            List<String> added = List.copyOf(lacking);
            lacking.clear(); // one row is enough to copy
            return Stream.concat(
                    Stream.of(row), added.stream().map(category -> with(with(row, name, category), STAND_IN, "1")));
        });
    }

    /** Each comparison is made once in each category. Under the model of a wide file, those share a row. */
    private Comparisons inEach(Comparisons design, String column, List<String> categories) {
        if (design.total() * categories.size() > Sizes.MOST_SIMULATED) {
            throw new InputException("In each " + Words.quote(column) + ", the design would have more than "
                    + Words.count(Sizes.MOST_SIMULATED, "comparison") + " in all. Ask for fewer.");
        }
        boolean wide = column.equals(Reading.CRITERION)
                && !design.covariates().containsKey(Reading.ROW)
                && model.nodes(Trait.GROUPS).stream()
                        .anyMatch(node -> node.scope().clusters().contains(Reading.ROW));
        Memory.require(
                (wide ? design.total() : design.size()) * categories.size() * ROW_BYTES,
                "This simulation",
                "ask for fewer --objects, --judges or --pairs");
        Comparisons rows = wide ? numbered(design) : design;
        // Columns that are named for the categories hold a wide file's old verdicts.
        List<String> verdicts = categories.stream()
                .filter(name -> !model.covariates().contains(name))
                .toList();
        return copies(
                rows,
                without(rows, verdicts, column),
                row -> categories.stream().map(category -> with(row, column, category)));
    }

    private static Comparisons numbered(Comparisons design) {
        Comparisons.Builder builder = design.similar(Reading.ROW);
        long number = 0;
        for (int r = 0; r < design.size(); r++) {
            for (double left = design.count(r); left > 0; left--) {
                builder.add(design.get(r).times(Math.min(1, left)).with(Reading.ROW, ++number));
            }
        }
        return builder.build().withTablesOf(design);
    }

    /** What stands between two texts in the names of the values. */
    private Stream<String> between(String start, String end) {
        return values.keySet().stream()
                .filter(name ->
                        name.startsWith(start) && name.substring(start.length()).endsWith(end))
                .map(name -> name.substring(start.length(), name.length() - end.length()));
    }

    private static Comparisons.Builder without(Comparisons data, List<String> unwanted, String... more) {
        Comparisons.Builder builder = Comparisons.builder(Stream.concat(
                                data.covariates().keySet().stream().filter(name -> !unwanted.contains(name)),
                                Stream.of(more))
                        .distinct()
                        .toList())
                .grades(data.grades());
        data.teams().ifPresent(builder::teams);
        data.objects().forEach(builder::object);
        return builder;
    }

    /** Each comparison or ranking, once for each set of covariates that its own turn into. */
    private static Comparisons copies(
            Comparisons data,
            Comparisons.Builder builder,
            Function<Map<String, String>, Stream<Map<String, String>>> cells) {
        data.judges().forEach(builder::judge);
        if (data.hasRankings()) {
            ObservationBuilder observations = new ObservationBuilder(builder);
            for (Observation each : data.observations()) {
                cells.apply(each.covariates())
                        .forEach(own -> observations.addAt(
                                0, new Observation(each.alternatives(), each.count(), each.judge(), own)));
            }
            return observations.build().withTablesOf(data);
        }
        pairs(data, cells).forEach(builder::add);
        Comparisons made = builder.build(data.reading()).withTablesOf(data);
        List<Comparison> unanswered = data.unanswered().stream()
                .flatMap(skipped -> pairs(skipped, cells))
                .toList();
        return unanswered.isEmpty() ? made : made.withUnanswered(Comparisons.of(unanswered));
    }

    private static Stream<Comparison> pairs(
            Comparisons data, Function<Map<String, String>, Stream<Map<String, String>>> cells) {
        return IntStream.range(0, data.size())
                .mapToObj(data::get)
                .flatMap(row -> cells.apply(row.covariates())
                        .map(own -> new Comparison(
                                row.first(), row.second(), row.outcome(), row.count(), row.judge(), own)));
    }

    private static Map<String, String> with(Map<String, String> cells, String column, String value) {
        Map<String, String> more = new HashMap<>(cells);
        more.put(column, value);
        return more;
    }
}
