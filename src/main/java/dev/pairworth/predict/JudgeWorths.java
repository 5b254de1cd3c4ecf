package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Profiles;
import dev.pairworth.design.CyclicLeads;
import dev.pairworth.design.Projection;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Method;
import dev.pairworth.store.States;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Each judge's own worths: the shared ones, with the judge's tastes, covariates and class. They sum to zero for each
 * judge.
 *
 * @param means by judge and object
 * @param sds the same; they include what is unknown of an object that the judge never saw
 */
public record JudgeWorths(List<String> judges, List<String> objects, double[][] means, double[][] sds) {
    private static final int STATES = 1000;

    /** Judges are taken as many at a time as have this many worths. */
    private static final int BATCH = 5000;

    public static JudgeWorths of(Forecaster forecaster) {
        Comparisons data = forecaster.design().data();
        Profiles.requireObjects(data, "A table of judges' worths");
        if (!forecaster.design().hasJudgeEffects() || forecaster.fit().method() != Method.BAYES) {
            throw InputException.of(
                    "Only a posterior with judges' own effects has worths for each judge."
                            + " Fit a model with tastes, such as thurstonian, by ",
                    Flag.METHOD.set("bayes"),
                    ".");
        }
        int judges = data.judges().size();
        int objects = data.objects().size();
        JudgeWorths worths = new JudgeWorths(
                data.judges(), data.objects(), new double[judges][objects], new double[judges][objects]);
        int each = Math.max(1, BATCH / objects);
        forecaster
                .workers()
                .run(
                        (judges + each - 1) / each,
                        b -> worths.fill(forecaster, b * each, Math.min(judges, (b + 1) * each)));
        return worths;
    }

    private void fill(Forecaster forecaster, int from, int to) {
        Queries queries = forecaster.queries();
        int gaps = objects.size() - 1;
        for (String judge : judges.subList(from, to)) {
            IntStream.range(0, gaps)
                    .forEach(i -> queries.add(
                            Matchup.of(objects.get(i), objects.get(i + 1)).by(judge)));
        }
        Projection projection = new Projection(forecaster.design(), queries.comparisons());
        States states = forecaster.fit().states();
        int count = Math.min(STATES, states.size());
        Variates random = Variates.seeded(forecaster.fit().provenance().seed() + from);
        boolean rescaled = UtilityScale.suits(forecaster.design());
        double[] drawn = new double[(to - from) * gaps];
        for (int d = 0; d < count; d++) {
            double[] state = states.get(d, count);
            double unit = rescaled ? UtilityScale.unit(forecaster.design(), state) : 1;
            // Cycles average to zero over an object's opponents, but not along the chain of gaps.
            forecaster
                    .design()
                    .blocks(CyclicLeads.class)
                    .forEach(cycles -> Arrays.fill(state, cycles.offset(), cycles.offset() + cycles.size(), 0));
            projection.set(state);
            projection.drawLeads(random, drawn);
            for (int s = from; s < to; s++) {
                int first = (s - from) * gaps;
                Vectors.addScaled(
                        means[s], 1.0 / count, centred(i -> unit * projection.mean(first + i)[0]));
                double[] own = centred(i -> unit * drawn[first + i]);
                Vectors.multiply(own, own, own);
                Vectors.addScaled(sds[s], 1.0 / count, own);
            }
        }
        IntStream.range(from, to)
                .forEach(s ->
                        Arrays.setAll(sds[s], i -> Math.sqrt(Math.max(0, sds[s][i] - means[s][i] * means[s][i]))));
    }

    /** The centred worths, from each object's lead over the next. */
    private double[] centred(IntToDoubleFunction lead) {
        double[] worths = new double[objects.size()];
        Arrays.setAll(worths, i -> i == 0 ? 0 : worths[i - 1] - lead.applyAsDouble(i - 1));
        return Quantities.relative(worths, Quantities.CENTRED);
    }
}
