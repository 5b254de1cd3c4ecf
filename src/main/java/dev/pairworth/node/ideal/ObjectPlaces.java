package dev.pairworth.node.ideal;

import dev.pairworth.design.Block;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Points;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The objects' places x, and after them the judges' centre m. Both are measured from the objects' mean, since a shift
 * of all points changes no distance. An object's worth is -|x - m|^2, its utility for a judge at the centre.
 */
public record ObjectPlaces(String name, List<String> names, Points objects, double scale, Rows rows) implements Effect {
    /** The judges' centre may well lie outside the objects, as it does where most agree on the ranking. */
    private static final double CENTRE_SCALES = 2;

    static String place(String node, String object, int axis) {
        return node + ".place[" + object + "," + (axis + 1) + "]";
    }

    static String centre(String node, int axis) {
        return node + ".centre[" + (axis + 1) + "]";
    }

    Points centre() {
        return new Points(offset() + objects.size(), 1, objects.dimensions());
    }

    @Override
    public int offset() {
        return objects.offset();
    }

    @Override
    public int size() {
        return names.size();
    }

    @Override
    public Map<String, Integer> reported() {
        return Block.slots(names, offset());
    }

    @Override
    public List<int[]> centredSets() {
        return objects.axes();
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of(new WorthTerm.Nonlinear((state, sums) -> Vectors.addScaled(sums, 1, worths(state))));
    }

    private double[] fromCentre(double[] state) {
        double[] gaps = objects.centred(state).data;
        int centre = centre().offset();
        Arrays.setAll(gaps, e -> gaps[e] - state[centre + e % objects.dimensions()]);
        return gaps;
    }

    private double[] worths(double[] state) {
        int d = objects.dimensions();
        double[] gaps = fromCentre(state);
        double[] worths = new double[objects.count()];
        Arrays.setAll(worths, i -> -Vectors.dot(gaps, i * d, gaps, i * d, d));
        return worths;
    }

    private Contrast contrast() {
        return new Contrast(rows.first(), rows.second(), objects.count());
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        contrast().addTo(byRow, 1, worths(state), 0);
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        int d = objects.dimensions();
        double[] byWorths = new double[objects.count()];
        contrast().pullBack(byRow, byWorths, 0);
        double[] byPlaces = fromCentre(state);
        int centre = centre().offset();
        for (int e = 0; e < byPlaces.length; e++) {
            byPlaces[e] *= -2 * byWorths[e / d];
            gradient[centre + e % d] -= byPlaces[e];
        }
        objects.pullBack(byPlaces, gradient);
    }

    double centreSd() {
        return CENTRE_SCALES * scale;
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < size(); i++) {
            state[offset() + i] = (i < objects.size() ? scale : centreSd()) * random.normal();
        }
        System.arraycopy(objects.centred(state).data, 0, state, offset(), objects.size());
    }

    @Override
    public void rescale(double[] state, double factor) {
        Vectors.scale(state, offset(), size(), Math.sqrt(factor));
    }

    @Override
    public Transform transform() {
        return new PolarPlaces(this);
    }
}
