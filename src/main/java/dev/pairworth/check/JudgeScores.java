package dev.pairworth.check;

import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Responses;
import dev.pairworth.design.RowScores;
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
                IntStream.range(
                                0,
                                design.hasJudgeEffects()
                                        ? design.observationModel().classes()
                                        : 0)
                        .mapToObj(c -> new UnitIntegrals(
                                design,
                                byJudge,
                                () -> {
                                    JudgeLoadings.SharedTerms sharedTerms = new JudgeLoadings.SharedTerms(design);
                                    return state -> sharedTerms.set(state, c);
                                },
                                centre,
                                workers))
                        .toList());
    }

    /** The cost of scoring all judges at one state, in the units of {@link UnitIntegrals#cost}. */
    static double cost(Design design, double[] centre) {
        return design.hasJudgeEffects()
                ? design.observationModel().classes()
                        * UnitIntegrals.cost(
                                design, answersByJudge(design), new JudgeLoadings.SharedTerms(design).set(centre))
                : Observations.cost(design);
    }

    @Override
    public Function<double[], double[]> scorer() {
        if (integrals.isEmpty()) {
            Partition judges = Partition.ofJudges(design.data());
            RowScores rows = design.observationModel().scores(design);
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
                    design.observationModel().logChances(state, s, joint);
                    Arrays.setAll(joint, c -> joint[c] + byClass.get(c)[s]);
                    return Vectors.logSumExp(joint);
                })
                .toArray();
    }

    private static Buckets answersByJudge(Design design) {
        Responses responses = design.responses();
        return Buckets.of(
                responses.size(), design.data().judges().size(), i -> responses.judge()[i]);
    }
}
