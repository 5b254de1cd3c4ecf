package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Joint;
import dev.pairworth.design.RowScores;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Checks;
import dev.pairworth.store.States;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Draws the data afresh from many states of a fit, and measures the same features on the real data and on each. These
 * are posterior predictive checks (Gelman, Meng and Stern, 1996).
 */
final class Replication {
    private static final int FEWEST = 200;
    private static final int PARTS = 4;
    private static final int MOST = 1000;
    private static final double MAX_ROWS_DRAWN = 1e7;

    /** The features of one set of outcomes. */
    private record Measures(
            double distance, double ties, double judgesTies, double circular, Triads.Violations violations) {}

    /**
     * The real data and a replicate, under one state. Where units are joint, it has the squares of the pairs'
     * residuals.
     */
    private record Trial(double observedDistance, Measures replicate, double[] squares) {}

    private final Design design;
    private final Comparisons data;
    private final boolean isMultinomial;
    private final PairIndex pairs;
    private final PairIndex answers;
    private final Triads triads;
    private final Triads judgesTriads;
    private final double[] observedTable;
    private final double[] expectedTable;

    private final Measures observed;
    private final List<Trial> trials;

    /** Where the states do not hold the real judges' effects, pairs are measured from their mean over all states. */
    Replication(Design design, States states, boolean knowsJudges, long seed, Workers workers) {
        this.design = design;
        data = design.data();
        isMultinomial = design.observationModel().isIndependent();
        pairs = new PairIndex(data, false);
        answers = data.judges().isEmpty() ? pairs : new PairIndex(data, true);
        triads = new Triads(pairs, data.sides().size());
        judgesTriads = data.judges().isEmpty()
                ? triads
                : new Triads(answers, data.sides().size());
        observedTable = pairs.observed();
        double work = data.size() + (triads.size() + judgesTriads.size()) / 5.0;
        int count = Math.min(states.size(), sets(work));
        expectedTable = meanTable(states, Math.min(count, FEWEST), workers);

        observed = measure(observedTable, answers.observed(), expectedTable);
        trials = workers.during("predictive checks")
                .map(count, () -> design.observationModel().scores(design), (rows, d) -> {
                    rows.set(states.get(d, count));
                    return trial(rows, knowsJudges, Variates.seeded(seed + d));
                });
    }

    /** How many sets of data to draw, if each costs as much as so many rows. */
    static int sets(double rows) {
        return (int) Math.max(FEWEST, Math.min(MOST, MAX_ROWS_DRAWN / rows));
    }

    List<Checks.Predictive> predictive() {
        List<Checks.Predictive> checks = new ArrayList<>();
        double distance = trials.stream().mapToDouble(Trial::observedDistance).sum() / trials.size();
        checks.add(Replicates.check(
                Checks.Feature.PAIR_SHARES,
                distance,
                trials,
                Trial::observedDistance,
                trial -> trial.replicate().distance()));
        boolean judged = data.judges().size() > 1;
        if (data.grades().ties()) {
            checks.add(check(Checks.Feature.TIES, Measures::ties));
        }
        if (data.grades().ties() && judged) {
            checks.add(check(Checks.Feature.JUDGES_TIES, Measures::judgesTies));
        }
        if (!data.judges().isEmpty() && !Double.isNaN(observed.circular())) {
            checks.add(check(Checks.Feature.CIRCULAR_TRIADS, Measures::circular));
        }
        return checks;
    }

    Optional<Checks.Transitivity> transitivity() {
        return Optional.of(observed.violations().triads())
                .filter(count -> count > 0)
                .map(count -> new Checks.Transitivity(
                        count,
                        violations(Triads.Violations::weak),
                        violations(Triads.Violations::moderate),
                        violations(Triads.Violations::strong)));
    }

    boolean reachedTriadLimit() {
        return Math.max(triads.size(), judgesTriads.size()) == Triads.MAX;
    }

    List<Checks.Pair> worstPairs() {
        return Replicates.worstPairs(data.sides(), pairs.cells(), observedTable, expectedTable, this::inflation);
    }

