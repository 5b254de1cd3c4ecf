package dev.pairworth.estimate.parameters;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Channel;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The values of the nodes with a known sd, whose priors the frequentist methods drop. Those that the data cannot tell
 * from others are held at zero. The rest are scaled so that a unit moves no prediction by more than 1.
 */
public final class FixedEffects {
    private static final double COLLINEAR = 1e-10;

    private final Design design;
    private final List<IndependentEffect> effects;
    private final int firstParameter;
    private final int[] groups;
    private final List<Integer> slots = new ArrayList<>();
    private final List<Double> units = new ArrayList<>();
    private final List<String> aliased = new ArrayList<>();
    /** The fixed part of each predictor, by channel and row. */
    private final LinearForm[][] parts;

    /** Effects whose values sum to zero: the first is minus the sum of the others. */
    private final List<IndependentEffect> centred;

    /** The values are numbered from {@code first} on among the parameters. */
    FixedEffects(Design design, int first, Predicate<Effect> integrated) {
        this.design = design;
        firstParameter = first;
        effects = design.blocks(IndependentEffect.class).stream()
                .filter(effect -> !effect.sds().estimated() && !effect.perJudge() && !integrated.test(effect))
                .sorted(Comparator.comparing(effect -> !effect.perObject()))
                .toList();
        groups = ConnectedComponents.of(design.data());
        parts = new LinearForm[Channel.COUNT][design.rows().size()];
        centred = effects.stream().filter(FixedEffects::scalesEverything).toList();
        Set<Integer> held = levels();
        number(first, held);
        if (effects.size() > 1
                || design.data().teams().isPresent()
                || effects.stream().anyMatch(effect -> !effect.perObject())) {
            List<Integer> collinear = collinear(first);
            // In a ranking a nest acts among all its alternatives, and the rows show only neighbours.
            effects.stream()
                    .filter(effect -> design.orders().isPresent() && effect.channel() == Channel.NOISE)
                    .forEach(nests ->
                            collinear.removeIf(slot -> slot >= nests.offset() && slot < nests.offset() + nests.size()));
            effects.forEach(effect -> effect.reported()
                    .forEach((name, slot) -> aliased.addAll(collinear.contains(slot) ? List.of(name) : List.of())));
            effects.stream()
                    .filter(effect -> effect.perObject() && collinear.contains(effect.offset() + effect.size() - 1))
                    .forEach(effect -> aliased.add(effect.name()));
            if (held.addAll(collinear)) {
                number(first, held);
            }
        }
    }

    int size() {
        return slots.size();
    }

    LinearForm part(Channel channel, int row) {
        return channel.of(parts)[row];
    }

    /**
     * Whether adding to all its values would multiply every threshold or error alike, which other parameters do too.
     */
    private static boolean scalesEverything(IndependentEffect effect) {
        if (effect.channel() == Channel.MEAN || !(effect.levels() instanceof EffectLevels.Groups)) {
            return false;
        }
        SparseColumns ofRows = effect.loading().columns().transposed(0);
        return IntStream.range(0, ofRows.size())
                        .mapToDouble(r -> Vectors.sum(
                                ofRows.value(), ofRows.start()[r], ofRows.start()[r + 1] - ofRows.start()[r]))
                        .distinct()
                        .count()
                == 1;
    }

    public boolean hasWorths() {
        return effects.stream().anyMatch(IndependentEffect::perObject);
    }

    /** Why some values had to be held at zero, if the data and not the model's form are the cause. */
    public List<Message> flaws() {
        List<Message> flaws = new ArrayList<>();
        if (hasWorths() && Arrays.stream(groups).anyMatch(group -> group > 1)) {
            flaws.add(Message.of(
                    "The Hessian is singular, because worths in groups that never"
                            + " met cannot be compared; each group was centred on zero."
                            + " Fit the groups apart, or use ",
                    Flag.METHOD.set("bayes"),
                    "."));
        }
        if (!aliased.isEmpty()) {
            flaws.add(Message.of(
                    "The Hessian is singular, because the data cannot tell " + Words.and(aliased)
                            + " from the other terms. What cannot be told was held at zero,"
                            + " and the rest absorb it. Remove it, or use ",
                    Flag.METHOD.set("bayes"),
                    "."));
        }
        return flaws;
    }

