package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Standing;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the objects whose place in a posterior ranking owes much to the prior. */
final class PriorReliance {
    /** The data should remove at least this share of the prior's variance. */
    private static final double LEAST_SHRINKAGE = 0.5;

    private final Set<String> objects = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();

    PriorReliance(Fit fit, Design design) {
        List<WorthTerm.Own> own = Worths.of(design).own();
        if (fit.method() != Method.BAYES || own.isEmpty() || fit.isOfProfiles()) {
            return;
        }
        Comparisons data = design.data();
        WinLossRecords records = WinLossRecords.of(data);
        Set<String> extreme = new HashSet<>(records.unbeaten());
        extreme.addAll(records.winless());

        double[] kept = own.stream().anyMatch(term -> term.prior().isEmpty())
                ? new double[data.objects().size()]
                : varianceKept(fit.states(), Worths.of(design));
        add(
                fit,
                i -> !design.likelihood().isContinuous()
                        && extreme.contains(data.objects().get(i)),
                data.wording().extreme() + ", so only the prior bounds their worths");
        add(
                fit,
                i -> kept[i] > 1 - LEAST_SHRINKAGE,
                "have so few telling " + data.noun() + "s that the data remove less than half of the prior's variance");
        if (fit.ranking().stream().anyMatch(standing -> standing.group() > 1)) {
            int[] groups = ConnectedComponents.of(data);
            add(fit, i -> groups[i] > 1, "never met the largest group, so only the prior places them against it");
        }
    }

    List<String> objects() {
        return List.copyOf(objects);
    }

    List<String> warnings() {
        return warnings;
    }

    private void add(Fit fit, IntPredicate holds, String reason) {
        List<String> found = fit.ranking().stream()
                .map(Standing::object)
                .filter(name -> holds.test(fit.setup().data().indexOf(name)))
                .toList();
        objects.addAll(found);
        if (!found.isEmpty()) {
            warnings.add("The ranking leans on the prior for " + Words.number(found.size()) + " of "
                    + Words.count(fit.ranking().size(), "object") + ": those that " + reason + " (" + Words.and(found)
                    + ").");
        }
    }

    /**
     * The posterior variance of each object's own centred effect, over its prior variance and that which covariates
     * explain.
     */
    private static double[] varianceKept(States states, Worths worths) {
        List<WorthTerm.Own> own = worths.own();
        Worths explained = new Worths(worths.objects(), List.of(), worths.linear(), List.of());
        int n = own.get(0).last().length;
        double[] sums = new double[n];
        double[] squares = new double[n];
        double prior = 0;
        for (int d = 0; d < states.size(); d++) {
            double[] state = states.get(d);
            double[] values = new double[n];
            for (WorthTerm.Own term : own) {
                double level = Vectors.mean(state, term.last()[0], n);
                Arrays.setAll(values, i -> values[i] + state[term.last()[i]] - level);
                prior += (1 - 1.0 / n) * Math.pow(term.prior().orElseThrow().at(state, 0), 2);
            }
            prior += (1 - 1.0 / n) * Vectors.variance(explained.at(state));
            Vectors.addScaled(sums, 1, values);
            Arrays.setAll(squares, i -> squares[i] + values[i] * values[i]);
        }
        double total = prior;
        return IntStream.range(0, n)
                .mapToDouble(i -> (squares[i] - sums[i] * sums[i] / states.size()) / total)
                .toArray();
    }
}
