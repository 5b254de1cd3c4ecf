package dev.pairworth.node.factors;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Effect;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.Points;
import dev.pairworth.design.Symmetry;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Origin;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Tastes from a few factors (Takane, 1989): a judge's taste for an object is the object's loadings times the judge's
 * standard normal scores. This block holds the scores, judge by judge.
 *
 * @param loadings object by object
 * @param objectsOfRows a column for each row, with 1 for the objects of its first side and -1 for those of its second
 * @param judge the judge of each row
 */
public record FactorEffect(
        String name,
        int offset,
        int judges,
        int factors,
        NormalBlock loadings,
        SparseColumns objectsOfRows,
        int[] judge)
        implements Effect, Symmetry {
    /** Adds the loadings and the scores to a design under construction. */
    public static void add(Allocation allocation, String name, Covariance.Factor factor, Origin origin) {
        Sides sides = allocation.sides();
        List<String> objects = sides.data().objects();
        int factors = factor.factors();
        if (factors >= objects.size()) {
            throw origin.error(
                    name + "/factors",
                    "the differences among " + Words.count(objects.size(), "object") + " have room for at most "
                            + Words.count(objects.size() - 1, "factor") + ". Ask for fewer.");
        }
        List<String> names = objects.stream()
                .flatMap(object -> IntStream.range(0, factors).mapToObj(k -> loading(name, object, k)))
                .toList();
        NormalBlock loadings = allocation.add(new NormalBlock(
                names,
                allocation.allocate(name, "loadings", Allocation.PLAIN, names),
                factor.scale(),
                0.3 * factor.scale()));
        int judges = sides.data().judges().size();
        allocation.add(new FactorEffect(
                name,
                allocation.allocateByJudge(name, "scores", Allocation.PLAIN, Allocation.numbered(factors)),
                judges,
                factors,
                loadings,
                sides.ofObjects().columns().transposed(sides.rows().size()),
                sides.rows().judge()));
    }

    public static String loading(String node, String object, int factor) {
        return node + ".loading[" + object + "," + (factor + 1) + "]";
    }

    public int objects() {
        return loadings.size() / factors;
    }

    @Override
    public int size() {
        return judges * factors;
    }

    @Override
    public boolean perJudge() {
        return true;
    }

    /** The first side's loading less the second's. */
    public double contrast(double[] state, int row, int factor) {
        double sum = 0;
        for (int e = objectsOfRows.start()[row]; e < objectsOfRows.start()[row + 1]; e++) {
            sum += objectsOfRows.value()[e]
                    * state[loadings.offset() + objectsOfRows.row()[e] * factors + factor];
        }
        return sum;
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        for (int r = 0; r < byRow.length; r++) {
            for (int k = 0; k < factors; k++) {
                byRow[r] += contrast(state, r, k) * state[offset + judge[r] * factors + k];
            }
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        for (int r = 0; r < byRow.length; r++) {
            int scores = offset + judge[r] * factors;
            for (int e = objectsOfRows.start()[r]; e < objectsOfRows.start()[r + 1]; e++) {
                int own = loadings.offset() + objectsOfRows.row()[e] * factors;
                double derivative = byRow[r] * objectsOfRows.value()[e];
                for (int k = 0; k < factors; k++) {
                    gradient[scores + k] += derivative * state[own + k];
                    gradient[own + k] += derivative * state[scores + k];
                }
            }
        }
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < size(); i++) {
            state[offset + i] = random.normal();
        }
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public Transform transform() {
        return new NormalBlock.Scaled(offset, size(), 1, 0.5);
    }

    /** The loadings carry the scale. */
    @Override
    public void rescale(double[] state, double factor) {}

    @Override
    public Object key(int index, Comparisons data) {
        return List.of(data.judges().get(index / factors), index % factors);
    }

    @Override
    public boolean takesNewObjects() {
        return true;
    }

    @Override
    public CovarianceRoot root() {
        return CovarianceRoot.of((state, row, sink) -> {
            for (int k = 0; k < factors; k++) {
                sink.accept(judge[row] * factors + k, contrast(state, row, k));
            }
        });
    }

    @Override
    public List<int[]> relativeSets() {
        return points().axes();
    }

    @Override
    public Optional<TasteCovariance> tastes() {
        return Optional.of(new TasteCovariance(
                name,
                TasteCovariance.Structure.LOW_RANK,
                state -> CommonOps_DDRM.multTransB(centred(state), centred(state), null)));
    }

    /** The covariance follows from the loadings, so it may come along with them. */
    @Override
    public void takeOthers(double[] state, Set<String> given, Map<String, Double> unused) {
        if (given.contains(loadings.names().get(0))) {
            unused.keySet().removeIf(parameter -> parameter.startsWith(name + ".cov["));
        }
    }

    @Override
    public double tasteVariance(double[] state) {
        double[] centred = centred(state).data;
        return 2 * Vectors.dot(centred, centred) / (objects() - 1);
    }

    @Override
    public void align(double[] state, double[] pivot) {
        Points.procrustes(points().products(state, pivot)).ifPresent(rotation -> rotate(state, rotation));
    }

    @Override
    public void canonicalise(double[] state) {
        rotate(state, points().principalAxes(state));
    }

    private Points points() {
        return new Points(loadings.offset(), objects(), factors);
    }

    private DMatrixRMaj centred(double[] state) {
        return points().centred(state);
    }

    private void rotate(double[] state, DMatrixRMaj rotation) {
        points().rotate(state, rotation);
        new Points(offset, judges, factors).rotate(state, rotation);
    }
}