    /** The mean table over the states, summed in a fixed number of parts so that the threads change no rounding. */
    private double[] meanTable(States states, int count, Workers workers) {
        double[] table = pairs.emptyTable();
        workers.map(PARTS, part -> partOfMean(states, count, part)).forEach(part -> Vectors.addScaled(table, 1, part));
        return table;
    }

    private double[] partOfMean(States states, int count, int part) {
        double[] table = pairs.emptyTable();
        RowScores rows = design.observationModel().scores(design);
        double[] chances = new double[design.likelihood().outcomes()];
        for (int d = part; d < count; d += PARTS) {
            rows.set(states.get(d, count));
            for (int r = 0; r < data.size(); r++) {
                expect(table, r, rows.chances(r, chances), data.count(r) / count);
            }
        }
        return table;
    }

    private void expect(double[] table, int row, double[] chances, double count) {
        for (int k = 0; k < chances.length; k++) {
            pairs.add(table, row, Integer.signum(k - chances.length / 2), count * chances[k]);
        }
    }

    private Trial trial(RowScores rows, boolean knowsJudges, Variates random) {
        double[] expected = pairs.emptyTable();
        double[] byPair = pairs.emptyTable();
        double[] byAnswer = answers.emptyTable();
        Joint.Drawn drawn = (r, outcome, count) -> {
            pairs.add(byPair, r, Integer.signum(outcome), count);
            answers.add(byAnswer, r, Integer.signum(outcome), count);
        };
        rows.replicate(random, (chances, r) -> expect(expected, r, chances, data.count(r)), drawn);
        double[] centre = knowsJudges ? expected : expectedTable;
        return new Trial(
                Replicates.distance(observedTable, centre),
                measure(byPair, byAnswer, centre),
                isMultinomial ? new double[0] : squares(byPair, expected));
    }

    private static double[] squares(double[] table, double[] expected) {
        return IntStream.range(0, table.length)
                .mapToDouble(e -> Math.pow(table[e] - expected[e], 2))
                .toArray();
    }

    /** How many times as much as a multinomial's a pair's counts vary in the replicates. */
    private double inflation(int cell) {
        if (isMultinomial) {
            return 1;
        }
        double multinomial = IntStream.range(3 * cell, 3 * cell + 3)
                .mapToDouble(e -> expectedTable[e] * (1 - expectedTable[e] / pairs.count(cell)))
                .sum();
        double replicated = trials.stream()
                        .mapToDouble(trial -> Vectors.sum(trial.squares(), 3 * cell, 3))
                        .sum()
                / trials.size();
        return multinomial > 0 ? Math.max(1, replicated / multinomial) : 1;
    }

    private Measures measure(double[] byPair, double[] byAnswer, double[] expected) {
        long[] circlesByJudge = new long[Math.max(1, data.judges().size())];
        double[] ties = new double[circlesByJudge.length];
        double[] counts = new double[ties.length];
        for (int cell = 0; cell < answers.size(); cell++) {
            ties[answers.judge(cell)] += byAnswer[3 * cell + 1];
            counts[answers.judge(cell)] += answers.count(cell);
        }
        double total = Vectors.sum(counts, 0, counts.length);
        double share = Vectors.sum(ties, 0, ties.length) / total;
        double squares = IntStream.range(0, ties.length)
                .mapToDouble(s -> counts[s] == 0 ? 0 : Math.pow(ties[s] - share * counts[s], 2) / counts[s])
                .sum();
        return new Measures(
                Replicates.distance(byPair, expected),
                share,
                Math.sqrt(squares / total),
                data.judges().isEmpty() ? Double.NaN : judgesTriads.circular(byAnswer, circlesByJudge),
                triads.violations(byPair));
    }

    private Checks.Predictive check(Checks.Feature feature, ToDoubleFunction<Measures> measure) {
        double real = measure.applyAsDouble(observed);
        return Replicates.check(
                feature, real, trials, trial -> real, trial -> measure.applyAsDouble(trial.replicate()));
    }

    private Checks.Violations violations(ToIntFunction<Triads.Violations> kind) {
        return new Checks.Violations(
                kind.applyAsInt(observed.violations()),
                Replicates.range(trials.stream()
                        .mapToDouble(trial -> kind.applyAsInt(trial.replicate().violations()))));
    }
}
