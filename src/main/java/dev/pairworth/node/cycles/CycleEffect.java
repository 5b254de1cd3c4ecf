package dev.pairworth.node.cycles;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.CyclicLeads;
import dev.pairworth.design.NonCentred;
import dev.pairworth.design.Points;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Sds;
import dev.pairworth.design.Symmetry;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * A skew-symmetric matrix of low rank. Each object has a point (a, b) in each plane, measured from the objects' mean,
 * and i leads j by the sum of a_i b_j - b_i a_j. A team's point is the sum of its members'.
 */
public record CycleEffect(String name, Points points, Sds sds, Sides sides, Worths worths)
        implements CyclicLeads, Symmetry {
    @Override
    public int offset() {
        return points.offset();
    }

    @Override
    public int size() {
        return points.size();
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public Leads leads(double[] state) {
        double[] centred = points.centred(state).data;
        return (first, second) -> lead(centred, first, second);
    }

    private double lead(double[] at, int first, int second) {
        int d = points.dimensions();
        double sum = 0;
        for (int k = 0; k < d; k += 2) {
            sum += at[first * d + k] * at[second * d + k + 1] - at[first * d + k + 1] * at[second * d + k];
        }
        return sum;
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        double[] at = ofSides(state);
        Rows rows = sides.rows();
        for (int r = 0; r < byRow.length; r++) {
            byRow[r] += lead(at, rows.first()[r], rows.second()[r]);
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        int d = points.dimensions();
        double[] at = ofSides(state);
        double[] bySides = new double[at.length];
        Rows rows = sides.rows();
        for (int r = 0; r < byRow.length; r++) {
            for (int k = 0; k < d; k += 2) {
                int i = rows.first()[r] * d + k;
                int j = rows.second()[r] * d + k;
                bySides[i] += byRow[r] * at[j + 1];
                bySides[i + 1] -= byRow[r] * at[j];
                bySides[j] -= byRow[r] * at[i + 1];
                bySides[j + 1] += byRow[r] * at[i];
            }
        }
        double[] byObjects = new double[size()];
        forEachMember((ofSide, ofObject) -> byObjects[ofObject] += bySides[ofSide]);
        points.pullBack(byObjects, gradient);
    }

    private double[] ofSides(double[] state) {
        double[] centred = points.centred(state).data;
        double[] sums = new double[sides.data().sides().size() * points.dimensions()];
        forEachMember((ofSide, ofObject) -> sums[ofSide] += centred[ofObject]);
        return sums;
    }

    /** Takes the places of one coordinate, for a side and for one of its objects. */
    private interface Member {
        void visit(int ofSide, int ofObject);
    }

    private void forEachMember(Member member) {
        Comparisons data = sides.data();
        int d = points.dimensions();
        for (int side = 0, count = data.sides().size(); side < count; side++) {
            for (int m = 0; m < data.sideSize(side); m++) {
                for (int k = 0; k < d; k++) {
                    member.visit(side * d + k, data.member(side, m) * d + k);
                }
            }
        }
    }

    /** Centred coordinates of variance v give a lead the variance v^2 d (1 - 2 / n). */
    @Override
    public NonCentred transform() {
        double factor = Math.pow(points.dimensions() * (1 - 2.0 / points.count()), -0.25);
        return new NonCentred(offset(), size(), sds, factor, 0.5);
    }

    @Override
    public void draw(double[] state, Variates random) {
        transform().draw(state, random);
    }

    @Override
    public void rescale(double[] state, double factor) {
        Vectors.scale(state, offset(), size(), Math.sqrt(factor));
    }

    /** The name of the parameter that says how much of the variation is cyclic. */
    static String shareOf(String node) {
        return node + ".share";
    }

    /** The name of the parameter that says how large its part is for an object. */
    String sizeOf(String object) {
        return name + ".size[" + object + "]";
    }

    /** The points are not reported, since any map of a plane that keeps areas keeps the leads. */
    @Override
    public Map<String, ToDoubleFunction<double[]>> derived() {
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        derived.put(shareOf(name), this::share);
        // A readout asks for all objects at one state in turn, and the sums for all cost no more than those for one.
        ThreadLocal<double[][]> last = ThreadLocal.withInitial(() -> new double[2][0]);
        List<String> objects = sides.data().objects();
        for (int i = 0; i < objects.size(); i++) {
            int object = i;
            derived.put(
                    sizeOf(objects.get(i)),
                    state -> Math.sqrt(squares(state, last.get())[object] / (objects.size() - 1)));
        }
        return derived;
    }

    /** The memory holds the coordinates that were last asked about, and their answer. */
    private double[] squares(double[] state, double[][] memory) {
        if (!Arrays.equals(memory[0], 0, memory[0].length, state, offset(), offset() + size())) {
            memory[0] = Arrays.copyOfRange(state, offset(), offset() + size());
            memory[1] = squares(state);
        }
        return memory[1];
    }

    /** Each object's sum of squared leads over the others: the diagonal of X J X'X J' X'. */
    private double[] squares(double[] state) {
        DMatrixRMaj turned = CommonOps_DDRM.mult(points.centred(state), quarterTurn(), null);
        DMatrixRMaj terms = CommonOps_DDRM.mult(turned, points.products(state, state), null);
        CommonOps_DDRM.elementMult(terms, turned);
        return Arrays.stream(CommonOps_DDRM.sumRows(terms, null).data)
                .map(sum -> Math.max(0, sum))
                .toArray();
    }

    /** Over all pairs the cycles are orthogonal to the gaps between worths, so their sums of squares add up. */
    private double share(double[] state) {
        int n = points.count();
        double cyclic = Vectors.sum(squares(state), 0, n);
        double[] own = worths.at(state);
        double level = Vectors.mean(own);
        return cyclic
                / (cyclic
                        + 2
                                * n
                                * Arrays.stream(own)
                                        .map(w -> (w - level) * (w - level))
                                        .sum());
    }

    /** J, for which the leads are X J X'. */
    private DMatrixRMaj quarterTurn() {
        DMatrixRMaj turn = new DMatrixRMaj(points.dimensions(), points.dimensions());
        for (int k = 0; k < points.dimensions(); k += 2) {
            turn.set(k, k + 1, 1);
            turn.set(k + 1, k, -1);
        }
        return turn;
    }

    /**
     * Rotates the points towards the pivot. Only rotations that commute with J keep the leads; a mirror would reverse
     * them. M + J M J' commutes, and so does its polar factor.
     */
    @Override
    public void align(double[] state, double[] pivot) {
        DMatrixRMaj products = points.products(state, pivot);
        DMatrixRMaj turn = quarterTurn();
        Points.procrustes(CommonOps_DDRM.add(products, Symmetric.sandwich(turn, products), null))
                // Where the products are singular, the polar factor is not unique and need not commute.
                .filter(rotation -> MatrixFeatures_DDRM.isIdentical(Symmetric.sandwich(rotation, turn), turn, 1e-8))
                .ifPresent(rotation -> points.rotate(state, rotation));
    }

    /** Nothing that is reported depends on the orientation. */
    @Override
    public void canonicalise(double[] state) {}
}
