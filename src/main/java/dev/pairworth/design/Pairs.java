package dev.pairworth.design;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Family;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Paired comparisons as responses: each row is one, and the {@link Likelihood} gives its outcome a probability. */
record Pairs(Rows rows, Likelihood likelihood) implements Responses {
    @Override
    public double[] weight() {
        return rows.weight();
    }

    @Override
    public int[] judge() {
        return rows.judge();
    }

    @Override
    public int indexOf(int dataRow) {
        return rows.rowOf()[dataRow];
    }

    @Override
    public double[] key(int index, Predictors predictors) {
        double[] key = predictors.at(index, new double[Channel.COUNT + 1]);
        key[Channel.COUNT] = rows.outcome(index);
        return key;
    }

    @Override
    public Scorer scorer() {
        return new RowScorer(rows, likelihood, new double[Channel.COUNT], new double[Channel.COUNT]);
    }

    @Override
    public LikelihoodSum sum(Design design, int threads) {
        return new PairSum(design, Slices.of(rows.size(), threads));
    }

    @Override
    public Optional<RowPass> fusedPass(Design design, int threads) {
        return likelihood.fastPass(design, threads);
    }

    @Override
    public UnaryOperator<double[]> forecast(Projection projection, Variates random) {
        return state -> {
            projection.set(state);
            return IntStream.range(0, projection.design().data().size())
                    .mapToDouble(projection::logProbability)
                    .toArray();
        };
    }

    /** Two half counts may share a row, which then gets one outcome. */
    @Override
    public boolean isDrawable(Design design) {
        return Arrays.stream(counts(design.data())).allMatch(count -> count == Math.rint(count));
    }

    @Override
    public Comparisons simulate(Design design, double[] state, Variates random) {
        Comparisons data = design.data();
        double[] undrawn = counts(data);
        Predictors predictors = Predictors.of(design).set(design.effects(), state);
        Optional<String> margin = likelihood.marginColumn();
        Family family = design.frame().model().family();
        double power = family.marginPower();
        double tie = family instanceof Family.Margin own && own.tie() > 0 ? Math.pow(own.tie(), power) : 0;
        Comparisons.Builder builder = data.similar(margin.stream().toArray(String[]::new));
        double[] point = new double[Channel.COUNT];
        for (int r = 0; r < data.size(); r++) {
            int row = indexOf(r);
            predictors.atDataRow(rows, r, point);
            Map<Double, Integer> counts = new TreeMap<>();
            for (int copy = 0; copy < data.count(r) && undrawn[row] > 0; copy++, undrawn[row]--) {
                double drawn = likelihood.draw(state, point, random) + 0.0;
                counts.merge(Math.abs(drawn) < tie ? 0 : drawn, 1, Integer::sum);
            }
            Comparison pair = question(design, r);
            counts.forEach((outcome, count) -> builder.add(margin.map(column -> pair.withOutcome(
                                    (int) Math.signum(outcome))
                            .with(column, (float) Math.copySign(Math.pow(Math.abs(outcome), 1 / power), outcome)))
                    .orElseGet(() -> pair.withOutcome(outcome.intValue()))
                    .times(count)));
        }
        return builder.build();
    }

    /** A row of the data without its real margin, which would contradict a new outcome. */
    static Comparison question(Design design, int dataRow) {
        Comparison pair = design.data().get(dataRow);
        return Names.column(Family.Margin.COLUMN, pair.covariates().keySet())
                .filter(margin -> Names.column(
                                margin, Set.copyOf(design.frame().model().covariates()))
                        .isEmpty())
                .map(margin -> pair.with(margin, ""))
                .orElse(pair);
    }

    /** Each row's count before it has aged. */
    private double[] counts(Comparisons data) {
        double[] counts = new double[rows.size()];
        IntStream.range(0, data.size()).forEach(r -> counts[indexOf(r)] += data.count(r));
        return counts;
    }

    private record RowScorer(Rows rows, Likelihood likelihood, double[] point, double[] byPoint) implements Scorer {
        @Override
        public double logProbability(int index, Predictors at, double[] state) {
            return likelihood.logProbability(state, rows.outcome(index), at.at(index, point));
        }

        @Override
        public double add(
                int index, double weight, Predictors at, double[] state, Predictors byPredictors, double[] gradient) {
            double log = likelihood.logProbability(
                    state, rows.outcome(index), at.at(index, point), byPoint, weight, gradient);
            byPredictors.add(index, weight, byPoint);
            return log;
        }

        @Override
        public double byThreshold() {
            return byPoint[Channel.THRESHOLD.index()];
        }
    }
}
