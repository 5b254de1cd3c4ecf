package dev.pairworth.check;

import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.LatentClasses;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The log probability of each judge's answers, to someone who does not know the judge's own effects. */
record JudgeScores(Design design, double cost, List<UnitIntegrals> integrals) implements UnitScores {
    static JudgeScores of(Design design, double[] centre, Workers workers) {
        Buckets byJudge = answersByJudge(design);
        return new JudgeScores(
                design,
                cost(design, centre),
                IntStream.range(0, design.hasJudgeEffects() ? classes(design) : 0)
                        .mapToObj(c -> new UnitIntegrals(
                                design,
                                byJudge,
                                () -> {
                                    JudgeLoadings.Scene scene = new JudgeLoadings.Scene(design);
                                    return state -> scene.set(state, c);
                                },
                                centre,
                                workers))
                        .toList());
    }

    /** As {@link UnitIntegrals#cost}. */
    static double cost(Design design, double[] centre) {
        return design.hasJudgeEffects()
                ? classes(design)
                        * UnitIntegrals.cost(
                                design, answersByJudge(design), new JudgeLoadings.Scene(design).set(centre))
                : Observations.cost(design);
    }

    @Override
    public Function<double[], double[]> scorer() {
        if (integrals.isEmpty()) {
            Partition judges = Partition.ofJudges(design.data());
            RowScores rows = new RowScores(design);
            return state -> rows.sums(state, judges);
        }
        List<Function<double[], double[]>> byClass =
                integrals.stream().map(UnitIntegrals::scorer).toList();
        return state ->
                sumClasses(state, byClass.stream().map(own -> own.apply(state)).toList());
    }

    private double[] sumClasses(double[] state, List<double[]> byClass) {
        double[] joint = new double[byClass.size()];
        return IntStream.range(0, byClass.get(0).length)
                .mapToDouble(s -> {
                    Arrays.fill(joint, 0);
                    design.classes().ifPresent(effect -> effect.logChances(state, s, joint));
                    Arrays.setAll(joint, c -> joint[c] + byClass.get(c)[s]);
                    return Vectors.logSumExp(joint);
                })
                .toArray();
    }

    private static Buckets answersByJudge(Design design) {
        int judges = design.data().judges().size();
        return design.orders()
                .map(orders -> Buckets.of(orders.size(), judges, o -> orders.judge()[o]))
                .orElseGet(() -> design.rows().byJudge(judges));
    }

    private static int classes(Design design) {
        return design.classes().map(LatentClasses::classes).orElse(1);
    }
}
