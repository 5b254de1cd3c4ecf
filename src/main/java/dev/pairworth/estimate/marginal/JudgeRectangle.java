package dev.pairworth.estimate.marginal;

import dev.pairworth.estimate.parameters.LatentInterval;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.math.NormalRectangle;
import dev.pairworth.math.SobolPoints;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;

/**
 * One judge's likelihood under the probit link, as the probability of a rectangle: the judge's latent values are
 * normal, and each lies between two bounds. Where the errors are small beside the tastes, the integrand over the tastes
 * has steep walls that no quadrature follows, while this stays smooth, even for an error of zero. See {@link
 * NormalRectangle}.
 */
final class JudgeRectangle implements JudgeLikelihood {
    /** The most comparisons of one judge. With more, the weights of the points vary too much. */
    private static final int MOST_ANSWERS = 30;

    /** One comparison, with the weight in it of each of the standard normals behind the judge's effects. */
    private record Latent(LatentInterval interval, List<LinearForm> loadings) {}

    /** The latent values' distribution and bounds under some parameters. */
    private record Box(double[] lower, double[] upper, double[][] loadings, DMatrixRMaj covariance) {}

    private final SobolPoints uniforms;
    private List<Latent> latents;
    private boolean ordered;

    JudgeRectangle(Answers own, SobolPoints uniforms) {
        this.uniforms = uniforms;
        latents = own.answers().stream()
                .flatMap(answer -> Collections.nCopies(
                        (int) answer.count(),
                        new Latent(
                                Objects.requireNonNull(answer.latent()),
                                own.sites().get(answer.from()).loadings()))
                        .stream())
                .toList();
    }

    static boolean suits(Answers own) {
        return own.total() <= MOST_ANSWERS
                && own.answers().stream().allMatch(answer -> answer.latent() != null && answer.count() % 1 == 0);
    }

    /** The order is chosen once, since each change would make the value jump. */
    @Override
    public void adapt(double[] x) {
        if (!ordered) {
            Box box = box(x);
            latents = Arrays.stream(NormalRectangle.order(box.lower(), box.upper(), box.covariance()))
                    .mapToObj(latents::get)
                    .toList();
            ordered = true;
        }
    }

    @Override
    public double evaluate(double[] x, double[] score) {
        Box box = box(x);
        NormalRectangle.Value value = NormalRectangle.of(box.lower(), box.upper(), box.covariance(), uniforms);
        Arrays.fill(score, 0);
        for (int i = 0; i < latents.size(); i++) {
            Latent latent = latents.get(i);
            latent.interval().addTo(x, score, value.byLower()[i], value.byUpper()[i]);
            latent.interval().variance().addTo(x, score, value.byCovariance().get(i, i));
            double[] byLoading = new double[latent.loadings().size()];
            for (int j = 0; j < latents.size(); j++) {
                Vectors.addScaled(byLoading, 2 * value.byCovariance().get(i, j), box.loadings()[j]);
            }
            for (int k = 0; k < byLoading.length; k++) {
                latent.loadings().get(k).addTo(score, byLoading[k]);
            }
        }
        return value.log();
    }

    @Override
    public int points() {
        return uniforms.size();
    }

    private Box box(double[] x) {
        int size = latents.size();
        Box box = new Box(new double[size], new double[size], new double[size][], new DMatrixRMaj(size, size));
        for (int i = 0; i < size; i++) {
            LatentInterval interval = latents.get(i).interval();
            box.lower()[i] = interval.lowerAt(x);
            box.upper()[i] = interval.upperAt(x);
            box.loadings()[i] = latents.get(i).loadings().stream()
                    .mapToDouble(loading -> loading.at(x))
                    .toArray();
            for (int j = 0; j <= i; j++) {
                double shared = Vectors.dot(box.loadings()[i], box.loadings()[j]);
                box.covariance().set(i, j, shared);
                box.covariance().set(j, i, shared);
            }
            box.covariance().add(i, i, 1 + interval.variance().at(x));
        }
        return box;
    }
}
