package dev.pairworth.design.likelihood;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Block;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** A continuous difference: the lead plus a normal or Student t error, whose scale is the one parameter. */
public final class Margins implements Likelihood {
    private final String column;
    private final Grades grades;
    private final PositiveBlock sd;
    private final double degrees;
    private final double tieWidth;
    private final double information;
    private final double logConstant;

    /**
     * Binds the family.
     *
     * @param tieWidth a margin nearer to zero than this counts as a tie in predictions
     * @param variance that of the margins, which shapes coordinates only
     */
    Margins(String column, Grades grades, PositiveBlock sd, double degrees, double tieWidth, double variance) {
        this.column = column;
        this.grades = grades;
        this.sd = sd;
        this.degrees = degrees;
        this.tieWidth = tieWidth;
        information = 2 / variance;
        logConstant =
                isNormal() ? -0.5 * Math.log(2 * Math.PI) : -0.5 * Math.log(degrees) - LogBeta.value(0.5, degrees / 2);
    }

    @Override
    public Block parameters() {
        return sd;
    }

    @Override
    public Grades grades() {
        return grades;
    }

    @Override
    public Optional<String> marginColumn() {
        return Optional.of(column);
    }

    @Override
    public OptionalDouble leadVariance(double[] state) {
        return OptionalDouble.of(state[0] * state[0] / fisher()[0]);
    }

    @Override
    public double information() {
        return information;
    }

    @Override
    public double errorSd(double[] state) {
        return state[0];
    }

    @Override
    public double logProbability(double[] state, double outcome, double[] point) {
        double scale = scale(state, point);
        double z = (outcome - point[0]) / scale;
        return logConstant
                - Math.log(scale)
                - (isNormal() ? 0.5 * z * z : 0.5 * (degrees + 1) * Math.log1p(z * z / degrees));
    }

    @Override
    public double logProbability(
            double[] state, double outcome, double[] point, double[] byPoint, double weight, double[] gradient) {
        double scale = scale(state, point);
        double z = (outcome - point[0]) / scale;
        double pull = isNormal() ? z : (degrees + 1) * z / (degrees + z * z);
        byPoint[0] = pull / scale;
        byPoint[1] = 0;
        byPoint[2] = pull * z - 1;
        gradient[0] += weight * byPoint[2] / state[0];
        return logProbability(state, outcome, point);
    }

    /** Fisher's information on the lead in units of the scale, and on the log scale. */
    public double[] fisher() {
        return isNormal()
                ? new double[] {1, 2}
                : new double[] {(degrees + 1) / (degrees + 3), 2 * degrees / (degrees + 3)};
    }

    @Override
    public void start(Rows rows, double[] parameters) {
        parameters[0] = Math.sqrt(2 / information);
    }

    @Override
    public boolean isValid(double[] parameters) {
        return parameters[0] > 0;
    }

    @Override
    public double[] chances(double[] state, double[] point, double[] into) {
        Arrays.fill(into, 0);
        into[0] = cdf((-tieWidth - point[0]) / scale(state, point));
        into[into.length - 1] = cdf((point[0] - tieWidth) / scale(state, point));
        into[into.length / 2] = tieWidth == 0 ? 0 : Math.max(0, 1 - into[0] - into[into.length - 1]);
        return into;
    }

    @Override
    public double draw(double[] state, double[] point, Variates random) {
        return point[0]
                + scale(state, point)
                        * random.normal()
                        * (isNormal() ? 1 : Math.sqrt(degrees / 2 / random.gamma(degrees / 2)));
    }

    @Override
    public boolean absorb(double[] state, double[] point, double variance) {
        if (isNormal()) {
            point[2] = 0.5 * Math.log(Math.exp(2 * point[2]) + variance / (state[0] * state[0]));
        }
        return isNormal();
    }

    @Override
    public boolean isNormal() {
        return Double.isInfinite(degrees);
    }

    private static double scale(double[] state, double[] point) {
        return point[2] == 0 ? state[0] : state[0] * Math.exp(point[2]);
    }

    private double cdf(double z) {
        if (isNormal()) {
            return Normal.cdf(z);
        }
        double tail = 0.5 * RegularizedBeta.value(degrees / (degrees + z * z), degrees / 2, 0.5);
        return z < 0 ? tail : 1 - tail;
    }
}
