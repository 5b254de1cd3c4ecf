package dev.pairworth.check;

import dev.pairworth.data.Partition;
import dev.pairworth.design.ClassEffect;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeLoadings;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The log probability of each judge's answers, to someone who does not know the judge's own effects. */
final class JudgeScores {
    private final Design design;
    /** For each latent class, or just one list without classes: an integral for each judge. */
    private final List<List<JudgeLikelihood>> integrals;

    JudgeScores(Design design, double[] centre, long seed, Workers workers) {
        this.design = design;
        int judges = design.data().judges().size();
        Buckets byJudge = design.rows().byJudge(judges);
        integrals = IntStream.range(
                        0, design.classes().map(ClassEffect::classes).orElse(1))
                .mapToObj(c -> workers.map(
                        design.hasJudgeEffects() ? judges : 0,
                        () -> new JudgeLoadings.Scene(design).set(centre, c),
                        (scene, s) -> new JudgeLikelihood(design, byJudge.get(s), scene, Variates.seeded(seed + s))))
                .toList();
    }

    /** About how many multiplications one state takes. */
    double cost() {
        return 40.0 * design.data().size()
                + integrals.stream()
                        .flatMap(List::stream)
                        .mapToDouble(JudgeLikelihood::cost)
                        .sum();
    }

    /** A function from a state to the judges' scores, for one thread. */
    UnaryOperator<double[]> scorer() {
        if (design.hasJudgeEffects()) {
            JudgeLoadings.Scene scene = new JudgeLoadings.Scene(design);
            return state -> integrated(state, scene);
        }
        Partition judges = Partition.ofJudges(design.data());
        RowScores rows = new RowScores(design);
        return state -> rows.sums(state, judges);
    }

    private double[] integrated(double[] state, JudgeLoadings.Scene scene) {
        double[][] byClass = new double[design.data().judges().size()][integrals.size()];
        design.classes()
                .ifPresent(effect ->
                        IntStream.range(0, byClass.length).forEach(s -> effect.logChances(state, s, byClass[s])));
        for (int c = 0; c < integrals.size(); c++) {
            scene.set(state, c);
            for (int s = 0; s < byClass.length; s++) {
                byClass[s][c] += integrals.get(c).get(s).at(scene);
            }
        }
        return Arrays.stream(byClass).mapToDouble(Vectors::logSumExp).toArray();
    }
}
