package dev.pairworth.model;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Internal;
import dev.pairworth.text.Words;
import java.util.Optional;

/** How a comparison's predictor turns into its outcome. */
public sealed interface Family {
    /** This family's entries under {@code likelihood} in a model file. */
    @Internal
    String yaml();

    /** What it is and which priors it has, in words. */
    @Internal
    String meaning();

    /** This family's name in the line that describes a model. */
    @Internal
    String title();

    /** The column that holds its outcomes, if they are numbers and not grades. */
    @Internal
    default Optional<String> marginColumn() {
        return Optional.empty();
    }

    /** The power to which the size of a margin is raised. */
    @Internal
    default double marginPower() {
        return this instanceof Margin margin ? margin.power() : 1;
    }

    /** Whether its outcomes are grades, which thresholds can divide. */
    @Internal
    default boolean isGraded() {
        return marginColumn().isEmpty();
    }

    /** Whether it has a likelihood for more than two alternatives. */
    @Internal
    default boolean suitsRankings() {
        return this instanceof Cumulative || this instanceof BestWorst;
    }

    /**
     * An outcome is the interval between thresholds in which the predictor plus an error falls.
     *
     * @param thresholds the prior of each; several thresholds are such draws, put in order
     */
    record Cumulative(Prior thresholds) implements Family {
        @Override
        public String title() {
            return "cumulative";
        }

        @Override
        public String yaml() {
            return "family: cumulative, thresholds: " + thresholds;
        }

        @Override
        public String meaning() {
            return "Thresholds, where the scale has any, divide the grades; " + thresholds;
        }
    }

    /**
     * The log odds of each grade against its neighbour are linear in the predictor. With ties this is Davidson's model.
     *
     * @param sd that of the normal prior on each inner grade's log weight
     */
    record Adjacent(double sd) implements Family {
        public Adjacent {
            Prior.requirePositive(sd, "An sd");
        }

        @Override
        public String title() {
            return "adjacent categories";
        }

        @Override
        public String yaml() {
            return "family: adjacent, sd: " + Words.exact(sd);
        }

        @Override
        public String meaning() {
            return "Adjacent categories: each inner grade has a log weight, normal around 0 with sd " + Words.exact(sd);
        }
    }

    /**
     * The outcome is a number: the predictor plus a normal or Student t error.
     *
     * @param column holds the first side's lead; "margin" also finds the difference of two scores
     * @param degrees of freedom of the error; infinite for a normal one
     * @param tie a forecast counts a margin nearer to zero than this as a tie; NaN for half the smallest victory
     * @param power the size of each margin is raised to this, so that below 1 a rout counts for less
     */
    record Margin(String column, Prior sd, double degrees, double tie, double power) implements Family {
        public static final String COLUMN = "margin";

        public Margin {
            if (!(degrees >= 1)) {
                throw new InputException(
                        "The degrees of freedom must be at least 1, not " + Words.exact(degrees) + ".");
            }
            if (!(power > 0 && power <= 1)) {
                throw new InputException(
                        "The power of a margin is above 0 and at most 1, not " + Words.exact(power) + ".");
            }
            if (tie < 0 || Double.isInfinite(tie)) {
                throw new InputException("The width of a tie is a number from 0 up, not " + Words.exact(tie) + ".");
            }
        }

        /** Margins as they are, of which those within half of the smallest victory are ties. */
        public Margin(String column, Prior sd, double degrees) {
            this(column, sd, degrees, Double.NaN, 1);
        }

        @Override
        public String title() {
            return "margins";
        }

        @Override
        public Optional<String> marginColumn() {
            return Optional.of(column);
        }

        @Override
        public String yaml() {
            return "family: margin, " + Spelled.entry("column", column) + "sd: " + sd + Spelled.df(degrees)
                    + (Double.isNaN(tie) ? "" : ", tie: " + Words.exact(tie))
                    + (power == 1 ? "" : ", power: " + Words.exact(power));
        }

        @Override
        public String meaning() {
            return "The margin" + (power == 1 ? "" : ", to the power " + Words.exact(power) + ",") + " has a "
                    + (Double.isInfinite(degrees)
                            ? "normal error"
                            : "Student t error on " + Words.exact(degrees) + " degrees of freedom")
                    + ", with a scale from " + sd;
        }
    }

    /**
     * The best and the worst of a set, by logit choices. Pairs have the cumulative family with the logit link.
     *
     * @param sequential whether the best is chosen first and then the worst, and not the two together as under maxdiff
     */
    record BestWorst(boolean sequential) implements Family {
        @Override
        public String title() {
            return sequential ? "best, then worst" : "maxdiff likelihood";
        }

        @Override
        public String yaml() {
            return "family: " + (sequential ? "best-then-worst" : "maxdiff");
        }

        @Override
        public String meaning() {
            return sequential
                    ? "The best is chosen first, and then the worst of the others"
                    : "The best and the worst are chosen together, by their difference";
        }
    }
}
