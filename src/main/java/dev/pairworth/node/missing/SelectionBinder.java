package dev.pairworth.node.missing;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Names;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Rows;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles which pairs and judges have a propensity to skip. Other comparisons share those, and new ones have none. */
final class SelectionBinder {
    /** Between 1 in 400 and 7 in 8 are skipped, with a chance of 95%. */
    private static final double BASE_MEAN = -2;

    private static final double BASE_SD = 2;
    private static final Prior SPREAD = Prior.halfNormal(1.5);

    private final MissingAnswers node;
    private final Comparisons fitted;
    private final int answeredRows;
    private final long[] pairs;
    private final double[] means;

    SelectionBinder(MissingAnswers node, Binder binder) {
        this.node = node;
        fitted = binder.includeUnanswered();
        if (!fitted.hasWholeCounts()) {
            throw binder.error(
                    node.name(),
                    "missing answers need whole counts, and some are fractional. Give whole ones, and keep ties with ",
                    Flag.TIES.set("model"),
                    ".");
        }
        answeredRows = binder.catalogue().data().size();
        pairs = IntStream.range(0, fitted.size())
                .mapToLong(r -> pair(fitted.first(r), fitted.second(r)))
                .sorted()
                .distinct()
                .toArray();
        means = new double[Coefficients.WITHHELD + fitted.objects().size()];
        means[Coefficients.BASE] = BASE_MEAN;
        node.withheld().forEach((object, value) -> {
            int index = fitted.objects().indexOf(object);
            if (index < 0) {
                throw binder.error(
                        node.name() + "/withheld",
                        "there is no object " + Words.quote(object) + ". "
                                + Spelling.suggest(object, fitted.objects()));
            }
            means[Coefficients.WITHHELD + index] = value;
        });
    }

    static void requireSuitable(String name, Binder binder) {
        Comparisons data = binder.catalogue().data();
        if (data.beyondPairs().isPresent()) {
            throw binder.error(
                    name,
                    "missing answers are modelled for pairs of single objects, and these data have "
                            + data.beyondPairs().get() + ". Remove " + Words.quote(name)
                            + ".");
        }

        if (!binder.frame().model().nodes(Node.TimeEffect.class).isEmpty()) {
            throw binder.error(
                    name,
                    "missing answers cannot be modelled beside worths that change in time."
                            + " Remove one of the two nodes.");
        }
        for (String column : binder.frame().model().covariates()) {
            Optional<String> own = Names.column(column, data.covariates().keySet());
            if (own.isPresent()
                    && data.unanswered()
                            .filter(pairs -> !pairs.covariates().containsKey(own.get()))
                            .isPresent()) {
                throw binder.error(
                        name,
                        "the unanswered pairs were read without the column " + Words.quote(column)
                                + ". Name it in a node of the model file, and not with a flag.");
            }
            own.ifPresent(known -> data.unanswered().ifPresent(pairs -> noteBlanks(known, pairs, binder)));
        }
    }

    private static void noteBlanks(String name, Comparisons unanswered, Binder binder) {
        Column column = Objects.requireNonNull(unanswered.covariates().get(name));
        double blank = IntStream.range(0, unanswered.size())
                .filter(column::isMissing)
                .mapToDouble(unanswered::count)
                .sum();
        if (blank > 0) {
            binder.frame()
                    .notice(Words.quote(name) + " is missing in " + Words.count(blank, "unanswered pair")
                            + ", and is treated there as it would be in an answer.");
        }
    }

    private static long pair(int first, int second) {
        return ((long) Math.min(first, second) << Integer.SIZE) + Math.max(first, second);
    }

    void bind(Allocation allocation) {
        Comparisons asked = allocation.sides().data();
        Rows rows = allocation.sides().rows();
        double[] skipped = new double[rows.size()];
        IntStream.range(0, asked.size()).forEach(r -> skipped[rows.rowOf()[r]] += asked.count(r));
        Vectors.addScaled(skipped, -1, rows.weight());
        Coefficients coefficients = coefficients(allocation);
        List<Propensities> propensities =
                new ArrayList<>(List.of(ofPairs(allocation, skipped, coefficients.offset() + Coefficients.BASE)));
        if (fitted.judges().size() > 1) {
            propensities.add(ofJudges(allocation, skipped, propensities.get(0)));
        }
        int[] units = Arrays.stream(rows.rowOf())
                .limit(Arrays.stream(skipped).allMatch(count -> count == 0) ? asked.size() : answeredRows)
                .toArray();
        allocation.add(new SelectionBlock(
                node.name(),
                asked,
                rows,
                skipped,
                new Partition("row", Allocation.numbered(rows.size()), units),
                coefficients,
                propensities));
    }

    private Coefficients coefficients(Allocation allocation) {
        List<String> names = Stream.concat(
                        Stream.of(".base", ".tie"),
                        fitted.objects().stream().map(object -> ".withheld[" + object + "]"))
                .map(node.name()::concat)
                .toList();
        double[] sds = new double[names.size()];
        Arrays.fill(sds, node.sd());
        sds[Coefficients.BASE] = BASE_SD;
        sds[Coefficients.TIE] = fitted.grades().ties() ? node.sd() : 0;
        return allocation.add(new Coefficients(
                names, allocation.allocate(node.name(), "selection", Allocation.PLAIN, names), means, sds));
    }

    private Propensities ofPairs(Allocation allocation, double[] skipped, int base) {
        Rows rows = allocation.sides().rows();
        int[] ofRow = IntStream.range(0, rows.size())
                .map(r -> Math.max(-1, Arrays.binarySearch(pairs, pair(rows.first()[r], rows.second()[r]))))
                .toArray();
        double overall = Math.log((Vectors.sum(skipped, 0, skipped.length) + 0.5) / (rows.total() + 0.5));
        List<String> objects = fitted.objects();
        return add(
                allocation,
                "pair",
                base,
                ofRow,
                Evidence.of(pairs.length, ofRow, skipped, rows.weight(), new double[rows.size()], overall),
                p -> List.of(objects.get((int) (pairs[p] >> Integer.SIZE)), objects.get((int) pairs[p])));
    }

    private Propensities ofJudges(Allocation allocation, double[] skipped, Propensities ofPairs) {
        Rows rows = allocation.sides().rows();
        List<String> judges = allocation.sides().data().judges();
        int[] ofRow = Arrays.stream(rows.judge())
                .map(j ->
                        judges.isEmpty() ? -1 : Math.max(-1, Collections.binarySearch(fitted.judges(), judges.get(j))))
                .toArray();
        double[] known = Arrays.stream(ofPairs.ofRow())
                .mapToDouble(p -> p < 0 ? 0 : ofPairs.evidence().mode()[p])
                .toArray();
        return add(
                allocation,
                "judge",
                -1,
                ofRow,
                Evidence.of(fitted.judges().size(), ofRow, skipped, rows.weight(), known, 0),
                j -> List.of(fitted.judges().get(j)));
    }

    private Propensities add(
            Allocation allocation,
            String unit,
            int mean,
            int[] ofRow,
            Evidence evidence,
            IntFunction<List<String>> keys) {
        String name = node.name() + "." + unit;
        int sd = allocation
                .addScales(name + "_sd", "sd", List.of(name + "_sd"), SPREAD)
                .offset();
        int offset = allocation.allocate(name, "propensity", Allocation.PLAIN, evidence.score().length, keys);
        return allocation.add(new Propensities(offset, mean, sd, ofRow, evidence));
    }
}
