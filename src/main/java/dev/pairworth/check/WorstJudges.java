package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the judges whose answers the model finds least probable. */
final class WorstJudges {
    private static final int LISTED = 10;

    private WorstJudges() {}

    /** A score is a sum over a judge's answers, so its departure from the mean is divided by the root of their number. */
    static List<Checks.Judge> of(Fit fit, double[] scores, long[] circles) {
        Comparisons data = fit.setup().data();
        double[] counts = new double[scores.length];
        double[] decided = new double[scores.length];
        double[] agreed = new double[scores.length];
        for (int r = 0; r < data.size(); r++) {
            double lead = worth(fit, data.first(r)) - worth(fit, data.second(r));
            counts[data.judge(r)] += data.count(r);
            decided[data.judge(r)] += data.outcome(r) == 0 ? 0 : data.count(r);
            agreed[data.judge(r)] += lead * data.outcome(r) > 0 ? data.count(r) : 0;
        }
        double mean = Vectors.sum(scores, 0, scores.length) / data.total();
        double[] gaps = IntStream.range(0, scores.length)
                .mapToDouble(s -> counts[s] == 0 ? 0 : (scores[s] - mean * counts[s]) / Math.sqrt(counts[s]))
                .toArray();
        double sd = Math.sqrt(Vectors.dot(gaps, gaps) / (gaps.length - 1));
        return IntStream.range(0, gaps.length)
                .filter(s -> gaps[s] < -1e-9)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> gaps[s]))
                .limit(LISTED)
                .map(s -> new Checks.Judge(
                        data.judges().get(s),
                        counts[s],
                        scores[s] / counts[s],
                        gaps[s] / sd,
                        agreed[s] / decided[s],
                        circles[s]))
                .toList();
    }

    private static double worth(Fit fit, int side) {
        Comparisons data = fit.setup().data();
        return IntStream.range(0, data.sideSize(side))
                .mapToDouble(k -> fit.parameters().get(data.member(side, k)).estimate())
                .sum();
    }
}
