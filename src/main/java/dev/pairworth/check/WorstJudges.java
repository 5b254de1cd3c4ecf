package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Order;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the judges whose answers the model finds least probable. */
final class WorstJudges {
    private static final int LISTED = 10;

    /**
     * What each judge answered.
     *
     * @param sizes the sum of the answers' sizes, with 1 for a pair
     * @param decided the pairs whose order is known
     * @param agreed those of them that follow the ranking
     */
    private record Answers(double[] counts, double[] sizes, double[] decided, double[] agreed) {}

    private WorstJudges() {}

    /** A score is a sum over a judge's answers, so its departure from the mean is divided by the root of their size. */
    static List<Checks.Judge> of(Fit fit, double[] scores) {
        Comparisons data = fit.setup().data();
        int n = scores.length;
        Answers answers = new Answers(new double[n], new double[n], new double[n], new double[n]);
        for (int start : data.starts()) {
            add(fit, start, answers);
        }
        long[] circles = Observations.circlesByJudge(data);
        double[] counts = answers.counts();
        double[] sizes = answers.sizes();
        double mean = Vectors.sum(scores, 0, n) / Vectors.sum(sizes, 0, n);
        double[] gaps = IntStream.range(0, scores.length)
                .mapToDouble(s -> sizes[s] == 0 ? 0 : (scores[s] - mean * sizes[s]) / Math.sqrt(sizes[s]))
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
                        fit.isOfProfiles() ? Double.NaN : answers.agreed()[s] / answers.decided()[s],
                        circles[s]))
                .toList();
    }

    /** A long ranking is less probable than a short one whoever gives it, so its size is its bits. */
    private static void add(Fit fit, int start, Answers answers) {
        Comparisons data = fit.setup().data();
        int judge = data.judge(start);
        double count = data.observed(start);
        double[] worths = Arrays.stream(Order.sides(data, start))
                .mapToDouble(side -> worth(fit, side))
                .toArray();
        answers.counts()[judge] += count;
        answers.sizes()[judge] += Observations.bits(data, start);
        for (int a = 0; a < worths.length; a++) {
            for (int b = a + 1, outcome = 0; b < worths.length; b++) {
                outcome += data.outcome(start + b - 1);
                answers.decided()[judge] += outcome == 0 ? 0 : count;
                answers.agreed()[judge] += outcome * (worths[a] - worths[b]) > 0 ? count : 0;
            }
        }
    }

    private static double worth(Fit fit, int side) {
        Comparisons data = fit.setup().data();
        return IntStream.range(0, data.sideSize(side))
                .mapToDouble(k -> fit.parameters().get(data.member(side, k)).estimate())
                .sum();
    }
}
