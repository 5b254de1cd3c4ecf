package dev.pairworth.data;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A comparison to predict. Unless it says otherwise, it is on neutral ground and before a new judge.
 *
 * @param judge a judge of the fit, or null for a new one
 * @param covariates values for columns of the comparisons, {@code home} among them, or of the judges' table
 */
public record Matchup(String first, String second, @Nullable String judge, Map<String, String> covariates) {
    public Matchup {
        covariates = Collections.unmodifiableMap(new TreeMap<>(covariates));
    }

    /** A comparison on neutral ground, before a new judge. */
    public static Matchup of(String first, String second) {
        return new Matchup(first, second, null, Map.of());
    }

    /** This matchup before a judge whom the fit knows. */
    public Matchup by(String knownJudge) {
        return new Matchup(first, second, knownJudge, covariates);
    }

    /** This matchup with the first side at home. */
    public Matchup atHome() {
        return with(Comparisons.HOME, 1);
    }

    /** This matchup with the second side at home. */
    public Matchup away() {
        return with(Comparisons.HOME, -1);
    }

    /** Adds a covariate: a number, or the name of a category. */
    public Matchup with(String column, Object value) {
        Map<String, String> more = new HashMap<>(covariates);
        more.put(column, value.toString());
        return new Matchup(first, second, judge, more);
    }
}
