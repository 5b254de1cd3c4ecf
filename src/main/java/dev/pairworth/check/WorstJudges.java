package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Order;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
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
        for (int r : Observations.starts(data)) {
            if (data.hasRankings()) {
                addOrder(fit, r, answers);
            } else {
                addPair(fit, r, answers);
            }
        }
        long[] circles = data.hasRankings() ? new long[0] : Triads.circlesByJudge(data);
        double[] counts = answers.counts();
        double[] sizes = answers.sizes();
        double mean = Vectors.sum(scores, 0, n) / (data.hasRankings() ? Vectors.sum(sizes, 0, n) : data.total());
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
                        data.hasRankings() ? -1 : circles[s]))
                .toList();
    }

    private static void addPair(Fit fit, int row, Answers answers) {
        Comparisons data = fit.setup().data();
        int judge = data.judge(row);
        double lead = worth(fit, data.first(row)) - worth(fit, data.second(row));
        answers.counts()[judge] += data.count(row);
        answers.sizes()[judge] += data.count(row);
        answers.decided()[judge] += data.outcome(row) == 0 ? 0 : data.count(row);
        answers.agreed()[judge] += lead * data.outcome(row) > 0 ? data.count(row) : 0;
    }

    /** A long ranking is less probable than a short one whoever gives it, so its size is the bits that it takes to tell. */
    private static void addOrder(Fit fit, int start, Answers answers) {
        Comparisons data = fit.setup().data();
        int judge = data.judge(start);
        double count = data.observed(start);
        int[] ends = Order.ends(data, start);
        double[] worths = IntStream.concat(
                        IntStream.of(data.first(start)),
                        Observations.rows(data, start).map(data::second))
                .mapToDouble(side -> worth(fit, side))
                .toArray();
        answers.counts()[judge] += count;
        answers.sizes()[judge] += count * Observations.logOutcomes(ends) / Math.log(2);
        for (int place = 0, ahead = 0; place < ends.length; place++) {
            for (; ahead < ends[place]; ahead++) {
                for (int behind = ends[place]; behind < worths.length; behind++) {
                    answers.decided()[judge] += count;
                    answers.agreed()[judge] += worths[ahead] > worths[behind] ? count : 0;
                }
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
