package dev.pairworth.mcmc.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.density.Guide;
import dev.pairworth.density.Target;
import dev.pairworth.math.Variates;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The kernel on a target that is no model. */
class GuideTest {
    private static final int DRAWS = 4000;

    /** Unit normals at 20 and -20, the first with three times the mass. Chains start at the second. */
    private record TwoModes(List<Guide> guides) implements Target {
        @Override
        public double evaluate(double[] position, double[] gradient) {
            gradient[0] = Math.copySign(20, position[0]) - position[0];
            return (position[0] > 0 ? Math.log(3) : 0) - 0.5 * gradient[0] * gradient[0];
        }

        @Override
        public Traits traits() {
            return new Traits(1, 1, false, false);
        }

        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public int[] groups(int draws) {
            return new int[] {0, 1};
        }

        @Override
        public int[] logSds() {
            return new int[0];
        }

        @Override
        public double[] start(Variates random) {
            return new double[] {-20};
        }

        @Override
        public double[] state(double[] position, Variates random) {
            return position;
        }

        @Override
        public Optional<double[]> point(double[] state) {
            return Optional.of(state);
        }

        @Override
        public boolean recentre(List<double[]> draws, double[] position) {
            return false;
        }
    }

    @Test
    void anUnguidedChainStaysInItsMode() {
        assertThat(shareAboveZero(List.of())).isZero();
    }

    @Test
    void theFirstGuideToFindAStartDecides() {
        assertThat(shareAboveZero(List.of(new Guide() {}, startingAt(20), startingAt(-20))))
                .isOne();
    }

    /** The share of independent draws has an error of 0.007, and these alternate, which makes it smaller. */
    @Test
    void jumpsGiveTheModesTheirShares() {
        Guide mirror = new Guide() {
            @Override
            public boolean jump(double[] position, double logDensity, boolean explored, Variates random) {
                double[] image = {-position[0]};
                boolean accepted = random.accepts(new TwoModes(List.of()).evaluate(image, new double[1]) - logDensity);
                position[0] = accepted ? image[0] : position[0];
                return accepted;
            }
        };
        assertThat(shareAboveZero(List.of(mirror))).isCloseTo(0.75, within(0.025));
    }

    private static Guide startingAt(double start) {
        return new Guide() {
            @Override
            public boolean findStart(double[] position, Variates random) {
                position[0] = start;
                return true;
            }
        };
    }

    private static double shareAboveZero(List<Guide> guides) {
        NutsKernel kernel = new NutsKernel(new TwoModes(guides), 0.8, Variates.seeded(1));
        kernel.warmUp(100, () -> {});
        int above = 0;
        for (int i = 0; i < DRAWS; i++) {
            kernel.advance();
            above += kernel.state()[0] > 0 ? 1 : 0;
        }
        return (double) above / DRAWS;
    }
}
