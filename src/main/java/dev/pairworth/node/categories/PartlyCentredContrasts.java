package dev.pairworth.node.categories;

import dev.pairworth.design.Transform;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Coordinates x for the departures in categories. Given the contrasts before it, an object's contrast u is N(m, sd^2).
 * With I for the information that the data hold on it, and s = 1 / (1 + I sd^2),
 *
 * <pre>
 *   u = s m + sd sqrt(s) x,   log p(x) = sum (log s - (u - m)^2 / sd^2) / 2.
 * </pre>
 *
 * That is centred where the data are strong and non-centred where they are weak (Papaspiliopoulos, Roberts and Sköld,
 * 2007). Arrays are by contrast and then by object, so that the loops run along the objects.
 */
final class PartlyCentredContrasts implements Transform {
    private final CategoryEffect effect;
    private final int objects;
    private final int dimension;
    private final double[][] information;
    private final double[][] means;
    private final double[][] shares;

    /** Each contrast less its mean, over its sd. */
    private final double[][] innovations;

    private final double[][] byInnovations;
    private final double[][] byCategory;
    private final double[] scratch;
    private double[] worths = new double[0];
    private DMatrixRMaj root = new DMatrixRMaj(0, 0);

    /** Takes the information that the data hold on each of the effect's values. */
    PartlyCentredContrasts(CategoryEffect effect, double[] ofValues) {
        this.effect = effect;
        objects = effect.objects().size();
        dimension = effect.covariance().dimension();
        information = new double[dimension][objects];
        for (int j = 0; j < dimension; j++) {
            double[] contrast = effect.basis().contrasts()[j];
            // The 1 keeps a category without data from hiding what the others tell.
            Arrays.setAll(
                    information[j],
                    i -> Math.max(
                            0,
                            1
                                            / IntStream.range(0, contrast.length)
                                                    .mapToDouble(k ->
                                                            contrast[k] * contrast[k] / (1 + ofValues[k * objects + i]))
                                                    .sum()
                                    - 1));
        }
        means = new double[dimension][objects];
        shares = new double[dimension][objects];
        innovations = new double[dimension][objects];
        byInnovations = new double[dimension][objects];
        byCategory = new double[dimension + 1][objects];
        scratch = new double[objects];
    }

    @Override
    public int size() {
        return objects * dimension;
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        worths = Quantities.relative(effect.overall().at(state), Quantities.CENTRED);
        root = effect.covariance().root(state);
        double[] slopes = effect.covariance().slopes(state);
        Arrays.stream(byCategory).forEach(values -> Arrays.fill(values, 0));
        double logDensity = 0;
        for (int j = 0; j < dimension; j++) {
            Arrays.fill(means[j], 0);
            Vectors.addScaled(means[j], slopes[j], worths);
            for (int l = 0; l < j; l++) {
                Vectors.addScaled(means[j], root.get(j, l), innovations[l]);
            }
            double sd = root.get(j, j);
            for (int i = 0; i < objects; i++) {
                double share = 1 / (1 + information[j][i] * sd * sd);
                shares[j][i] = share;
                innovations[j][i] = Math.sqrt(share) * free[at + j * objects + i] - (1 - share) * means[j][i] / sd;
                scratch[i] = means[j][i] + sd * innovations[j][i];
            }
            logDensity += 0.5 * (Vectors.sumOfLogs(shares[j]) - Vectors.dot(innovations[j], innovations[j]));
            for (int k = 0; k <= dimension; k++) {
                Vectors.addScaled(byCategory[k], effect.basis().departures()[j][k], scratch);
            }
        }
        for (int k = 0; k <= dimension; k++) {
            System.arraycopy(byCategory[k], 0, state, effect.offset() + k * objects, objects);
        }
        return logDensity;
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        for (int k = 0; k <= dimension; k++) {
            System.arraycopy(stateGradient, effect.offset() + k * objects, byCategory[k], 0, objects);
        }
        Arrays.stream(byInnovations).forEach(values -> Arrays.fill(values, 0));
        double[] slopes = effect.covariance().slopes(state);
        double[] bySlopes = new double[dimension];
        double[] byWorths = new double[objects];
        DMatrixRMaj byRoot = new DMatrixRMaj(dimension, dimension);
        for (int j = dimension - 1; j >= 0; j--) {
            Arrays.fill(scratch, 0);
            for (int k = 0; k <= dimension; k++) {
                Vectors.addScaled(scratch, effect.basis().departures()[j][k], byCategory[k]);
            }
            byRoot.set(j, j, pullBack(j, freeGradient, at + j * objects));
            for (int l = 0; l < j; l++) {
                byRoot.set(j, l, Vectors.dot(scratch, innovations[l]));
                Vectors.addScaled(byInnovations[l], root.get(j, l), scratch);
            }
            bySlopes[j] = Vectors.dot(scratch, worths);
            Vectors.addScaled(byWorths, slopes[j], scratch);
        }
        effect.covariance().pullBack(state, root, byRoot, bySlopes, stateGradient);
        effect.overall().pullBack(Quantities.relative(byWorths, Quantities.CENTRED), stateGradient);
    }

    /**
     * Turns the scratch from the gradient by one contrast into that by its mean, and returns the derivative by its sd.
     */
    private double pullBack(int j, double[] freeGradient, int at) {
        double sd = root.get(j, j);
        double bySd = 0;
        for (int i = 0; i < objects; i++) {
            double share = shares[j][i];
            double innovation = innovations[j][i];
            double derivative = byInnovations[j][i] + sd * scratch[i] - innovation;
            freeGradient[at + i] = derivative * Math.sqrt(share);
            bySd += scratch[i] * innovation
                    - (1 - share) * (1 + derivative * (innovation + share * means[j][i] / sd)) / sd;
            scratch[i] -= derivative * (1 - share) / sd;
        }
        return bySd;
    }
}
