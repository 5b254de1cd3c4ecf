package dev.pairworth.estimate.pairwise;

import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.parameters.EstimateMemory;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.LatentInterval;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.BivariateNormal;
import dev.pairworth.optimise.Objective;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The distinct pairs of outcomes that a pairwise likelihood multiplies, numbered as they are first asked for. */
public final class PairTable {
    private record Pair(int a, int b, Expr covariance) {}

    private final Unknowns unknowns;
    private final Map<LatentInterval, Integer> marginNumbers = new HashMap<>();
    private final List<LatentInterval> margins = new ArrayList<>();
    private final Map<Pair, Integer> pairNumbers = new HashMap<>();
    private final List<Pair> pairs = new ArrayList<>();

    public PairTable(Unknowns unknowns) {
        this.unknowns = unknowns;
    }

    int size() {
        return pairs.size();
    }

    public int number(LatentInterval margin) {
        return marginNumbers.computeIfAbsent(margin, key -> {
            margins.add(key);
            return margins.size() - 1;
        });
    }

    public int number(int a, int b, Expr covariance) {
        return pairNumbers.computeIfAbsent(new Pair(Math.min(a, b), Math.max(a, b), covariance), key -> {
            pairs.add(key);
            if (pairs.size() % 65_536 == 0) {
                EstimateMemory.require(
                        300.0 * pairs.size(),
                        "The pairwise likelihood, with " + Words.count(pairs.size(), "distinct pair") + " so far,");
            }
            return pairs.size() - 1;
        });
    }

    /** The pairwise log-likelihood as a function of the moments, given how often each pair occurs. */
    Objective likelihood(double[] counts) {
        return (moments, gradient) -> {
            Arrays.fill(gradient, 0);
            double sum = unknowns.isValid(moments) ? 0 : Double.NEGATIVE_INFINITY;
            double[] partials = new double[5];
            for (int p = 0; p < counts.length && Double.isFinite(sum); p++) {
                if (counts[p] > 0) {
                    sum += counts[p] * logProbability(p, moments, partials);
                    addScore(p, moments, partials, counts[p], gradient);
                }
            }
            return sum;
        };
    }

    /** The outer products of the pairs' scores: near the negative Hessian, for the price of one evaluation. */
    DMatrixRMaj sensitivity(double[] counts, double[] parameters) {
        double[] moments = unknowns.moments(parameters);
        DMatrixRMaj sum = CommonOps_DDRM.identity(moments.length);
        double[] partials = new double[5];
        for (int p = 0; p < counts.length; p++) {
            if (counts[p] > 0) {
                double[] score = new double[moments.length];
                logProbability(p, moments, partials);
                addScore(p, moments, partials, 1, score);
                unknowns.chain(parameters, score);
                Statistics.addOuter(sum, score, counts[p]);
            }
        }
        return sum;
    }

    /**
     * Returns a pair's log probability, and sets its partial derivatives by the four standardised bounds and the
     * correlation.
     */
    public double logProbability(int pair, double[] moments, double[] partials) {
        LatentInterval a = margins.get(pairs.get(pair).a());
        LatentInterval b = margins.get(pairs.get(pair).b());
        double sdA = a.sd(moments);
        double sdB = b.sd(moments);
        double rho = pairs.get(pair).covariance().at(moments) / (sdA * sdB);
        if (!(Math.abs(rho) < 1)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] bounds = {
            a.lowerAt(moments) / sdA, a.upperAt(moments) / sdA, b.lowerAt(moments) / sdB, b.upperAt(moments) / sdB
        };
        return BivariateNormal.logRectangle(bounds, rho, partials);
    }

    void addScore(int pair, double[] moments, double[] partials, double count, double[] gradient) {
        Pair of = pairs.get(pair);
        double product = margins.get(of.a()).sd(moments) * margins.get(of.b()).sd(moments);
        double byLogRho = partials[4] * of.covariance().at(moments) / product;
        of.covariance().addTo(moments, gradient, count * partials[4] / product);
        for (int side = 0; side < 2; side++) {
            LatentInterval margin = margins.get(side == 0 ? of.a() : of.b());
            double sd = margin.sd(moments);
            double byLower = partials[2 * side] / sd;
            double byUpper = partials[2 * side + 1] / sd;
            margin.addTo(moments, gradient, count * byLower, count * byUpper);
            // A larger sd shrinks both bounds and the correlation in proportion.
            double byShrinking = (byLower == 0 ? 0 : byLower * margin.lowerAt(moments))
                    + (byUpper == 0 ? 0 : byUpper * margin.upperAt(moments))
                    + byLogRho;
            margin.variance().addTo(moments, gradient, -count * byShrinking / (2 * sd * sd));
        }
    }
}
