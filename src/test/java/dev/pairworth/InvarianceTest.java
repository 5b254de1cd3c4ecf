package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Table;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Specimen;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How the data are written down has no effect on the posterior. */
@Tag("long")
class InvarianceTest {
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(1).withWarmup(20).withDraws(20);

    @Property(tries = 30, seed = "1")
    void reorderingRowsChangesNoDraw(@ForAll Graph graph, @ForAll Sampler sampler, @ForAll long seed) {
        assertSameDraws(graph, sampler, seed, rows -> {
            List<Comparison> shuffled = new ArrayList<>(rows);
            Collections.shuffle(shuffled, new Random(seed));
            return shuffled;
        });
    }

    @Property(tries = 30, seed = "1")
    void swappingSidesChangesNoDraw(@ForAll Graph graph, @ForAll Sampler sampler, @ForAll long seed) {
        Assume.that(!graph.model().columns().contains("order"));
        Random random = new Random(seed);
        assertSameDraws(
                graph,
                sampler,
                seed,
                rows -> rows.stream()
                        .map(row -> random.nextBoolean() ? swapped(row) : row)
                        .toList());
    }

    @Property(tries = 30, seed = "1")
    void singleRowsInsteadOfCountsChangeNoDraw(@ForAll Graph graph, @ForAll Sampler sampler, @ForAll long seed) {
        // A column that the model ignores keeps the copies from being counted together on the way in.
        assertSameDraws(
                graph,
                sampler,
                seed,
                rows -> rows.stream()
                        .flatMap(row -> IntStream.range(0, (int) row.count())
                                .mapToObj(copy -> row.times(1).with("copy", copy)))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#all")
    void everyModelIsIndifferentToAllThreeAtOnce(Specimen specimen) {
        Random random = new Random(1);
        boolean swaps = !specimen.model().columns().contains("order");
        Stream.of(Sampler.GIBBS, Sampler.NUTS)
                .filter(specimen::suits)
                .forEach(sampler -> assertSameDraws(specimen, sampler, 1, rows -> {
                    List<Comparison> single = new ArrayList<>();
                    rows.forEach(row -> IntStream.range(0, (int) row.count())
                            .forEach(copy -> single.add((swaps && random.nextBoolean() ? swapped(row) : row)
                                    .times(1)
                                    .with("copy", copy))));
                    Collections.shuffle(single, random);
                    return single;
                }));
    }

    /**
     * New names put the objects in a new order, so the draws differ; 5.5 errors give 1 false alarm in 50,000 in all.
     */
    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
    void renamingObjectsChangesNoEstimate(@ForAll Graph graph, @ForAll long seed) {
        // Pairs, loadings and a matrix's columns are named in ways that this does not follow.
        Assume.that(graph.suits(Sampler.GIBBS) && graph != Graph.GROUPS && graph != Graph.FACTORS);
        List<String> names = new ArrayList<>(List.of("w", "x", "y", "z"));
        Collections.shuffle(names, new Random(seed));
        UnaryOperator<String> rename = name -> names.get(name.charAt(0) - 'A');
        Comparisons data = graph.data(seed);
        Table.Builder objects = Table.builder(
                "objects", List.copyOf(data.objectTable().columns().keySet()));
        data.objects()
                .forEach(name -> objects.add(
                        rename.apply(name),
                        data.objectTable().columns().values().stream()
                                .map(column -> column.text(data.objectTable().row(name)))
                                .toArray()));
        Comparisons renamed = rewritten(
                        data,
                        rows -> rows.stream()
                                .map(row -> new Comparison(
                                        rename.apply(row.first()),
                                        rename.apply(row.second()),
                                        row.outcome(),
                                        row.count(),
                                        row.judge(),
                                        row.covariates()))
                                .toList())
                .withObjects(objects.build());
        FitOptions options = FitOptions.defaults().withSampler(Sampler.GIBBS).withDraws(4000);
        Fit other = Pairworth.fit(renamed, graph.model(), options);
        for (Parameter parameter : Pairworth.fit(data, graph.model(), options).parameters()) {
            String name = Pattern.compile("\\b[A-D]\\b")
                    .matcher(parameter.name())
                    .replaceAll(match -> rename.apply(match.group()));
            Matcher pair = Pattern.compile("(\\w),(\\w)").matcher(name);
            Parameter same = other.parameter(
                    pair.replaceAll(match -> match.group(1).compareTo(match.group(2)) > 0 ? "$2,$1" : "$0"));
            assertThat(same.estimate())
                    .as(name)
                    .isCloseTo(parameter.estimate(), within(5.5 * Math.hypot(same.mcse(), parameter.mcse())));
        }
    }

    @Property(tries = 10, seed = "1")
    void threadsChangeNoDraw(@ForAll Graph graph, @ForAll Sampler sampler, @ForAll long seed) {
        Assume.that(graph.suits(sampler));
        FitOptions options = SHORT.withChains(3).withSampler(sampler).withSeed(seed);
        assertThat(Pairworth.fit(graph.data(seed), graph.model(), options.withThreads(3))
                        .ranking())
                .isEqualTo(Pairworth.fit(graph.data(seed), graph.model(), options.withThreads(1))
                        .ranking())
                .isNotEqualTo(Pairworth.fit(graph.data(seed), graph.model(), options.withSeed(seed + 1))
                        .ranking());
    }

    private static void assertSameDraws(
            Specimen graph, Sampler sampler, long seed, UnaryOperator<List<Comparison>> rewrite) {
        Assume.that(graph.suits(sampler));
        Comparisons data = graph.data(seed);
        assertThat(Pairworth.fit(rewritten(data, rewrite), graph.model(), SHORT.withSampler(sampler))
                        .parameters())
                .isEqualTo(Pairworth.fit(data, graph.model(), SHORT.withSampler(sampler))
                        .parameters());
    }

    private static Comparisons rewritten(Comparisons data, UnaryOperator<List<Comparison>> rewrite) {
        List<Comparison> rows = rewrite.apply(
                IntStream.range(0, data.size()).mapToObj(data::get).toList());
        Comparisons.Builder builder = Comparisons.builder(
                        List.copyOf(rows.get(0).covariates().keySet()))
                .grades(data.grades());
        data.teams().ifPresent(builder::teams);
        rows.forEach(builder::add);
        return builder.build().withObjects(data.objectTable()).withJudges(data.judgeTable());
    }

    private static Comparison swapped(Comparison row) {
        Map<String, String> old = row.covariates();
        return new Comparison(row.second(), row.first(), -row.outcome(), row.count(), row.judge(), old)
                .with("margin", -Double.parseDouble(old.getOrDefault("margin", "0")))
                .with("home", -Integer.parseInt(old.get("home")))
                .with("wind", -Double.parseDouble(old.get("wind")))
                .with("first_rest", old.get("second_rest"))
                .with("second_rest", old.get("first_rest"));
    }
}
