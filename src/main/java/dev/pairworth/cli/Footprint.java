package dev.pairworth.cli;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Sizes;
import dev.pairworth.text.Words;

/**
 * The memory that a generated design takes, known from its counts before any of it is made.
 *
 * @param least bytes that are certainly held at one time, so that nothing that would fit is refused
 * @param usual a heap in which it was measured to run, with the collector's slack
 */
record Footprint(double least, double usual) {
    /** The bytes that one proposed pair takes until it is printed, in each form of output. */
    static final Footprint PAIR_AS_CSV = new Footprint(55, 160);

    static final Footprint PAIR_AS_TEXT = new Footprint(150, 400);
    static final Footprint PAIR_AS_JSON = new Footprint(500, 1100);

    /**
     * Refuses a simulation that cannot fit.
     *
     * @param byJudge whether the model keeps each judge's comparisons apart
     */
    static void requireForSimulation(long objects, long judges, long pairsEach, boolean byJudge) {
        double comparisons = (double) pairsEach * (double) Math.max(1, judges);
        if (comparisons > Sizes.MOST_SIMULATED) {
            throw new InputException("This design has " + Words.count(comparisons, "comparison")
                    + ", and a generated one has at most " + Words.number(Sizes.MOST_SIMULATED)
                    + ". Ask for fewer --objects, --judges or --pairs.");
        }
        // A judge's repeated pairs share a row, and a model without judges merges theirs.
        double pairs = Math.min((double) pairsEach, (double) objects * (double) (objects - 1) / 2);
        double rows = pairs * (double) Math.max(1, judges);
        new Footprint(0, 0)
                .plus((double) objects, 250, 500)
                .plus((double) judges, 120, 300)
                .plus(rows, 80, 120)
                .plus(byJudge ? rows : pairs, 55, 110)
                .require("This simulation", "ask for fewer --objects, --judges or --pairs");
    }

    /** Refuses a balanced start that cannot fit, or is too long. */
    static void requireForStart(long objects, long judges, long pairsEach, Footprint pair) {
        double pairs = (double) pairsEach * (double) Math.max(1, judges);
        String limit = "A design has from 1 to " + Words.count(Sizes.MOST_PLANNED, "pair") + ", and this has "
                + Words.number(pairs) + ".";
        boolean tooLong = pairs > Sizes.MOST_PLANNED;
        new Footprint(0, 0)
                .plus((double) objects, 90, 170)
                .plus((double) judges, 55, 100)
                .plus(Math.min(pairs, Sizes.MOST_PLANNED), pair.least, pair.usual)
                .require(
                        tooLong ? limit + " Even at that limit it" : "This design",
                        "ask for fewer --objects or --judges or a lower --count");
        if (tooLong) {
            throw new InputException(limit + " Ask for fewer with --count.");
        }
    }

    private Footprint plus(double count, double leastEach, double usualEach) {
        return new Footprint(least + count * leastEach, usual + count * usualEach);
    }

    private void require(String what, String remedy) {
        if (least > Sizes.heap()) {
            throw new InputException(Sizes.beyondMemory(usual, what, remedy));
        }
    }
}
