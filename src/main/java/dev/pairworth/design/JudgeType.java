package dev.pairworth.design;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A judge who stands for a share of all judges, whose covariates are the same or near. */
public record JudgeType(int judge, double share) {
    /**
     * One for each set of judges that the order takes as equal. If those are too many, a systematic sample along it.
     */
    public static List<JudgeType> of(int judges, Comparator<Integer> order, int most) {
        List<Integer> sorted = IntStream.range(0, judges).boxed().sorted(order).toList();
        List<JudgeType> all = merge(sorted, order);
        return all.size() <= most
                ? all
                : merge(
                        IntStream.range(0, most)
                                .mapToObj(k -> sorted.get((int) ((k + 0.5) * judges / most)))
                                .toList(),
                        order);
    }

    private static List<JudgeType> merge(List<Integer> judges, Comparator<Integer> order) {
        Map<Integer, Double> shares = new TreeMap<>(order);
        judges.forEach(judge -> shares.merge(judge, 1.0 / judges.size(), Double::sum));
        return shares.entrySet().stream()
                .map(entry -> new JudgeType(entry.getKey(), entry.getValue()))
                .toList();
    }
}
