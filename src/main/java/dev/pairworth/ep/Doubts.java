package dev.pairworth.ep;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the signs by which the approximation is known to miss a long exact run, and puts them into words. */
final class Doubts {
    /** The estimated shortfall of a variance at which long exact runs find the sd about a tenth too small. */
    private static final double MOST_DEFICIT = 0.15;

    /** So many of the most uncertain leads are examined, since a gap between groups shows in no one worth. */
    private static final int SUSPECTS = 4;

    /** The correction leaves up to a half of the error that it mends, so it may move no more than this many sds. */
    private static final double MOST_CORRECTION = 3;

    /** With fewer judges than objects and this many more, long exact runs find sds up to a fifth too small. */
    private static final int SPARE_JUDGES = 5;

    private Doubts() {}

    /**
     * The doubts of the sites at which a propagator stands.
     *
     * @param shift how many sds the correction moves the hyperparameters in each direction
     */
    static List<String> of(Evaluator evaluator, Propagator own, double[] shift) {
        Design design = evaluator.model().design();
        List<String> doubts = new ArrayList<>();
        List<String> walled = Stream.concat(
                        evaluator
                                .students()
                                .adrift(own.equations(), own.moments())
                                .mapToObj(
                                        i -> Words.quote(design.data().objects().get(i))),
                        walled(evaluator.model(), own).stream())
                .distinct()
                .toList();
        if (!walled.isEmpty()) {
            doubts.add("The posterior is far from normal for " + Words.and(walled) + ", as happens where nearly all"
                    + " results go one way. The approximation can make such intervals too narrow by a tenth or more.");
        }
        if (Vectors.dot(shift, shift) > MOST_CORRECTION * MOST_CORRECTION) {
            doubts.add("The effects of judges or clusters are large beside the error, and there are many of them."
                    + " The approximation may then make their sd, and the worths with it, too small.");
        }
        if (!evaluator.factory().exact() && evaluator.model().isCrossed()) {
            doubts.add("Too many effects of judges or clusters cross each other for the approximation to take them"
                    + " all together. It may make their sds, and the worths' intervals, too small.");
        }
        boolean unstructured =
                !design.tastes(TasteCovariance.Structure.UNSTRUCTURED).isEmpty();
        int judges = design.data().judges().size();
        if (unstructured && judges < design.data().objects().size() + SPARE_JUDGES) {
            doubts.add("The judges are too few to pin down the covariances of their tastes. The approximation then"
                    + " misses the largest ones, and can make the worths' intervals too narrow by a fifth.");
        }
        if (unstructured && design.data().total() < 2.0 * judges) {
            doubts.add("Most judges answer only once, so the data can hardly tell their tastes from the error. The"
                    + " approximation then misses the largest covariances, and makes the worths' intervals"
                    + " too narrow.");
        }
        return doubts;
    }

    /** The objects and coefficients whose variance falls short, the worst first; or else such a gap. */
    private static List<String> walled(LatentModel model, Propagator propagator) {
        Comparisons data = model.design().data();
        List<String> names = new ArrayList<>(data.objects());
        int[] ofSlot = new int[model.design().stateSize()];
        Arrays.fill(ofSlot, -1);
        for (WorthTerm.Own own :
                Worths.of(model.design()).own().stream().limit(1).toList()) {
            IntStream.range(0, names.size()).forEach(i -> Arrays.fill(ofSlot, own.first()[i], own.last()[i] + 1, i));
        }
        model.effects().stream()
                .filter(effect -> effect.regressors().isPresent())
                .forEach(effect -> effect.reported().forEach((name, slot) -> {
                    ofSlot[slot] = names.size();
                    names.add(name);
                }));
        VarianceDeficits deficits = new VarianceDeficits(model, propagator);
        double[] shares = deficits.along(
                Arrays.stream(model.slots()).map(slot -> ofSlot[slot]).toArray(), names.size());
        List<String> walled = IntStream.range(0, names.size())
                .filter(k -> shares[k] > MOST_DEFICIT)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -shares[k]))
                .map(k -> Words.quote(names.get(k)))
                .toList();
        // With effects of judges or clusters a lead is mostly theirs, and its shape says little of the worths'.
        if (!walled.isEmpty() || model.isCrossed()) {
            return walled;
        }
        Rows rows = model.design().rows();
        return suspects(model, propagator)
                .filter(r -> deficits.ofLead(r) > MOST_DEFICIT)
                .limit(1)
                .mapToObj(r -> "the gap between " + Words.quote(data.sides().get(rows.first()[r])) + " and "
                        + Words.quote(data.sides().get(rows.second()[r])))
                .toList();
    }

    /** The rows whose leads are most uncertain. Only a lead that is uncertain beside the error can meet a wall. */
    private static IntStream suspects(LatentModel model, Propagator propagator) {
        double[] variance = propagator.moments().variance();
        double least = 0.1 / model.design().likelihood().information();
        return IntStream.range(0, variance.length)
                .filter(r -> variance[r] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -variance[r]))
                .limit(SUSPECTS)
                .mapToInt(r -> r);
    }
}
