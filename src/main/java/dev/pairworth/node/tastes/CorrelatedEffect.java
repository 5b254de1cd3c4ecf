package dev.pairworth.node.tastes;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Effect;
import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.GaussianEffect;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A vector of tastes for each judge, with an unstructured covariance. Judge s has the values from {@code s * objects}
 * on; the last of them is held at zero, since only differences matter.
 *
 * @param worths what the tastes are added to; it shapes coordinates only
 * @param information roughly the precision that each judge's answers give one taste; it shapes coordinates only
 */
public record CorrelatedEffect(
        String name,
        int offset,
        Contrast loading,
        UnstructuredCovariance covariance,
        Worths worths,
        double[] information)
        implements LinearEffect, GaussianEffect {

    /** The inverse of the sd that stands for none in the last taste, since a precision must be finite. */
    private static final double PINNED = 1e9;

    public int judges() {
        return information.length;
    }

    public int objects() {
        return covariance.dimension() + 1;
    }

    /** Where a judge's tastes begin in the state. */
    public int offset(int judge) {
        return offset + judge * objects();
    }

    @Override
    public int size() {
        return judges() * objects();
    }

    @Override
    public boolean perJudge() {
        return true;
    }

    @Override
    public void draw(double[] state, Variates random) {
        int d = covariance.dimension();
        Cholesky root = covariance.root(state);
        for (int s = 0; s < judges(); s++) {
            double[] taste = new double[d];
            root.step(taste, 0, random);
            System.arraycopy(taste, 0, state, offset(s), d);
        }
    }

    @Override
    public Object key(int index, Comparisons data) {
        return List.of(data.judges().get(index / objects()), index % objects());
    }

    @Override
    public boolean takesNewObjects() {
        return true;
    }

    @Override
    public EffectTransfer transfer(Comparisons data, Effect fitted, Comparisons fittedData) {
        EffectTransfer.Keyed keyed = EffectTransfer.byKeys(this, data, fitted, fittedData);
        CorrelatedEffect known = (CorrelatedEffect) fitted;
        return objects() > known.objects() ? new NewTastes(this, known, keyed.sources()) : keyed;
    }

    /** The root of the tastes' covariance: with the precision Omega = L L', the tastes are L^-T u. */
    @Override
    public CovarianceRoot root() {
        int d = covariance.dimension();
        return new CovarianceRoot() {
            private double[][] axes = new double[0][];

            @Override
            public void set(double[] state) {
                axes = Arrays.stream(covariance.root(state).inverseRoot())
                        .map(axis -> Arrays.copyOf(axis, d + 1))
                        .toArray(double[][]::new);
            }

            @Override
            public void emit(int row, Sink sink) {
                int first = loading.plus()[row] % (d + 1);
                int second = loading.minus()[row] % (d + 1);
                for (int k = 0; k < d; k++) {
                    sink.accept(loading.plus()[row] - first + k, axes[k][first] - axes[k][second]);
                }
            }
        };
    }

    /** With the precision Omega = L L', a judge's innovations are L' times the tastes. */
    @Override
    public double innovations(double[] state, RootSink sink) {
        int d = covariance.dimension();
        Cholesky root = covariance.root(state);
        for (int s = 0; s < judges(); s++) {
            for (int j = 0; j < d; j++) {
                for (int i = j; i < d; i++) {
                    sink.accept(s * (d + 1) + j, offset(s) + i, root.lower().unsafe_get(i, j));
                }
            }
            sink.accept(s * (d + 1) + d, offset(s) + d, PINNED);
        }
        return judges() * (0.5 * root.logDeterminant() + Math.log(PINNED));
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public Transform transform() {
        return new PartlyCentredTastes(this);
    }

    @Override
    public Optional<TasteCovariance> tastes() {
        return Optional.of(new TasteCovariance(name, TasteCovariance.Structure.UNSTRUCTURED, covariance::overObjects));
    }
}
