package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Method;
import dev.pairworth.result.Scale;
import java.nio.file.Path;
import java.util.Arrays;

/** Times the fit of Table 8, standard errors included: prints the median seconds of 30 fits after 30 others. */
public final class PairwiseSpeed {
    private PairwiseSpeed() {}

    public static void main(String[] args) {
        Comparisons data = Pairworth.read(Path.of("data/universities.csv"));
        FitOptions options = FitOptions.defaults()
                .withMethod(Method.PAIRWISE)
                .withScale(Scale.CORRELATION)
                .withThreads(1);
        double[] seconds = new double[60];
        for (int i = 0; i < seconds.length; i++) {
            long start = System.nanoTime();
            Pairworth.fit(data, options);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        System.out.println(Arrays.stream(seconds, 30, 60).sorted().toArray()[15]);
    }
}
