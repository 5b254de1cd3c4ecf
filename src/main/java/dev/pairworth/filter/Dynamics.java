package dev.pairworth.filter;

import java.util.Set;

/**
 * How worths move, in units of one game's error. A worth is a lasting level, which may take a random walk, plus two
 * stationary AR(1) processes: short-lived form by the day, and a part that changes only between seasons. A part that is
 * absent has an sd of zero.
 *
 * @param walk the sd of a year's steps
 * @param memory the days in which form fades to 1/e; at most a year, since longer swings are for the other parts
 * @param carry the correlation of one season's part with the next
 * @param newcomer the mean level of those who first appear after the day {@code founded}
 * @param error the sd of a margin's error, where margins are used
 * @param tie the threshold for a tie, where they are not
 */
public record Dynamics(
        Set<Part> parts,
        double level,
        double walk,
        double form,
        double memory,
        double jump,
        double carry,
        double home,
        double newcomer,
        long founded,
        double error,
        double tie) {
    public static final double YEAR = 365.25;

    static final double DAMPED = 0.75;

    /** What a candidate may have or lack. */
    public enum Part {
        MARGINS,
        DAMPING,
        FORM,
        SEASONS,
        WALK,
        NEWCOMERS
    }

    /** The power to which margins are raised. Below 1, a rout counts for less. */
    public double power() {
        return has(Part.DAMPING) ? DAMPED : 1;
    }

    public boolean has(Part part) {
        return parts.contains(part);
    }

    /** The centres of the priors on the free coordinates, which are where a search starts. */
    static double[] usual(double error) {
        return new double[] {-0.7, -1.6, -1.6, -1.5, -1.4, 0.8, 0, 0, Math.log(error), -1.5};
    }

    /** The coordinates that these parts use. */
    static boolean[] free(Set<Part> parts, Games games) {
        boolean form = parts.contains(Part.FORM);
        boolean seasons = parts.contains(Part.SEASONS);
        boolean margins = parts.contains(Part.MARGINS);
        return new boolean[] {
            true,
            parts.contains(Part.WALK),
            form,
            form,
            seasons,
            seasons,
            true,
            parts.contains(Part.NEWCOMERS),
            margins,
            !margins && games.ties()
        };
    }

    static Dynamics at(double[] x, Set<Part> parts, Games games, long founded) {
        boolean[] free = free(parts, games);
        return new Dynamics(
                parts,
                Math.exp(x[0]),
                free[1] ? Math.exp(x[1]) : 0,
                free[2] ? Math.exp(x[2]) : 0,
                YEAR / (1 + Math.exp(-x[3])),
                free[4] ? Math.exp(x[4]) : 0,
                1 / (1 + Math.exp(-x[5])),
                x[6],
                free[7] ? x[7] : 0,
                founded,
                free[8] ? Math.exp(x[8]) : 1,
                free[9] ? Math.exp(x[9]) : 0);
    }
}
