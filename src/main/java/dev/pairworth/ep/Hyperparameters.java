package dev.pairworth.ep;

import dev.pairworth.design.Block;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Tails;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unknowns given which the rest is a latent Gaussian model, in free coordinates: sds, covariances, thresholds,
 * effects on thresholds and errors, and reliabilities. It serves one thread.
 */
final class Hyperparameters {
    private final Design design;
    private final Transform[] transforms;
    private final int[] starts;
    private final double logNormaliser;

    /** A reliability's own coordinate is in posterior sds. These factors put it on the scale of the others. */
    private final double[] units;

    Hyperparameters(Design design) {
        this.design = design;
        List<Block> blocks = blocks(design);
        transforms = blocks.stream().map(Block::transform).toArray(Transform[]::new);
        starts = new int[transforms.length + 1];
        for (int b = 0; b < transforms.length; b++) {
            starts[b + 1] = starts[b] + transforms[b].size();
        }
        logNormaliser = blocks.stream()
                .mapToDouble(Block::logPriorNormaliser)
                .filter(Double::isFinite)
                .sum();
        units = new double[dimension()];
        for (int b = 0; b < transforms.length; b++) {
            Block block = blocks.get(b);
            Arrays.fill(
                    units,
                    starts[b],
                    starts[b + 1],
                    block instanceof JudgeReliabilities
                            ? Math.sqrt(0.1 * design.rows().total() / block.size())
                            : 1);
        }
    }

    static List<Block> blocks(Design design) {
        return design.blocks().stream()
                .filter(block -> !LatentModel.isLatent(block) && !(block instanceof Tails))
                .toList();
    }

    /** Which coordinates are the logarithms of an sd or of a step between thresholds. */
    boolean[] logarithmic() {
        boolean[] logarithmic = new boolean[dimension()];
        List<Block> blocks = blocks(design);
        for (int b = 0; b < transforms.length; b++) {
            Arrays.fill(logarithmic, starts[b], starts[b + 1], blocks.get(b) instanceof PositiveBlock);
        }
        return logarithmic;
    }

    int dimension() {
        return starts[transforms.length];
    }

    /** The family's parameters suit the outcomes, and no sd exceeds that of any margins. Other coordinates are zero. */
    double[] start() {
        double[] free = new double[dimension()];
        double[] state = state(free);
        design.likelihood().start(design.rows(), state);
        int family = blocks(design).indexOf(design.likelihood().parameters());
        if (family >= 0) {
            transforms[family].invert(state, free, starts[family]);
        }
        if (design.likelihood().isContinuous()) {
            double errorSd = design.likelihood().errorSd(state);
            Arrays.setAll(state, slot -> Math.min(state[slot], errorSd));
            IntStream.range(0, transforms.length)
                    .filter(b -> b != family && blocks(design).get(b) instanceof PositiveBlock)
                    .forEach(b -> transforms[b].invert(state, free, starts[b]));
        }
        return free;
    }

    /** A new state, in which the latent normals are zero. */
    double[] state(double[] free) {
        double[] state = new double[design.stateSize()];
        logPrior(free, state);
        return state;
    }

    /**
     * Sets their places in a state, and returns the coordinates' log prior density. Without reliabilities, that
     * integrates to 1.
     */
    double logPrior(double[] free, double[] state) {
        double sum = -logNormaliser;
        double[] own = new double[free.length];
        Vectors.multiply(units, free, own);
        for (int b = 0; b < transforms.length; b++) {
            sum += transforms[b].forward(own, starts[b], state);
        }
        return sum;
    }
}
