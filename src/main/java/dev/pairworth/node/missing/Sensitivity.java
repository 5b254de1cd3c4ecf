package dev.pairworth.node.missing;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.node.kind.Fitted;
import dev.pairworth.node.kind.NodeResult.Found;
import dev.pairworth.node.kind.Resampler;
import dev.pairworth.result.Board;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.TippingPoint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tipping-point analysis of missing answers (as in Liublinska and Rubin, 2014). For two neighbours it fixes the
 * dependence of skipping on the answer ever further in the lower one's favour, and samples the posterior anew, until
 * their worths are equal.
 */
final class Sensitivity {
    private static final int MOST_PAIRS = 5;
    private static final int BISECTIONS = 2;

    private record Neighbours(int higher, int lower, double unanswered) {}

    /** The higher one's mean lead and its chance of being better, at a log ratio. */
    private record Lead(double logRatio, double mean, double probability) {}

    private final Fit fit;
    private final MissingAnswers node;
    private final Resampler resampler;

    private Sensitivity(Fit fit, Resampler resampler) {
        this.fit = fit;
        this.resampler = resampler;
        node = TippingResult.node(fit);
    }

    /** Stopping it must not lose the fit. */
    static Found of(Fitted fitted) {
        Design design = fitted.design();
        List<Neighbours> pairs = design.blocks(SelectionBlock.class).stream()
                .flatMap(skipping -> neighbours(design.data(), fitted.board(), skipping))
                .toList();
        if (!fitted.advises() || pairs.isEmpty()) {
            return found(List.of(), Remarks.NONE);
        }
        if (!fitted.fit().converged()) {
            return lacking("the fit has not converged");
        }
        try {
            return new Sensitivity(fitted.fit(), fitted.resampler().get())
                    .run(pairs, fitted.workers().during("sensitivity"));
        } catch (CancellationException e) {
            Workers.heedInterruption();
            return lacking("it was stopped");
        }
    }

    private static Found found(List<TippingPoint> points, Remarks remarks) {
        return new Found(new TippingResult().with(points), remarks);
    }

    private static Found lacking(String cause) {
        String notice = "There is no analysis of how missing answers could change the ranking, because " + cause + ".";
        return found(List.of(), new Remarks(List.of(notice), List.of(), true));
    }

    private static Stream<Neighbours> neighbours(Comparisons data, Board board, SelectionBlock skipping) {
        int[] order = board.entries().stream()
                .mapToInt(entry -> data.indexOf(entry.standing().object()))
                .toArray();
        return IntStream.range(1, order.length)
                .mapToObj(k -> new Neighbours(order[k - 1], order[k], skipping.skips(order[k - 1], order[k])))
                .filter(pair -> pair.unanswered() > 0)
                .limit(MOST_PAIRS);
    }

    private Found run(List<Neighbours> pairs, Workers workers) {
        // All pairs share the posterior at the ratio 1.
        List<Draws> ends = workers.map(
                pairs.size() + 1,
                k -> k == pairs.size() ? sample(node.withheld()) : sample(pairs.get(k), Math.log(TippingPoint.LIMIT)));
        List<TippingPoint> points = workers.map(
                pairs.size(),
                k -> search(
                        pairs.get(k),
                        lead(pairs.get(k), 0, ends.get(pairs.size())),
                        lead(pairs.get(k), Math.log(TippingPoint.LIMIT), ends.get(k))));
        return found(
                points,
                new Remarks(
                        List.of(),
                        !resampler.allSettled()
                                ? List.of("Some of the fits that show how missing answers could change"
                                        + " the ranking did not converge, so those figures are rough.")
                                : List.of(),
                        true));
    }

    private TippingPoint search(Neighbours pair, Lead start, Lead limit) {
        List<String> objects = fit.setup().data().objects();
        return new TippingPoint(
                objects.get(pair.higher()),
                objects.get(pair.lower()),
                pair.unanswered(),
                start.probability(),
                limit.probability(),
                start.mean() <= 0
                        ? OptionalDouble.of(1)
                        : limit.mean() > 0
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(Math.exp(root(pair, start, limit))));
    }

    /** The lead is nearly linear in what the bisections leave. */
    private double root(Neighbours pair, Lead start, Lead limit) {
        Lead ahead = start;
        Lead behind = limit;
        for (int step = 0; step < BISECTIONS; step++) {
            double logRatio = (ahead.logRatio() + behind.logRatio()) / 2;
            Lead middle = lead(pair, logRatio, sample(pair, logRatio));
            if (middle.mean() > 0) {
                ahead = middle;
            } else {
                behind = middle;
            }
        }
        return ahead.logRatio()
                + (behind.logRatio() - ahead.logRatio()) * ahead.mean() / (ahead.mean() - behind.mean());
    }

    private static Lead lead(Neighbours pair, double logRatio, Draws draws) {
        double[] leads = draws.pooled(pair.higher());
        Vectors.addScaled(leads, -1, draws.pooled(pair.lower()));
        return new Lead(
                logRatio,
                Vectors.mean(leads),
                (double) Arrays.stream(leads).filter(lead -> lead > 0).count() / leads.length);
    }

    private Draws sample(Neighbours pair, double logRatio) {
        List<String> objects = fit.setup().data().objects();
        Map<String, Double> withheld = new HashMap<>(node.withheld());
        withheld.merge(objects.get(pair.higher()), -logRatio, Double::sum);
        withheld.merge(objects.get(pair.lower()), logRatio, Double::sum);
        return sample(withheld);
    }

    private Draws sample(Map<String, Double> withheld) {
        return resampler.sample(fit.setup().model().with(new MissingAnswers(node.name(), withheld, 0)));
    }
}
