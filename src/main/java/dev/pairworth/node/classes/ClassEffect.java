package dev.pairworth.node.classes;

import dev.pairworth.data.Comparisons;
import dev.pairworth.density.Guide;
import dev.pairworth.design.Channel;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Design;
import dev.pairworth.design.LatentClasses;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Symmetry;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.loading.Loading;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Sorting;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Latent classes of judges, each with its own worths. A judge's chances of the classes are the softmax of a regression.
 *
 * @param worths class by class
 * @param thresholds each class's log factor on the thresholds, or none
 * @param coefficients class by class: a constant, and one for each covariate
 * @param covariates for each judge, 1 and then the covariates
 * @param ofObjects carries one class's worths into the rows
 */
public record ClassEffect(
        String name,
        int offset,
        int classes,
        NormalBlock worths,
        NormalBlock thresholds,
        NormalBlock coefficients,
        double[][] covariates,
        Loading ofObjects,
        int[] judge)
        implements LatentClasses, Symmetry {

    public int judges() {
        return covariates.length;
    }

    public int objects() {
        return worths.size() / classes;
    }

    @Override
    public int size() {
        return judges() * classes;
    }

    @Override
    public boolean perJudge() {
        return true;
    }

    @Override
    public double[] logChances(double[] state, int of, double[] into) {
        int terms = covariates[of].length;
        Arrays.setAll(into, c -> Vectors.dot(covariates[of], 0, state, coefficients.offset() + c * terms, terms));
        double total = Vectors.logSumExp(into);
        Arrays.setAll(into, c -> into[c] - total);
        return into;
    }

    @Override
    public double[] sizes(double[] state) {
        double[] sizes = new double[classes];
        double[] own = new double[classes];
        int distinct = covariates[0].length == 1 ? 1 : judges();
        for (int s = 0; s < distinct; s++) {
            logChances(state, s, own);
            Arrays.setAll(sizes, c -> sizes[c] + Math.exp(own[c]) / distinct);
        }
        return sizes;
    }

    @Override
    public double[] worths(double[] state, int index) {
        return Arrays.copyOfRange(
                state, worths.offset() + index * objects(), worths.offset() + (index + 1) * objects());
    }

    @Override
    public double threshold(double[] state, int index) {
        return thresholds.size() == 0 ? 0 : state[thresholds.offset() + index];
    }

    @Override
    public void pullBackClass(double[] byLead, double byThreshold, int index, double[] gradient) {
        ofObjects.pullBack(byLead, gradient, worths.offset() + index * objects());
        if (thresholds.size() > 0) {
            gradient[thresholds.offset() + index] += byThreshold;
        }
    }

    @Override
    public void pullBackChance(double derivative, int of, int index, double[] gradient) {
        int terms = covariates[of].length;
        for (int k = 0; k < terms; k++) {
            gradient[coefficients.offset() + index * terms + k] += derivative * covariates[of][k];
        }
    }

    @Override
    public void addClass(Predictors predictors, double[] state, int index) {
        ofObjects.addTo(predictors.mean(), 1, state, worths.offset() + index * objects());
        double[] byRow = predictors.get(Channel.THRESHOLD);
        for (int r = 0; r < byRow.length && thresholds.size() > 0; r++) {
            byRow[r] += state[thresholds.offset() + index];
        }
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        if (Vectors.sum(state, offset, size()) == 0) {
            return;
        }
        double[] own = new double[byRow.length];
        for (int c = 0; c < classes; c++) {
            Arrays.fill(own, 0);
            ofObjects.addTo(own, 1, state, worths.offset() + c * objects());
            for (int r = 0; r < own.length; r++) {
                byRow[r] += state[offset + judge[r] * classes + c] * own[r];
            }
        }
    }

    /** The gradient comes from {@link Mixture}, which sums the classes out. */
    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {}

    @Override
    public void draw(double[] state, Variates random) {
        for (int s = 0; s < judges(); s++) {
            assign(state, s, chances(state, s), random);
        }
    }

    @Override
    public Transform transform() {
        return new Transform.Zeros(offset, size());
    }

    @Override
    public CovarianceRoot root() {
        return CovarianceRoot.of((state, row, sink) -> {});
    }

    @Override
    public Object key(int index, Comparisons data) {
        return List.of(data.judges().get(index / classes), index % classes);
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of(new WorthTerm.Nonlinear(this::addToWorths));
    }

    private void addToWorths(double[] state, double[] sums) {
        double[] sizes = sizes(state);
        for (int e = 0; e < worths.size(); e++) {
            sums[e % sums.length] += sizes[e / sums.length] * state[worths.offset() + e];
        }
    }

    @Override
    public Map<String, ToDoubleFunction<double[]>> derived() {
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        IntStream.range(0, classes > 1 ? classes : 0)
                .forEach(c -> derived.put(ParameterNames.classSize(name, c), state -> sizes(state)[c]));
        return derived;
    }

    @Override
    public List<int[]> relativeSets() {
        return IntStream.range(0, classes)
                .mapToObj(c -> IntStream.range(0, objects())
                        .map(i -> worths.offset() + c * objects() + i)
                        .toArray())
                .toList();
    }

    @Override
    public List<int[]> centredSets() {
        return Stream.of(thresholds, coefficients)
                .flatMap(block -> IntStream.range(0, block.size() / classes)
                        .mapToObj(term -> IntStream.range(0, classes)
                                .map(c -> block.offset() + c * (block.size() / classes) + term)
                                .toArray()))
                .toList();
    }

    @Override
    public Optional<Guide> guide(Design design, LogPosterior posterior) {
        return Optional.of(new ClassGuide(design, posterior, this));
    }

    /** The blocks that hold an equal share of values for each class in turn. */
    List<NormalBlock> byClass() {
        return List.of(worths, thresholds, coefficients);
    }

    @Override
    public void align(double[] state, double[] pivot) {
        relabel(state, matching(state, pivot));
    }

    /**
     * Which class of a state should stand in each place, for its worths to be nearest to the pivot's. It is found by
     * dynamic programming over the sets of classes.
     */
    int[] matching(double[] state, double[] pivot) {
        double[][] own = centred(state);
        double[][] wanted = centred(pivot);
        double[] best = new double[1 << classes];
        int[] last = new int[best.length];
        for (int set = 1; set < best.length; set++) {
            best[set] = Double.NEGATIVE_INFINITY;
            for (int c = 0; c < classes; c++) {
                double match = (set >> c & 1) == 0
                        ? Double.NEGATIVE_INFINITY
                        : best[set ^ (1 << c)] + Vectors.dot(own[c], wanted[Integer.bitCount(set) - 1]);
                if (match > best[set]) {
                    best[set] = match;
                    last[set] = c;
                }
            }
        }
        int[] order = new int[classes];
        for (int set = best.length - 1; set > 0; set ^= 1 << last[set]) {
            order[Integer.bitCount(set) - 1] = last[set];
        }
        return order;
    }

    /** The largest class first. */
    @Override
    public void canonicalise(double[] state) {
        relabel(
                state,
                Sorting.order(Arrays.stream(sizes(state)).map(size -> -size).toArray()));
    }

    private double[][] centred(double[] state) {
        return relativeSets().stream()
                .map(set -> Quantities.relative(
                        Arrays.stream(set).mapToDouble(slot -> state[slot]).toArray(), Quantities.CENTRED))
                .toArray(double[][]::new);
    }

    private void relabel(double[] state, int[] order) {
        double[] before = state.clone();
        for (int c = 0; c < classes; c++) {
            for (NormalBlock block : byClass()) {
                int length = block.size() / classes;
                System.arraycopy(
                        before, block.offset() + order[c] * length, state, block.offset() + c * length, length);
            }
            for (int s = 0; s < judges(); s++) {
                state[offset + s * classes + c] = before[offset + s * classes + order[c]];
            }
        }
    }
}
