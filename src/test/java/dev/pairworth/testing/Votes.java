package dev.pairworth.testing;

import dev.pairworth.data.Comparison;
import dev.pairworth.math.Normal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Simulated votes, written out from the probit model so that they owe nothing to the product's own simulator. Each has
 * a prompt, a judge if there are any, and three columns that mean nothing.
 *
 * @param promptSd that of each object's effect in each prompt
 * @param tasteSd that of each judge's taste for each object
 * @param order the effect of being listed first; the best object is then listed first more often
 */
public record Votes(int objects, int votes, int prompts, int judges, double promptSd, double tasteSd, double order) {

    /** Evenly spaced, with the best last. */
    public double worth(int object) {
        return (double) object / (objects - 1) - 0.5;
    }

    /** The chance that one object beats another, for a new prompt and judge, with neither listed first. */
    public double chance(int a, int b) {
        return Normal.cdf((worth(a) - worth(b)) / Math.sqrt(1 + 2 * promptSd * promptSd + 2 * tasteSd * tasteSd));
    }

    public static String name(int object) {
        return "o" + (100 + object);
    }

    public List<Comparison> draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] byPrompt = effects(prompts, promptSd, random);
        double[][] byJudge = effects(Math.max(1, judges), tasteSd, random);
        List<Comparison> all = new ArrayList<>();
        for (int v = 0; v < votes; v++) {
            int one = random.nextInt(objects);
            int other = (one + 1 + random.nextInt(objects - 1)) % objects;
            boolean swap = order != 0 && other == objects - 1 && random.nextDouble() < 0.6;
            int a = swap ? other : one;
            int b = swap ? one : other;
            int prompt = random.nextInt(prompts);
            int judge = random.nextInt(byJudge.length);
            double lead = order
                    + worth(a)
                    - worth(b)
                    + byPrompt[prompt][a]
                    - byPrompt[prompt][b]
                    + byJudge[judge][a]
                    - byJudge[judge][b];
            Comparison vote = Comparison.of(name(a), name(b), lead + random.nextGaussian() > 0 ? 1 : -1)
                    .with("prompt", "p" + prompt)
                    .with("region", "r" + random.nextInt(4))
                    .with("batch", "b" + random.nextInt(12))
                    .with("zone", "z" + (judges > 0 ? judge / 2 : random.nextInt(100)));
            all.add(judges > 0 ? vote.by("j" + judge) : vote);
        }
        return all;
    }

    private double[][] effects(int levels, double sd, SplittableRandom random) {
        return Stream.generate(() -> DoubleStream.generate(() -> sd * random.nextGaussian())
                        .limit(objects)
                        .toArray())
                .limit(levels)
                .toArray(double[][]::new);
    }
}
