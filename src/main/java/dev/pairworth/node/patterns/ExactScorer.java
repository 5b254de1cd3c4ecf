package dev.pairworth.node.patterns;

import dev.pairworth.data.Memory;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of patterns, by {@link Elimination}. An object's table holds the couples that share it, and the own
 * chances of its pairs with later objects.
 */
final class ExactScorer extends PatternScorer {
    private final int objects;

    /** The value of each digit at each place in a table. */
    private final int[][] digits;

    /** The product of two digits' scores at each place, in the order of an object's couples. */
    private final double[][] products;

    private final double[][] coupled;
    private final Tables[] types;
    private final int[] origin;
    private final Elimination all;
    private final Map<BitSet, Elimination> eliminations = new HashMap<>();

    /** The places that each judge's answers give. */
    private final int[][] bases;

    /** The sum over the pairs that each judge skipped. */
    private final @Nullable Elimination[] unanswered;

    /** The type for which {@link #all} holds its partial sums. */
    private int summed = -1;

    /** One type's tables, each divided by its largest entry. */
    private final class Tables {
        final double[][] logs = table();
        final double[][] values = table();

        /** The chance of each entry. */
        final double[][] expected = table();

        /** The weighted shares of the entries in the judges who were added. */
        final double[][] observed = table();

        double weight;
        double logTotal;
        boolean current;

        private double[][] table() {
            return new double[objects][digits[0].length];
        }
    }

    ExactScorer(Grid grid, int offset) {
        super(grid, offset);
        objects = couples.objects();
        int grades = couples.grades();
        int places = (int) Math.pow(grades, objects - 1);
        Memory.require(
                32.0 * objects * places * grid.types(),
                "A pattern model for " + Words.count(grid.types(), "kind") + " of judge",
                "give the judges' covariates fewer values");
        digits = new int[objects - 1][places];
        List<double[]> pairs = new ArrayList<>();
        for (int q = 0; q < digits.length; q++) {
            int[] later = digits[q];
            int stride = (int) Math.pow(grades, q);
            Arrays.setAll(later, place -> place / stride % grades);
            Arrays.stream(digits, 0, q)
                    .forEach(earlier -> pairs.add(IntStream.range(0, places)
                            .mapToDouble(place -> couples.scores()[earlier[place]] * couples.scores()[later[place]])
                            .toArray()));
        }
        products = pairs.toArray(double[][]::new);
        coupled = new double[objects][places];
        types = Stream.generate(Tables::new).limit(grid.types()).toArray(Tables[]::new);
        origin = new int[objects];
        BitSet every = new BitSet();
        every.set(0, couples.pairs());
        all = new Elimination(couples, every);
        bases = Arrays.stream(grid.answers()).map(this::bases).toArray(int[][]::new);
        unanswered = new Elimination[bases.length];
    }

    private int[] bases(int[] answers) {
        int[] places = new int[objects];
        for (int i = 0; i < objects; i++) {
            for (int rival = objects - 1; rival >= 0; rival--) {
                if (rival != i) {
                    places[i] = places[i] * couples.grades() + Math.max(0, answers[Couples.pair(i, rival)]);
                }
            }
        }
        return places;
    }

    /** Judges who skip the same pairs share one. Predictions need none. */
    private Elimination unanswered(int judge) {
        Elimination known = unanswered[judge];
        if (known == null) {
            BitSet open = new BitSet();
            IntStream.range(0, couples.pairs())
                    .filter(pair -> grid.answers()[judge][pair] == Couples.MISSING)
                    .forEach(open::set);
            known = eliminations.computeIfAbsent(open, pairs -> new Elimination(couples, pairs));
            unanswered[judge] = known;
        }
        return known;
    }

    @Override
    void renew() {
        for (int i = 0; i < objects; i++) {
            Arrays.fill(coupled[i], 0);
            for (int c = 0; c < products.length; c++) {
                Vectors.addScaled(coupled[i], theta[i * products.length + c], products[c]);
            }
        }
        for (Tables each : types) {
            each.current = false;
        }
        summed = -1;
    }

