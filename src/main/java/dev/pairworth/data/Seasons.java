package dev.pairworth.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The seasons of a calendar, from its breaks. Whether a day opens one depends only on the days before it.
 *
 * @param starts the first day of each, counted from 1970
 * @param lastDay the calendar's last
 */
@Internal
public record Seasons(long[] starts, long lastDay) {
    private static final int SHORTEST_BREAK = 40;
    private static final int SHORTEST_SEASON = 60;

    /** A break is also so many times the median of the next number of gaps before it. */
    private static final int TIMES_USUAL = 4;

    private static final int GAPS = 9;
    private static final int YEAR = 365;
    private static final double UNUSUAL = 1.5;

    public static Seasons of(long[] days) {
        long[] played = Arrays.stream(days).sorted().distinct().toArray();
        LongStream.Builder starts = LongStream.builder().add(played[0]);
        long start = played[0];
        for (int k = 2; k < played.length; k++) {
            long gap = played[k] - played[k - 1];
            if (gap >= SHORTEST_BREAK
                    && played[k - 1] - start >= SHORTEST_SEASON
                    && gap >= TIMES_USUAL * medianGap(played, Math.max(0, k - 1 - GAPS), k - 1)) {
                start = played[k];
                starts.add(start);
            }
        }
        return new Seasons(starts.build().toArray(), played[played.length - 1]);
    }

    /** A day's season, from 0. Later ones are expected at the usual interval, or up to a month early. */
    public int number(long day) {
        int last = starts.length - 1;
        if (day <= lastDay) {
            int found = Arrays.binarySearch(starts, day);
            return Math.max(0, found >= 0 ? found : -found - 2);
        }
        return day < start(last + 1) ? last : last + 1 + (int) ((day - start(last + 1)) / interval());
    }

    /** The first day of a season. */
    public long start(long number) {
        int last = starts.length - 1;
        return number <= last
                ? starts[(int) Math.max(0, number)]
                : Math.max(lastDay + SHORTEST_BREAK, starts[last] + interval() - 30) + (number - last - 1) * interval();
    }

    /** Whether there are three or more, of which nearly all are about equally long. Other breaks are no seasons. */
    public boolean areRegular() {
        double usual = (double) interval();
        long odd = IntStream.range(1, starts.length)
                .mapToDouble(k -> (double) (starts[k] - starts[k - 1]) / usual)
                .filter(ratio -> ratio < 1 / UNUSUAL || ratio > UNUSUAL)
                .count();
        return starts.length >= 3
                && odd <= starts.length / 5
                && (double) (lastDay - starts[starts.length - 1]) <= UNUSUAL * usual;
    }

    private long interval() {
        return starts.length < 2 ? YEAR : medianGap(starts, 0, starts.length - 1);
    }

    private static long medianGap(long[] sorted, int from, int to) {
        long[] gaps = IntStream.range(from, to)
                .mapToLong(k -> sorted[k + 1] - sorted[k])
                .sorted()
                .toArray();
        return gaps[gaps.length / 2];
    }
}
