package dev.pairworth.node.ideal;

import dev.pairworth.data.Comparisons;
import dev.pairworth.density.Guide;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeMap;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.NonCentred;
import dev.pairworth.design.Points;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Sds;
import dev.pairworth.design.Symmetry;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Each judge's departure z from the judges' centre. It adds 2 (x_i - x_j)'z to the lead of i over j, since |z|^2 is the
 * same for both. So these are factors whose loadings are tied to the worths (Takane, 1989).
 */
public record JudgePoints(ObjectPlaces places, Points judges, Sds sds) implements JudgeMap, Symmetry {
    /** The many judges turn back long before the map has moved, so trajectories go on for about a whole turn. */
    private static final double INTEGRATION_TIME = 6;

    @Override
    public String name() {
        return places.name();
    }

    public Points objects() {
        return places.objects();
    }

    public Points centre() {
        return places.centre();
    }

    @Override
    public int offset() {
        return judges.offset();
    }

    @Override
    public int size() {
        return judges.size();
    }

    @Override
    public boolean perJudge() {
        return true;
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        int d = judges.dimensions();
        int[] first = places.rows().first();
        int[] second = places.rows().second();
        int[] judge = places.rows().judge();
        for (int k = 0; k < d; k++) {
            int x = places.offset() + k;
            int z = offset() + k;
            for (int r = 0; r < byRow.length; r++) {
                byRow[r] += 2 * (state[x + first[r] * d] - state[x + second[r] * d]) * state[z + judge[r] * d];
            }
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        int d = judges.dimensions();
        int[] first = places.rows().first();
        int[] second = places.rows().second();
        int[] judge = places.rows().judge();
        for (int k = 0; k < d; k++) {
            for (int r = 0; r < byRow.length; r++) {
                int i = places.offset() + first[r] * d + k;
                int j = places.offset() + second[r] * d + k;
                int z = offset() + judge[r] * d + k;
                double derivative = 2 * byRow[r] * state[z];
                gradient[z] += 2 * byRow[r] * (state[i] - state[j]);
                gradient[i] += derivative;
                gradient[j] -= derivative;
            }
        }
    }

    @Override
    public Transform transform() {
        return new JudgeCoordinates(departures(), judges, places);
    }

    private NonCentred departures() {
        return new NonCentred(offset(), size(), sds, 1, 1);
    }

    @Override
    public double logPrior(double[] state) {
        double[] objects = places.objects().centred(state).data;
        int centre = places.centre().offset();
        return -0.5 * Vectors.dot(objects, objects) / Math.pow(places.scale(), 2)
                - 0.5 * Vectors.dot(state, centre, state, centre, judges.dimensions()) / Math.pow(places.centreSd(), 2);
    }

    @Override
    public void draw(double[] state, Variates random) {
        departures().draw(state, random);
    }

    @Override
    public void rescale(double[] state, double factor) {
        Vectors.scale(state, offset(), size(), Math.sqrt(factor));
    }

    @Override
    public Object key(int index, Comparisons data) {
        return List.of(data.judges().get(index / judges.dimensions()), index % judges.dimensions());
    }

    @Override
    public CovarianceRoot root() {
        int d = judges.dimensions();
        Rows rows = places.rows();
        return CovarianceRoot.of((state, row, sink) -> {
            for (int k = 0; k < d; k++) {
                int x = places.offset() + k;
                double gap = state[x + rows.first()[row] * d] - state[x + rows.second()[row] * d];
                sink.accept(rows.judge()[row] * d + k, 2 * sds.at(state, 0) * gap);
            }
        });
    }

    private DMatrixRMaj loadings(double[] state) {
        DMatrixRMaj loadings = places.objects().centred(state);
        CommonOps_DDRM.scale(2 * sds.at(state, 0), loadings);
        return loadings;
    }

    @Override
    public Optional<TasteCovariance> tastes() {
        return Optional.of(new TasteCovariance(
                name(),
                TasteCovariance.Structure.LOW_RANK,
                state -> CommonOps_DDRM.multTransB(loadings(state), loadings(state), null)));
    }

    @Override
    public double tasteVariance(double[] state) {
        double[] loadings = loadings(state).data;
        return 2 * Vectors.dot(loadings, loadings) / (places.objects().count() - 1);
    }

    /** The covariance follows from the places, so it may come along with them. */
    @Override
    public void takeOthers(double[] state, Set<String> given, Map<String, Double> unused) {
        if (given.contains(places.names().get(0))) {
            unused.keySet().removeIf(parameter -> parameter.startsWith(name() + ".cov["));
        }
    }

    @Override
    public void align(double[] state, double[] pivot) {
        Points.procrustes(places.objects().products(state, pivot)).ifPresent(rotation -> rotate(state, rotation));
    }

    @Override
    public void canonicalise(double[] state) {
        rotate(state, places.objects().principalAxes(state));
    }

    @Override
    public Optional<Guide> guide(Design design, LogPosterior posterior) {
        return Optional.of(new Guide() {
            @Override
            public double integrationTime() {
                return INTEGRATION_TIME;
            }

            /**
             * Gives the map a random orientation, as it has under the posterior, for the coordinates hold it in one.
             * The polar factor of a matrix of independent normals is a uniform rotation or reflection.
             */
            @Override
            public void complete(double[] state, Variates random) {
                DMatrixRMaj normals = new DMatrixRMaj(judges.dimensions(), judges.dimensions());
                Arrays.setAll(normals.data, e -> random.normal());
                Points.procrustes(normals).ifPresent(rotation -> rotate(state, rotation));
            }
        });
    }

    private void rotate(double[] state, DMatrixRMaj rotation) {
        List.of(places.objects(), places.centre(), judges).forEach(points -> points.rotate(state, rotation));
    }
}
