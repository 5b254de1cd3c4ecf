package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each value of an {@link IndependentEffect} belongs to. */
public sealed interface Coordinates {
    int size();

    /** The profile of a value that all judges share; null for any other, and for one that varies by comparison. */
    @Nullable
    Profile profile(int index);

    /** See {@link Effect#key}. */
    default Object key(int index, Comparisons data) {
        return index;
    }

    /** Named coefficients. A typical profile is for the average comparison, and exists for more of them. */
    record Regression(List<String> names, List<Optional<Profile>> profiles, List<Optional<Profile>> typical)
            implements Coordinates {
        @Override
        public int size() {
            return names.size();
        }

        @Override
        public @Nullable Profile profile(int index) {
            return profiles.get(index).orElse(null);
        }
    }

    /** One value for each object. The data say nothing of their mean. */
    record PerObject(int size) implements Coordinates {
        @Override
        public Profile profile(int index) {
            return Profile.ofObject(index);
        }
    }

    /** One value for each object that a judge saw; the values for the others have no bearing on the data. */
    record PerJudgeAndObject(int[] judge, int[] object) implements Coordinates {
        @Override
        public int size() {
            return judge.length;
        }

        @Override
        public Object key(int index, Comparisons data) {
            return List.of(data.judges().get(judge[index]), object[index]);
        }

        @Override
        public @Nullable Profile profile(int index) {
            return null;
        }
    }
}
