package dev.pairworth.dependence;

import dev.pairworth.data.Partition;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Says what a column is, as far as its name and values tell before any test. */
final class Screen {
    /** What a column may be taken for. */
    enum Verdict {
        /** It groups nothing, only renames the sides, measures something, or gives the outcome away. */
        NOTHING,
        /** Its few levels are more likely all that there are than a sample of many. */
        CATEGORY,
        CLUSTER,
        /** A cluster that has one of the usual names of one. */
        NAMED_CLUSTER,
        DAYS,
        YEARS
    }

    private static final Pattern CLUSTER_NAME = Pattern.compile(
            ".*(prompt|question|scene|session|task|item|trial|query|instruction|example|content|opening|ranking"
                    + "|cluster|block|batch|sentence|utterance|document|passage|conversation|scenario|problem|occasion)s?(id|uid|name|text|no|nr|num|number|code|key|idx|index|hash)?|qid");
    private static final Pattern RESULT_NAME = Pattern.compile(
            ".*(winner|loser|result|outcome|verdict|score|margin|goals|points|confidence|rating|moves|turns|plycount|duration)s?");
    /** Covariates that models have built in. */
    private static final Set<String> RESERVED = Set.of("", "home", "order", "members", "object", "judge");

    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern YEAR = Pattern.compile("(1[5-9]|20)\\d\\d([-/]\\d{2,4})?");
    private static final int FEW_LEVELS = 10;
    /** Agreement that counts as complete, which leaves room for slips. */
    private static final double NEARLY_ALWAYS = 0.95;

    private static final double LEAKING_KAPPA = 0.9;
    private static final double CLEAR_TREND = 5;

    private final Sample sample;
    private final QuickFit fit;
    private final Buckets everything;

    Screen(Sample sample, QuickFit fit) {
        this.sample = sample;
        this.fit = fit;
        everything = Buckets.of(sample.size(), 1, e -> 0);
    }

    /** False for a column that goes with a side, or that a model could not name. */
    static boolean mayGroup(String name) {
        return !RESERVED.contains(Texts.key(name)) && !name.matches("(?s)(first|second)_.*");
    }

    Verdict of(Partition column) {
        double[] totals = sample.totals(column);
        int missing = column.levels().indexOf(Partition.MISSING);
        String key = Texts.key(column.name());
        if (column.size() < 2
                || Arrays.stream(totals).allMatch(total -> total <= 1)
                || (missing >= 0 && totals[missing] > sample.total() / 2)) {
            return Verdict.NOTHING;
        }
        if (holds(column, DAY)) {
            return Verdict.DAYS;
        }
        if (key.matches("date|year|season") && holds(column, YEAR)) {
            return Verdict.YEARS;
        }
        Buckets byLevel = Buckets.of(sample.size(), column.size(), e -> column.codes()[e]);
        if (RESULT_NAME.matcher(key).matches() || renamesSides(byLevel) || givesOutcomeAway(byLevel)) {
            return Verdict.NOTHING;
        }
        if (CLUSTER_NAME.matcher(key).matches()) {
            return Verdict.NAMED_CLUSTER;
        }
        if (isMeasurement(column, totals)) {
            return Verdict.NOTHING;
        }
        Arrays.sort(totals);
        boolean few = totals.length < FEW_LEVELS || Vectors.sum(totals, totals.length - 3, 3) > sample.total() / 2;
        return few ? Verdict.CATEGORY : Verdict.CLUSTER;
    }

    /** Whether most of the possible pairs occur, so that they are no sample of many. */
    boolean hasMostPairs() {
        double sides = sample.data().sides().size();
        return sample.pairs().size() > sides * (sides - 1) / 4;
    }

    private static boolean holds(Partition column, Pattern form) {
        return column.levels().stream()
                .allMatch(level ->
                        level.equals(Partition.MISSING) || form.matcher(level).matches());
    }

    /** Whether a side, the winner, the loser or one of a few pairs settles the level. A team may well play in one cluster alone. */
    private boolean renamesSides(Buckets byLevel) {
        int sides = sample.data().sides().size();
        IntBinaryOperator placed = (e, sign) ->
                sample.outcome(e) == 0 ? sides : sign * sample.outcome(e) > 0 ? sample.first(e) : sample.second(e);
        Stream<IntUnaryOperator> keys =
                Stream.of(sample::first, sample::second, e -> placed.applyAsInt(e, 1), e -> placed.applyAsInt(e, -1));
        return (sample.data().teams().isEmpty() && keys.anyMatch(key -> settles(key, sides + 1, byLevel)))
                || (hasMostPairs()
                        && settles(this::orderedPair, 2 * sample.pairs().size(), byLevel));
    }

