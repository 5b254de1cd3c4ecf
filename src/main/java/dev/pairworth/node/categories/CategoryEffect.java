package dev.pairworth.node.categories;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Effect;
import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.GaussianEffect;
import dev.pairworth.design.PriorTransfer;
import dev.pairworth.design.Tails;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.design.loading.Entries;
import dev.pairworth.design.loading.Loading;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Variates;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * Each object's departures from its overall worth in some categories, as in the multivariate model of Böckenholt
 * (1988). Here the worths are random, and the overall one is their mean over the comparisons.
 *
 * @param overall the part of the overall worths on which the departures may depend
 * @param information roughly the precision that the data give each value; it shapes coordinates, not the posterior
 */
public record CategoryEffect(
        String name,
        String column,
        List<String> categories,
        List<String> objects,
        int offset,
        Loading loading,
        HelmertBasis basis,
        CategoryCovariance covariance,
        Tails tails,
        Worths overall,
        double[] information)
        implements GaussianEffect, CategoryWorths {
    /** The sd of an object's mean departure, which should be zero, as a share of the departures' own. */
    private static final double PINNED = 0.01;

    @Override
    public int size() {
        return information.length;
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        loading.addTo(byRow, 1, state, offset);
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        loading.pullBack(byRow, gradient, offset);
    }

    /**
     * An object's innovations are R^-1 (C x - b w), for the contrasts C, the root R of their covariance and their
     * slopes b on its overall worth w. One more pins the mean departure. The worths are not centred here, which would
     * tie all objects together. That shifts only each category's level, which sides of equal size do not show.
     */
    @Override
    public double innovations(double[] state, RootSink sink) {
        if (tails.areHeavy()) {
            return StudentCells.innovations(this, PINNED, state, sink);
        }
        int n = objects.size();
        int m = covariance.dimension();
        DMatrixRMaj inverse = covariance.root(state);
        TriangularSolver_DDRM.invertLower(inverse.data, m);
        DMatrixRMaj weights = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(basis.contrasts()), null);
        double[] slopes = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(covariance.slopes(state)), null).data;
        SparseColumns worths = covariance.size() == 0 ? new Entries().build(n) : overall.byObject();
        double pin = 1 / (PINNED * state[covariance.sd()]);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= m; j++) {
                for (int k = 0; k <= m; k++) {
                    sink.accept(
                            i * (m + 1) + j, offset + k * n + i, j < m ? weights.get(j, k) : pin * basis.shares()[k]);
                }
                for (int e = worths.start()[i]; j < m && e < worths.start()[i + 1]; e++) {
                    sink.accept(i * (m + 1) + j, worths.row()[e], -slopes[j] * worths.value()[e]);
                }
            }
        }
        double logDiagonal = IntStream.range(0, m)
                .mapToDouble(j -> Math.log(inverse.get(j, j)))
                .sum();
        return n * (logDiagonal + Math.log(pin / Math.sqrt(m + 1.0)));
    }

    /** Draws from the prior by way of the coordinates, which without data are standard normals. */
    @Override
    public void draw(double[] state, Variates random) {
        Transform prior = coordinates(new double[size()]);
        double[] normals = new double[prior.size()];
        random.normals(normals, 1);
        prior.forward(normals, 0, state);
    }

    @Override
    public boolean takesNewObjects() {
        return true;
    }

    @Override
    public EffectTransfer transfer(Comparisons data, Effect fitted, Comparisons fittedData) {
        int n = objects.size();
        int known = fittedData.objects().size();
        return n == known
                ? EffectTransfer.byKeys(this, data, fitted, fittedData)
                : new PriorTransfer(
                        this,
                        IntStream.range(0, size())
                                .map(i -> i % n < known ? fitted.offset() + i / n * known + i % n : -1)
                                .toArray());
    }

    @Override
    public Transform transform() {
        return coordinates(information);
    }

    private Transform coordinates(double[] ofValues) {
        return tails.areHeavy() ? new StudentCells(this, ofValues) : new PartlyCentredContrasts(this, ofValues);
    }

    /** Takes the worths in the categories if all are given. Their correlations follow from them. */
    @Override
    public void takeOthers(double[] state, Set<String> given, Map<String, Double> unused) {
        int n = objects.size();
        List<String> names = IntStream.range(0, size())
                .mapToObj(i -> ParameterNames.categoryWorth(name, categories.get(i / n), objects.get(i % n)))
                .toList();
        if (names.stream().noneMatch(given::contains)) {
            return;
        }
        if (!given.containsAll(names)) {
            throw new InputException("Give all the worths of " + Words.quote(name) + " or none: "
                    + Words.and(
                            names.stream().filter(each -> !given.contains(each)).toList()) + " must be added.");
        }
        double[] worths = names.stream()
                .mapToDouble(each -> Objects.requireNonNull(unused.remove(each)))
                .toArray();
        double[] means = new double[n];
        IntStream.range(0, size()).forEach(i -> means[i % n] += basis.shares()[i / n] * worths[i]);
        IntStream.range(0, size()).forEach(i -> state[offset + i] = worths[i] - means[i % n]);
        unused.keySet().removeIf(parameter -> parameter.startsWith(name + ".cor["));
    }
}
