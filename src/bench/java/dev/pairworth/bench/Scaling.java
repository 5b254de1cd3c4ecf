package dev.pairworth.bench;

import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.math.Variates;
import dev.pairworth.mcmc.gibbs.GibbsKernel;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * The time and memory of one Gibbs sweep and of one gradient, as judges, comparisons or objects grow tenfold; and for
 * each file given, with its preset and link, the time of one gradient. Prints Markdown.
 */
public final class Scaling {
    private static final double SECONDS = 0.25;
    private static final int ROUNDS = 25;

    /**
     * As in a fit. A shorter one keeps or drops the crossed move by chance, so that the two sizes have different
     * sweeps.
     */
    private static final int WARMUP = 300;

    private record Load(Runnable sweep, Runnable gradient, double memory) {}

    private Scaling() {}

    public static void main(String[] args) {
        // Memory that the start-up lets go of would count against the first load.
        load("thurstonian", new int[] {6, 1000, 15});

        System.out.println("| Growing | From | Sweep | Gradient | Memory |\n|---|---|---|---|---|");
        grow("judges", "thurstonian", new int[] {6, 1000, 15}, new int[] {6, 10_000, 15});
        grow("judges, with factors", "factor", new int[] {100, 300, 30}, new int[] {100, 3000, 30});
        grow("objects, with tastes", "judged-tournament", new int[] {500, 30, 300}, new int[] {5000, 30, 3000});
        grow("comparisons", "tournament", new int[] {2000, 0, 30_000}, new int[] {2000, 0, 300_000});
        grow("objects", "tournament", new int[] {1000, 0, 30_000}, new int[] {10_000, 0, 300_000});
        grow("objects, with factors", "factor", new int[] {100, 300, 30}, new int[] {1000, 3000, 30});
        for (int k = 0; k < args.length; k += 3) {
            Design design = Designs.of(
                    Pairworth.preset(args[k + 1]).withLink(Link.valueOf(args[k + 2].toUpperCase(Locale.ROOT))),
                    Pairworth.read(Path.of(args[k]), ReadOptions.defaults().withCovariates(Set.of())));
            Runnable gradient = gradient(design);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %,d rows, %.0f µs a gradient%n",
                    Path.of(args[k]).getFileName(),
                    design.rows().size(),
                    1e6 * median(() -> time(gradient)));
        }
    }

    /** Each size is the objects, the judges, and the comparisons of each judge or in all. */
    private static void grow(String what, String preset, int[] small, int[] large) {
        Load before = load(preset, small);
        Load after = load(preset, large);
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d objects, %,d comparisons | %.1fx | %.1fx | %.1fx |%n",
                what,
                small[0],
                Math.max(1, small[1]) * small[2],
                ratio(before.sweep(), after.sweep()),
                ratio(before.gradient(), after.gradient()),
                after.memory() / before.memory());
    }

    private static Load load(String preset, int[] size) {
        Model model = Pairworth.preset(preset);
        long before = used();
        Comparisons schedule = new Plan(Plan.numbered("o", size[0]), Plan.numbered("j", size[1]), size[2], false)
                .schedule(1)
                .asDesign(Grades.of(3));
        Design design = Designs.of(
                model,
                Pairworth.simulate(
                                Pairworth.preset("tournament"), schedule, Map.of("spread", 0.7, "threshold[1]", 0.3), 1)
                        .data());
        GibbsKernel kernel = new GibbsKernel(design, Variates.seeded(1));
        kernel.warmUp(WARMUP, () -> {});
        double memory = used() - before;
        return new Load(kernel::advance, gradient(design), memory);
    }

    private static Runnable gradient(Design design) {
        LogPosterior posterior = new LogPosterior(design);
        double[] point = posterior.start(Variates.seeded(1));
        double[] gradient = new double[point.length];
        return () -> posterior.evaluate(point, gradient);
    }

    /** The two take turns, since a machine's speed drifts. The median passes over the JIT compiler's first rounds. */
    private static double ratio(Runnable small, Runnable large) {
        return median(() -> time(large) / time(small));
    }

    private static double median(DoubleSupplier measure) {
        return DoubleStream.generate(measure).limit(ROUNDS).sorted().toArray()[ROUNDS / 2];
    }

    private static double time(Runnable work) {
        long start = System.nanoTime();
        int count = 0;
        for (; System.nanoTime() - start < SECONDS * 1e9; count++) {
            work.run();
        }
        return (System.nanoTime() - start) / 1e9 / count;
    }

    /** The serial collector leaves some garbage in place in three of four collections. */
    private static long used() {
        long least = Long.MAX_VALUE;
        for (int k = 0; k < 4; k++) {
            System.gc();
            least = Math.min(
                    least,
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        }
        return least;
    }
}