    private Tables tables(int type) {
        Tables tables = types[type];
        if (!tables.current) {
            for (int i = 0; i < objects; i++) {
                fill(type, i, tables.logs[i], tables.values[i]);
                Arrays.fill(tables.expected[i], 0);
            }
            double total = all.sum(tables.values, origin);
            all.addShares(tables.values, origin, 1, tables.expected);
            summed = type;
            // Only absurd parameters make the total underflow, and they then count as impossible.
            tables.logTotal = total > 1e-280 ? Math.log(total) : Double.POSITIVE_INFINITY;
            tables.current = true;
        }
        return tables;
    }

    private void fill(int type, int object, double[] logs, double[] values) {
        Vectors.copy(coupled[object], logs);
        for (int later = object + 1; later < objects; later++) {
            double[] chances = own[type][Couples.pair(object, later)];
            for (int place = 0; place < logs.length; place++) {
                logs[place] += chances[digits[later - 1][place]];
            }
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        for (int place = 0; place < logs.length; place++) {
            logs[place] -= largest;
            values[place] = Math.exp(logs[place]);
        }
    }

    @Override
    public double add(int judge, double weight) {
        Tables tables = tables(grid.typeOf()[judge]);
        tables.weight += weight;
        return logWeight(tables, unanswered(judge), bases[judge], weight) - tables.logTotal;
    }

    private double logWeight(Tables tables, Elimination open, int[] places, double weight) {
        if (open.isEmpty()) {
            double sum = 0;
            for (int i = 0; i < objects; i++) {
                sum += tables.logs[i][places[i]];
                tables.observed[i][places[i]] += weight;
            }
            return sum;
        }
        double sum = open.sum(tables.values, places);
        if (weight != 0 && sum > 0) {
            open.addShares(tables.values, places, weight, tables.observed);
        }
        return Math.log(sum);
    }

    @Override
    void gather() {
        for (int type = 0; type < types.length; type++) {
            Tables tables = types[type];
            for (int i = 0; i < objects && tables.weight != 0; i++) {
                double[] byLogTable = tables.observed[i];
                Vectors.addScaled(byLogTable, -tables.weight, tables.expected[i]);
                for (int c = 0; c < products.length; c++) {
                    byTheta[i * products.length + c] += Vectors.dot(byLogTable, products[c]);
                }
                addByGrade(i, byLogTable, byOwn[type]);
                Arrays.fill(byLogTable, 0);
            }
            tables.weight = 0;
        }
    }

    private void addByGrade(int object, double[] table, double[][] byPair) {
        for (int later = object + 1; later < objects; later++) {
            double[] byGrade = byPair[Couples.pair(object, later)];
            for (int place = 0; place < table.length; place++) {
                byGrade[digits[later - 1][place]] += table[place];
            }
        }
    }

    @Override
    void addMargins(int type, double[][] into) {
        IntStream.range(0, objects).forEach(i -> addByGrade(i, tables(type).expected[i], into));
    }

    @Override
    public double logConditional(int dataRow) {
        int judge = grid.data().judge(dataRow);
        int pair = grid.pair(dataRow);
        int[] answers = grid.answers()[judge].clone();
        double[] logs = new double[couples.grades()];
        for (int grade = 0; grade < logs.length; grade++) {
            answers[pair] = grade;
            logs[grade] = logWeight(tables(grid.typeOf()[judge]), unanswered(judge), bases(answers), 0);
        }
        return logs[grid.answers()[judge][pair]] - Vectors.logSumExp(logs);
    }

    @Override
    void drawPattern(int type, Variates random, int[] into) {
        Tables tables = tables(type);
        if (summed != type) {
            all.sum(tables.values, origin);
            summed = type;
        }
        all.draw(tables.values, random, into);
    }
}
