package dev.pairworth.node.series;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Timeline;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.design.loading.Loading;
import dev.pairworth.math.Buckets;
import dev.pairworth.model.Drift;
import dev.pairworth.model.Node;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Binds a node of worths that change in time. */
public final class SeriesBinder {
    private SeriesBinder() {}

    public static SettledNode settle(Node.TimeEffect node, Binder binder) {
        Timeline timeline = binder.frame().addTimeline(node.name(), node.time(), node.period());
        return keys -> {
            long[] numbers = keys.periods(timeline);
            return allocation -> bind(node, timeline, numbers, allocation);
        };
    }

    private static void bind(Node.TimeEffect node, Timeline timeline, long[] numbers, Allocation allocation) {
        Sides sides = allocation.sides();
        Comparisons data = sides.data();
        // The object goes in the high half of a cell's number, and the period in the low half.
        Sides.Cell cell = (row, object) ->
                ((long) object << Integer.SIZE) + numbers[sides.rows().source()[row]] - Integer.MIN_VALUE;
        int n = data.objects().size();
        long[] cells = sides.cells(
                cell,
                LongStream.range(0, n).map(object -> (object << Integer.SIZE) + timeline.last() - Integer.MIN_VALUE));
        Loading loading = sides.loading(cells, cell);
        Steps steps = new Steps(
                allocation.sds(node.name() + ".sd", node.sd(), 1),
                allocation.sds(node.name() + ".step", node.step(), 1),
                node.drift() == Drift.AR1);
        long[] ofCells = Arrays.stream(cells)
                .map(number -> (number & 0xFFFFFFFFL) + Integer.MIN_VALUE)
                .toArray();
        allocation.add(new SeriesEffect(
                node.name(),
                allocation.allocate(
                        node.name(),
                        "series",
                        Allocation.PLAIN,
                        cells.length,
                        c -> List.of(data.objects().get((int) (cells[c] >> Integer.SIZE)), timeline.label(ofCells[c]))),
                loading,
                timeline,
                steps,
                Buckets.of(cells.length, n, c -> (int) (cells[c] >> Integer.SIZE))
                        .start(),
                ofCells,
                allocation.information(loading, Channel.MEAN)));
    }
}
