package dev.pairworth.mcmc.gibbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossedMoveTest {
    private static final Model MODEL = Pairworth.preset("judged-tournament");

    /** Given the latents the values are normal, so a dense inverse gives their mean and variance. */
    @ParameterizedTest
    @ValueSource(ints = {7, 200})
    void drawsHaveTheMomentsOfTheDenseSolution(int steps) {
        Design design = Designs.of(MODEL, schools(2, 4, 60, 0.2));
        List<IndependentEffect> effects = design.blocks(IndependentEffect.class);
        Variates random = Variates.seeded(1);
        Augmented chain = Augmented.of(design, design.drawPrior(random));
        Value.of(effects).forEach(value -> chain.state()[value.effect().sds().slots()[value.index()]] = 0.6);
        new LatentMove(design, false).apply(chain, random);
        List<Value> values = Value.of(effects);
        RealMatrix loadings = MatrixUtils.createRealMatrix(design.rows().size(), values.size());
        for (int j = 0; j < values.size(); j++) {
            double[] column = new double[design.rows().size()];
            values.get(j)
                    .effect()
                    .loading()
                    .columns()
                    .addColumn(column, 1, values.get(j).index());
            loadings.setColumn(j, column);
        }
        RealMatrix weighted = loadings.transpose()
                .multiply(MatrixUtils.createRealDiagonalMatrix(design.rows().weight()));
        RealMatrix covariance = MatrixUtils.inverse(weighted.multiply(loadings)
                .add(MatrixUtils.createRealIdentityMatrix(values.size()).scalarMultiply(1 / 0.36)));
        double[] mean = covariance.multiply(weighted).operate(chain.latent());

        Move move = new CrossedMove(design.rows(), effects, steps);
        double[][] draws = new double[values.size()][40_000];
        for (int d = 0; d < draws[0].length; d++) {
            move.apply(chain, random);
            for (int j = 0; j < draws.length; j++) {
                draws[j][d] = chain.state()[values.get(j).slot()];
            }
        }
        for (int j = 0; j < draws.length; j++) {
            assertThat(Vectors.mean(draws[j])).isCloseTo(mean[j], within(0.05 * Math.sqrt(covariance.getEntry(j, j))));
            assertThat(Vectors.variance(draws[j]) / covariance.getEntry(j, j)).isCloseTo(1, within(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.003, true", "1, false"})
    void warmUpKeepsItOnlyWhereSchoolsHardlyMeet(double across, boolean kept) {
        Design design = Designs.of(MODEL, schools(12, 10, 8000, across));
        Variates random = Variates.seeded(1);
        LogPosterior posterior = new LogPosterior(design);
        Augmented chain = Augmented.of(design, posterior.state(posterior.start(random)));
        List<Move> moves = Sweep.of(design);
        for (int i = 0; i < 150; i++) {
            moves.forEach(move -> move.apply(chain, random));
        }
        assertThat(moves)
                .filteredOn(CrossedTrial.class::isInstance)
                .extracting(move -> ((CrossedTrial) move).isKept())
                .containsExactly(kept);
    }

    /**
     * Each school has three judges, who compare a script of its own with another of them or, in some share, with any.
     */
    private static Comparisons schools(int schools, int scripts, int count, double across) {
        Variates random = Variates.seeded(2);
        double[] worths = DoubleStream.generate(random::normal)
                .limit((long) schools * scripts)
                .toArray();
        Comparisons.Builder builder = Comparisons.builder(List.of());
        for (int c = 0; c < count; c++) {
            int first = random.below(worths.length);
            int second = random.uniform() < across
                    ? random.below(worths.length)
                    : first / scripts * scripts + random.below(scripts);
            if (first != second) {
                builder.add(Comparison.of(
                                "s" + first,
                                "s" + second,
                                worths[first] - worths[second] + random.normal() > 0 ? 1 : -1)
                        .by("j" + first / scripts + "-" + c % 3));
            }
        }
        return builder.build();
    }
}
