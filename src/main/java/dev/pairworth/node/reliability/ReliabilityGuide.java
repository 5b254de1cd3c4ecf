package dev.pairworth.node.reliability;

import dev.pairworth.density.Ascent;
import dev.pairworth.density.Guide;
import dev.pairworth.density.Target;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Keeps a chain from being caught upside down. With the worths reversed, reliabilities far from 1 make a second mode,
 * which has weight only if the judges differ vastly.
 *
 * @param reliabilities the coordinates of the reliabilities
 * @param mirrored the coordinates of the reliabilities and of the worths that they scale
 */
record ReliabilityGuide(Target target, int[] reliabilities, int[] mirrored) implements Guide {
    /** Climbs with every reliability held at 1, which finds the worths the right way up. */
    @Override
    public boolean findStart(double[] position, Variates random) {
        int[] held = IntStream.concat(Arrays.stream(reliabilities), Arrays.stream(target.logSds()))
                .toArray();
        Arrays.stream(reliabilities).forEach(i -> position[i] = 0);
        Ascent.climb(target, position, target.groups(0), new int[0], held, random);
        return true;
    }

    /**
     * Proposes x' = x with the mirrored coordinates negated. That map is its own inverse and keeps volume, so it is
     * accepted with probability min(1, p(x') / p(x)).
     */
    @Override
    public boolean jump(double[] position, double logDensity, boolean explored, Variates random) {
        if (!explored) {
            return false;
        }
        double[] image = position.clone();
        Arrays.stream(mirrored).forEach(i -> image[i] = -image[i]);
        boolean accepted = random.accepts(target.evaluate(image, new double[image.length]) - logDensity);
        if (accepted) {
            Vectors.copy(image, position);
        }
        return accepted;
    }
}
