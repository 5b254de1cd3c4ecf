package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeLoadings;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import java.util.List;
import java.util.function.UnaryOperator;

/** The log probability of each judge's answers, to someone who does not know the judge's own effects. */
final class JudgeScores {
    private final Design design;
    private final List<JudgeLikelihood> integrals;

    JudgeScores(Design design, double[] centre, long seed, Workers workers) {
        this.design = design;
        int judges = design.data().judges().size();
        Buckets byJudge = design.rows().byJudge(judges);
        integrals = workers.map(
                design.hasJudgeEffects() ? judges : 0,
                () -> new JudgeLoadings.Scene(design).set(centre),
                (scene, s) -> new JudgeLikelihood(design, byJudge.get(s), scene, Variates.seeded(seed + s)));
    }

    /** About how many multiplications one state takes. */
    double cost() {
        return 40.0 * design.data().size()
                + integrals.stream().mapToDouble(JudgeLikelihood::cost).sum();
    }

    /** A function from a state to the judges' scores, for one thread. */
    UnaryOperator<double[]> scorer() {
        if (design.hasJudgeEffects()) {
            JudgeLoadings.Scene scene = new JudgeLoadings.Scene(design);
            return state -> {
                scene.set(state);
                return integrals.stream()
                        .mapToDouble(integral -> integral.at(scene))
                        .toArray();
            };
        }
        Comparisons data = design.data();
        RowScores rows = new RowScores(design);
        return state -> {
            rows.set(state);
            double[] sums = new double[data.judges().size()];
            for (int r = 0; r < data.size(); r++) {
                sums[data.judge(r)] += data.count(r) * rows.at(r);
            }
            return sums;
        };
    }
}
