package dev.pairworth.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up each object's worth for the average judge and comparison: its own effects and its covariates' effects. */
public final class Worths {
    private record Term(int slot, Profile profile) {}

    private final int objects;
    /** For each effect with a value of each object's own, the places of those values; the latest, if they change. */
    private final List<int[]> own = new ArrayList<>();

    private final List<Term> terms = new ArrayList<>();

    /** Blocks whose part is not linear. Worths that only shape coordinates do without them. */
    private final List<Block> others = new ArrayList<>();

    private @Nullable SeriesEffect series;

    public Worths(Design design) {
        this(design.data().objects().size(), design.blocks());
        others.addAll(design.effects().stream()
                .filter(effect -> effect instanceof ClassEffect || effect instanceof AspectEffect)
                .toList());
    }

    Worths(int objects, List<Block> blocks) {
        this.objects = objects;
        for (Block block : blocks) {
            if (block instanceof SeriesEffect changing) {
                series = changing;
                own.add(IntStream.range(0, objects).map(changing::latest).toArray());
            } else if (block instanceof IndependentEffect effect && effect.perObject()) {
                own.add(IntStream.range(effect.offset(), effect.offset() + objects)
                        .toArray());
            } else if (block instanceof IndependentEffect effect && !effect.perJudge()) {
                for (int j = 0; j < effect.size(); j++) {
                    Profile profile = effect.coordinates().typical(j);
                    if (profile != null) {
                        terms.add(new Term(effect.offset() + j, profile.averaged()));
                    }
                }
            }
        }
    }

    boolean isEmpty() {
        return own.isEmpty() && terms.isEmpty() && others.isEmpty();
    }

    /** The worths, at an arbitrary level. */
    public double[] at(double[] state) {
        double[] worths = new double[objects];
        for (int[] slots : own) {
            for (int i = 0; i < worths.length; i++) {
                worths[i] += state[slots[i]];
            }
        }
        for (Term term : terms) {
            int[] touched = term.profile().objects();
            for (int k = 0; k < touched.length; k++) {
                worths[touched[k]] += state[term.slot()] * term.profile().values()[k];
            }
        }
        others.forEach(block -> block.addToWorths(state, worths));
        return worths;
    }

    /** Adds to the state's gradient what a gradient by the worths implies. */
    void pullBack(double[] byWorths, double[] stateGradient) {
        for (int[] slots : own) {
            for (int i = 0; i < objects; i++) {
                stateGradient[slots[i]] += byWorths[i];
            }
        }
        for (Term term : terms) {
            int[] touched = term.profile().objects();
            for (int k = 0; k < touched.length; k++) {
                stateGradient[term.slot()] +=
                        byWorths[touched[k]] * term.profile().values()[k];
            }
        }
    }

    /** Changes the objects' own effects so that the worths are as wanted; false if the objects have none. */
    boolean set(double[] state, double[] wanted) {
        double[] current = at(state);
        for (int i = 0; i < objects && !own.isEmpty(); i++) {
            int from = series == null ? own.get(0)[i] : series.offset() + series.start()[i];
            int to = series == null ? from : series.latest(i);
            for (int slot = from; slot <= to; slot++) {
                state[slot] += wanted[i] - current[i];
            }
        }
        return !own.isEmpty();
    }
}
