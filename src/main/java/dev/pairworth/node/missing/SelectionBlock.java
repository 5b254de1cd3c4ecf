package dev.pairworth.node.missing;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Joint;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Skipping;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The selection model of Dittrich, Francis, Hatzinger and Katzenbeisser (2012), with effects of pairs and judges that
 * are random. The block has no values of its own. Each row of the design is a unit.
 *
 * @param asked the comparisons and then the unanswered pairs
 * @param rows of those; their weights count only answers
 * @param skipped by row
 */
record SelectionBlock(
        String name,
        Comparisons asked,
        Rows rows,
        double[] skipped,
        Partition units,
        Coefficients coefficients,
        List<Propensities> propensities)
        implements Skipping {
    @Override
    public int offset() {
        return coefficients.offset();
    }

    @Override
    public int size() {
        return 0;
    }

    @Override
    public void draw(double[] state, Variates random) {}

    @Override
    public Transform transform() {
        return new Transform.Zeros(offset(), 0);
    }

    @Override
    public List<String> notices(Comparisons data, boolean pseudo, ToDoubleFunction<String> estimate) {
        double used = Vectors.sum(skipped, 0, skipped.length);
        double lost = Math.max(
                        data.reading().skipped().getOrDefault("unanswered", 0.0),
                        data.unanswered().map(Comparisons::total).orElse(0.0))
                - used;
        List<String> notices = new ArrayList<>();
        notices.add(
                used == 0
                        ? "No pair is unanswered, so " + Words.quote(name)
                                + " has little to learn. A skipped pair is a row with an empty outcome."
                        : Words.quote(name) + " models " + Words.count(used, "unanswered pair")
                                + ". Worths and predictions are of all answers, given or not.");
        if (lost > 0.5) {
            notices.add("It leaves out " + Words.count(lost, "unanswered row")
                    + " without two different objects and a judge that are each in some answer.");
        }
        return notices;
    }

    @Override
    public RowPass pass(Design design, int threads) {
        return new SelectionPass(design, this);
    }

    @Override
    public SelectionScorer scorer(Design design) {
        return new SelectionScorer(design, this);
    }

    /** How many unanswered pairs have either of two objects. */
    double skips(int object, int other) {
        IntPredicate named = side -> side == object || side == other;
        return IntStream.range(0, skipped.length)
                .filter(row -> named.test(rows.first()[row]) || named.test(rows.second()[row]))
                .mapToDouble(row -> skipped[row])
                .sum();
    }

    @Override
    public Comparisons simulate(Design design, double[] state, Variates random) {
        SelectionScorer scorer = scorer(design);
        scorer.set(state);
        Comparisons.Builder answers = asked.similar();
        Comparisons.Builder unanswered = asked.similar();
        asked.judges().forEach(answers::judge);
        Joint.Drawn given = (r, outcome, times) ->
                answers.add(asked.get(r).withOutcome(outcome).times(times));
        double[] chances = new double[design.likelihood().outcomes()];
        double missing = 0;
        for (int r = 0; r < asked.size(); r++) {

            Comparison pair = asked.get(r);
            double count = random.binomial(pair.count(), scorer.chanceOfSkipping(r));
            if (count > 0) {
                unanswered.add(pair.withOutcome(1).times(count));
            }
            given.addDraws(r, 1, pair.count() - count, scorer.chances(r, chances), random);
            missing += count;
        }
        if (missing == asked.total()) {
            throw new InputException("Every pair was skipped, so there are no answers to write. Give "
                    + Words.quote(name + ".base") + " a lower value, or ask for more pairs.");
        }
        return missing > 0 ? answers.build().withUnanswered(unanswered.build()) : answers.build();
    }
}
