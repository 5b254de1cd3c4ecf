package dev.pairworth.node.independent;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Interaction;
import dev.pairworth.design.Profile;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What each value of an {@link IndependentEffect} belongs to. */
public sealed interface EffectLevels {
    int size();

    /** Whether each judge has values of their own. */
    default boolean perJudge() {
        return false;
    }

    /** The names under which the values are reported; none if they are not. */
    default List<String> names() {
        return List.of();
    }

    /** The profile of a value that all judges share; null for any other, and for one that varies by comparison. */
    default @Nullable Profile profile(int index) {
        return null;
    }

    /** What a value adds to worths in the average comparison, if anything. */
    default @Nullable Profile typical(int index) {
        return profile(index);
    }

    /** How a value's part in the worths differs among judges or comparisons, if it does. */
    default Optional<Interaction> interaction(int index) {
        return Optional.empty();
    }

    /** See {@link Effect#key}. */
    default Object key(int index, Comparisons data) {
        return index;
    }

    /**
     * Coefficients. A typical profile exists for more of them than a plain one.
     *
     * @param levelFree sets with a coefficient for each object, of whose mean the data say nothing
     */
    record Regression(
            List<String> names,
            List<Optional<Profile>> profiles,
            List<Optional<Profile>> typicals,
            IntFunction<Optional<Interaction>> interactions,
            List<int[]> levelFree)
            implements EffectLevels {
        @Override
        public int size() {
            return profiles.size();
        }

        @Override
        public @Nullable Profile profile(int index) {
            return profiles.get(index).orElse(null);
        }

        @Override
        public @Nullable Profile typical(int index) {
            return typicals.get(index).orElse(null);
        }

        @Override
        public Optional<Interaction> interaction(int index) {
            return interactions.apply(index);
        }
    }

    /**
     * One value for each object.
     *
     * @param levelFree whether the data say nothing of their mean, as when sides have equally many objects
     */
    record PerObject(int size, boolean levelFree) implements EffectLevels {
        @Override
        public Profile profile(int index) {
            return Profile.ofObject(index);
        }
    }

    /** One value for each object that a judge saw; the values for the others have no bearing on the data. */
    record PerJudgeAndObject(int[] judge, int[] object, int objects) implements EffectLevels {
        @Override
        public int size() {
            return judge.length;
        }

        @Override
        public boolean perJudge() {
            return true;
        }

        @Override
        public Object key(int index, Comparisons data) {
            return List.of(data.judges().get(judge[index]), object[index]);
        }
    }

    /**
     * One value for each group that occurs.
     *
     * @param labels each group's level of each unit
     * @param profiles none unless these are groups of objects
     * @param objects each group's object, if each object of a comparison adds one such value to its worth; else none
     */
    record Groups(
            int size,
            IntFunction<List<String>> labels,
            List<String> names,
            boolean perJudge,
            List<Profile> profiles,
            int[] objects)
            implements EffectLevels {
        @Override
        public @Nullable Profile profile(int index) {
            return profiles.isEmpty() ? null : profiles.get(index);
        }

        @Override
        public Object key(int index, Comparisons data) {
            return labels.apply(index);
        }
    }
}
