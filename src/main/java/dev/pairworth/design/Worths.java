package dev.pairworth.design;

import java.util.ArrayList;
import java.util.List;

/** Adds up each object's worth for the average judge and comparison: its own effects and its covariates' effects. */
public final class Worths {
    private record Term(int slot, Profile profile) {}

    private final int objects;
    private final List<IndependentEffect> own = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();

    Worths(Design design) {
        this(design.data().objects().size(), design.blocks());
    }

    Worths(int objects, List<Block> blocks) {
        this.objects = objects;
        for (Block block : blocks) {
            if (!(block instanceof IndependentEffect effect) || effect.perJudge()) {
                continue;
            }
            if (effect.perObject()) {
                own.add(effect);
                continue;
            }
            for (int j = 0; j < effect.size(); j++) {
                Profile profile = ((Coordinates.Regression) effect.coordinates())
                        .typical()
                        .get(j)
                        .orElse(null);
                if (profile != null) {
                    terms.add(new Term(effect.offset() + j, profile.averaged()));
                }
            }
        }
    }

    boolean isEmpty() {
        return own.isEmpty() && terms.isEmpty();
    }

    /** The worths, at an arbitrary level. */
    public double[] at(double[] state) {
        double[] worths = new double[objects];
        for (IndependentEffect effect : own) {
            int offset = effect.offset();
            for (int i = 0; i < worths.length; i++) {
                worths[i] += state[offset + i];
            }
        }
        for (Term term : terms) {
            int[] touched = term.profile().objects();
            for (int k = 0; k < touched.length; k++) {
                worths[touched[k]] += state[term.slot()] * term.profile().values()[k];
            }
        }
        return worths;
    }

    /** Adds to the state's gradient what a gradient by the worths implies. */
    void pullBack(double[] byWorths, double[] stateGradient) {
        for (IndependentEffect effect : own) {
            for (int i = 0; i < objects; i++) {
                stateGradient[effect.offset() + i] += byWorths[i];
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
            state[own.get(0).offset() + i] += wanted[i] - current[i];
        }
        return !own.isEmpty();
    }
}