    void fill(double[] parameters, double[] state) {
        for (int k = 0; k < size(); k++) {
            state[slots.get(k)] = parameters[firstParameter + k] / units.get(k);
        }
        for (IndependentEffect effect : centred) {
            state[effect.offset()] = -Vectors.sum(state, effect.offset() + 1, effect.size() - 1);
        }
        for (IndependentEffect effect : effects) {
            double[] sums = new double[groups.length + 1];
            int[] sizes = new int[sums.length];
            for (int i = 0; effect.hasFreeLevel() && i < groups.length; i++) {
                sums[groups[i]] += state[effect.offset() + i];
                sizes[groups[i]]++;
            }
            for (int i = 0; effect.hasFreeLevel() && i < groups.length; i++) {
                state[effect.offset() + i] -= sums[groups[i]] / sizes[groups[i]];
            }
        }
    }

    /**
     * Adds to a gradient by the parameters what one by the state implies, for values that a likelihood reads there
     * itself, as it does nests'.
     */
    public void pullBack(double[] byState, double[] gradient) {
        for (int k = 0; k < size(); k++) {
            gradient[firstParameter + k] += byState[slots.get(k)] / units.get(k);
        }
    }

    /** One value of each set that has a free level: worths within a group, and a covariate's effect on every object. */
    private Set<Integer> levels() {
        Set<Integer> held =
                centred.stream().map(IndependentEffect::offset).collect(Collectors.toCollection(HashSet::new));
        for (IndependentEffect effect : design.data().hasEqualSides() ? effects : List.<IndependentEffect>of()) {
            Map<Integer, Integer> firsts = new HashMap<>();
            for (int i = 0; effect.perObject() && i < effect.size(); i++) {
                firsts.putIfAbsent(groups[i], effect.offset() + i);
            }
            held.addAll(firsts.values());
            effect.levelFreeSets().forEach(set -> held.add(set[0]));
        }
        return held;
    }

    private void number(int first, Set<Integer> held) {
        slots.clear();
        units.clear();
        Arrays.stream(parts).forEach(part -> Arrays.fill(part, LinearForm.ZERO));
        for (IndependentEffect effect : effects) {
            SparseColumns columns = effect.loading().columns();
            for (int j = 0; j < effect.size(); j++) {
                if (held.contains(effect.offset() + j)) {
                    continue;
                }
                double unit = Arrays.stream(columns.value(), columns.start()[j], columns.start()[j + 1])
                        .map(Math::abs)
                        .max()
                        .orElse(1);
                add(effect.channel().of(parts), columns, j, LinearForm.of(first + size(), 1 / unit));
                if (centred.contains(effect)) {
                    add(effect.channel().of(parts), columns, 0, LinearForm.of(first + size(), -1 / unit));
                }
                slots.add(effect.offset() + j);
                units.add(unit);
            }
        }
        // The information matrix, its factor, and the spread of the estimates.
        EstimateMemory.require(48.0 * size() * size(), "A frequentist fit of " + Words.count(size(), "fixed effect"));
    }

    private static void add(LinearForm[] part, SparseColumns columns, int column, LinearForm value) {
        for (int e = columns.start()[column]; e < columns.start()[column + 1]; e++) {
            part[columns.row()[e]] = part[columns.row()[e]].plus(value, columns.value()[e]);
        }
    }

    /** Gaussian elimination on the Gram matrix, passing over each column that the earlier ones explain. */
    private List<Integer> collinear(int first) {
        DMatrixRMaj gram = new DMatrixRMaj(first + size(), first + size());
        Arrays.stream(parts).flatMap(Arrays::stream).forEach(part -> part.addOuter(part, 1, gram));
        double[][] rows = gram.get2DData();
        List<Integer> collinear = new ArrayList<>();
        for (int k = first; k < rows.length; k++) {
            double[] pivot = rows[k];
            if (pivot[k] <= COLLINEAR * gram.get(k, k)) {
                collinear.add(slots.get(k - first));
                continue;
            }
            for (int i = k + 1; i < rows.length; i++) {
                double factor = pivot[i] / pivot[k];
                double[] row = rows[i];
                for (int j = i; factor != 0 && j < row.length; j++) {
                    row[j] -= factor * pivot[j];
                }
            }
        }
        return collinear;
    }
}
