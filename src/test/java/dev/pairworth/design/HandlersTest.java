package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.engine.Engines;
import dev.pairworth.math.Variates;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Method;
import dev.pairworth.testing.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An engine refuses an effect that is not in its table, and NUTS needs no table. */
class HandlersTest {
    /** Adds a constant to every lead, and has no values. */
    private record Stranger() implements Effect {
        @Override
        public String name() {
            return "stranger";
        }

        @Override
        public int offset() {
            return 0;
        }

        @Override
        public int size() {
            return 0;
        }

        @Override
        public void draw(double[] state, Variates random) {}

        @Override
        public List<WorthTerm> worthTerms() {
            return List.of();
        }

        @Override
        public Transform transform() {
            return new Transform.Zeros(0, 0);
        }

        @Override
        public void addTo(double[] byRow, double[] state) {
            Arrays.setAll(byRow, r -> byRow[r] + 1);
        }

        @Override
        public void pullBack(double[] byRow, double[] state, double[] gradient) {}
    }

    @Test
    void anEffectThatAnEngineHasNeverHeardOfIsRefused() {
        Design plain = Designs.of(Graph.FIXED_WORTHS.model(), Graph.FIXED_WORTHS.data(1));
        Design design = new Design(
                plain.data(),
                plain.rows(),
                plain.likelihood(),
                Optional.empty(),
                Stream.concat(plain.blocks().stream(), Stream.of(new Stranger()))
                        .toList(),
                plain.curves(),
                plain.layout(),
                plain.frame());

        assertThat(Engines.GIBBS.obstacle(plain)).isEmpty();
        assertThat(Engines.ML.obstacle(plain)).isEmpty();
        assertThat(Engines.GIBBS.obstacle(design)).contains("it has no move for the node 'stranger'");
        assertThat(Engines.ALL)
                .filteredOn(engine -> engine.method() != Method.BAYES)
                .allSatisfy(engine ->
                        assertThat(engine.obstacle(design)).contains("it has no estimator for the node 'stranger'"));
        assertThat(Engines.NUTS.obstacle(design)).isEmpty();
    }
}
