package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Independent normal values with mean zero: coefficients, object effects, or uncorrelated judge effects.
 *
 * @param information roughly the precision that the data give each value; it shapes coordinates, not the posterior
 */
public record IndependentEffect(
        String name, int offset, Coordinates coordinates, Loading loading, Sds sds, double[] information)
        implements Effect {

    @Override
    public int size() {
        return coordinates.size();
    }

    @Override
    public boolean perJudge() {
        return coordinates instanceof Coordinates.PerJudgeAndObject;
    }

    public boolean perObject() {
        return coordinates instanceof Coordinates.PerObject;
    }

    /** Whether its values are coefficients that add to a side's lead. */
    public boolean isCovariate() {
        return coordinates instanceof Coordinates.Regression && channel() == Channel.MEAN;
    }

    @Override
    public Object key(int index, Comparisons data) {
        return coordinates.key(index, data);
    }

    @Override
    public Root root() {
        SparseColumns byRow = loading.columns().transposed();
        return new Root() {
            private double[] state = new double[0];

            @Override
            public void set(double[] values) {
                state = values;
            }

            @Override
            public void emit(int row, Sink sink) {
                for (int e = row < byRow.size() ? byRow.start()[row] : 0;
                        row < byRow.size() && e < byRow.start()[row + 1];
                        e++) {
                    sink.accept(byRow.row()[e], byRow.value()[e] * sds.at(state, byRow.row()[e]));
                }
            }
        };
    }

    /** The prior precision of one value. */
    public double precision(double[] state, int index) {
        double sd = sds.at(state, index);
        return 1 / (sd * sd);
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < size(); i++) {
            state[offset + i] = sds.at(state, i) * random.normal();
        }
    }

    @Override
    public Transform transform() {
        return perObject() ? new Anchored(this, new PartlyCentred(this)) : new PartlyCentred(this);
    }

    @Override
    public DoubleUnaryOperator rescaledLogPrior(double[] state) {
        if (sds.estimated()) {
            return t -> 0; // the sds grow along with the values
        }
        double[] values = Arrays.copyOfRange(state, offset, offset + size());
        double squares = Vectors.dot(values, values) * precision(state, 0);
        return t -> values.length * t - 0.5 * squares * Math.exp(2 * t);
    }

    @Override
    public Map<String, Integer> reported() {
        return coordinates instanceof Coordinates.Regression regression
                ? Block.slots(regression.names(), offset)
                : Map.of();
    }
}