    private boolean settles(IntUnaryOperator key, int keys, Buckets byLevel) {
        double all = sharing(everything, key, keys);
        return all > 0 && sharing(byLevel, key, keys) >= NEARLY_ALWAYS * all;
    }

    /** Cohen's kappa of the outcomes of different pairs within a level. Those of one pair may agree for good reason. */
    private boolean givesOutcomeAway(Buckets byLevel) {
        IntUnaryOperator result = e -> Integer.signum(sample.outcome(e)) + 1;
        int pairs = 2 * sample.pairs().size();
        double chance = sharing(everything, result, 3) / sharing(everything, e -> 0, 1);
        double all = sharing(byLevel, e -> 0, 1) - sharing(byLevel, this::orderedPair, pairs);
        double agreeing = sharing(byLevel, result, 3)
                - sharing(byLevel, e -> 3 * orderedPair(e) + result.applyAsInt(e), 3 * pairs);
        return all > sample.total()
                && chance < NEARLY_ALWAYS
                && agreeing / all - chance >= LEAKING_KAPPA * (1 - chance);
    }

    private int orderedPair(int entry) {
        return 2 * sample.pairs().codes()[entry] + (sample.first(entry) < sample.second(entry) ? 0 : 1);
    }

    /** The pairs of comparisons that share both a level and a key. */
    private double sharing(Buckets byLevel, IntUnaryOperator key, int keys) {
        double[] seen = new double[keys];
        int[] levelSeen = new int[keys];
        double pairs = 0;
        for (int level = 1; level < byLevel.start().length; level++) {
            for (int at = byLevel.start()[level - 1]; at < byLevel.start()[level]; at++) {
                int e = byLevel.items()[at];
                int own = key.applyAsInt(e);
                double count = sample.counts()[e];
                double before = levelSeen[own] == level ? seen[own] : 0;
                pairs += count * (before + Math.max(0, count - 1) / 2);
                seen[own] = before + count;
                levelSeen[own] = level;
            }
        }
        return pairs;
    }

    /** Numbers are names unless they have fractions or signs, heap up in the middle, or go with the results by their size. */
    private boolean isMeasurement(Partition column, double[] totals) {
        double[] numbers = column.levels().stream().mapToDouble(Numbers::parse).toArray();
        int[] rising = IntStream.range(0, numbers.length)
                .filter(level -> !Double.isNaN(numbers[level]))
                .boxed()
                .sorted(Comparator.comparingDouble(level -> numbers[level]))
                .mapToInt(level -> level)
                .toArray();
        if (rising.length < Math.max(FEW_LEVELS, numbers.length - 1)) {
            return false;
        }
        if (Arrays.stream(numbers).anyMatch(number -> number % 1 > 0) || numbers[rising[1]] < 0) {
            return true;
        }
        int tenth = rising.length / 10;
        IntToDoubleFunction held = from -> Arrays.stream(rising, from, from + tenth)
                .mapToDouble(level -> totals[level])
                .sum();
        double middle =
                Arrays.stream(rising).mapToDouble(level -> totals[level]).sum() * tenth / rising.length;
        return (Math.max(held.applyAsDouble(0), held.applyAsDouble(rising.length - tenth)) < middle / 3
                        && hasHeap(rising, totals))
                || hasTrend(column, rising, e -> 1)
                || hasTrend(column, rising, e -> fit.lead()[e]);
    }

    /** Whether neighbouring numbers are about equally common, as they are along a density. */
    private static boolean hasHeap(int[] rising, double[] totals) {
        double[] sizes =
                Arrays.stream(rising).mapToDouble(level -> totals[level]).toArray();
        double steps = IntStream.range(1, sizes.length)
                .mapToDouble(k -> Math.pow(sizes[k] - sizes[k - 1], 2))
                .sum();
        return steps / (sizes.length - 1) < Vectors.variance(sizes);
    }

    /** Regresses each level's mean score for a covariate on the level's rank, with the levels as the sample. */
    private boolean hasTrend(Partition column, int[] rising, IntToDoubleFunction covariate) {
        double[] scores = new double[column.size()];
        double[] information = new double[column.size()];
        Component byLevel = Component.of(column, covariate);
        byLevel.pullBack(fit.residuals().sums(), scores, 0);
        byLevel.addSquares(fit.residuals().weight(), information, 0);
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, rising.length)
                .forEach(rank -> line.addData(rank, scores[rising[rank]] / (information[rising[rank]] + 1)));
        return Math.abs(line.getSlope()) > CLEAR_TREND * line.getSlopeStdErr();
    }
}
