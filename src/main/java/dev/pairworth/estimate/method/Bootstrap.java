package dev.pairworth.estimate.method;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs replicates on threads, each on a stream of its own, and counts those that fail. See Efron (1979). */
public record Bootstrap(int count, long seed, Workers workers) {
    /** Leaving out more failed replicates than this share would bias the rest. */
    private static final double MAX_FAILED_SHARE = 0.1;

    /** What the replicates gave, without those that failed. */
    public record Replicates(List<double[]> values, int asked) {
        public Map<Statistic, Double> statistics() {
            return new TreeMap<>(Map.of(
                    Statistic.BOOTSTRAP, (double) asked, Statistic.BOOTSTRAP_FAILED, (double) (asked - values.size())));
        }

        public List<Message> flaws() {
            return asked - values.size() <= MAX_FAILED_SHARE * asked
                    ? List.of()
                    : List.of(Message.of(
                            (asked - values.size()) + " of " + Words.count(asked, "bootstrap replicate")
                                    + " had no finite estimate or did not converge,"
                                    + " so the standard errors are too small. Use ",
                            Flag.METHOD.set("bayes"),
                            "."));
        }
    }

    public Bootstrap withCount(int replicates) {
        return new Bootstrap(replicates, seed, workers);
    }

    public Replicates run(Function<Variates, Optional<double[]>> replicate) {
        Variates seeds = Variates.seeded(seed);
        List<Variates> streams = Stream.generate(seeds::split).limit(count).toList();
        List<Optional<double[]>> results = workers.during("bootstrap").map(count, b -> replicate.apply(streams.get(b)));
        return new Replicates(results.stream().flatMap(Optional::stream).toList(), count);
    }
}
