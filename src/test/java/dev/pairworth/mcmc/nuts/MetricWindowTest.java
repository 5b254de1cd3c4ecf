package dev.pairworth.mcmc.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MetricWindowTest {
    @Test
    void aFlungDrawTeachesNothing() {
        MetricWindow window = new MetricWindow(new int[] {0, 1});
        for (double x : new double[] {-2, 0, 2}) {
            window.add(new double[] {x}, new double[] {-x / 4});
        }
        double[] before = window.scales(new double[] {1});
        window.add(new double[] {30}, new double[] {-1e50});
        assertThat(window.scales(new double[] {1})).containsExactly(before, within(1e-12));
        assertThat(window.meanPosition()).containsExactly(0);
    }
}
