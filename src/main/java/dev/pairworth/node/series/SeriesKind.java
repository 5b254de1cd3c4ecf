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
import dev.pairworth.model.Period;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Worths that change in time. */
public final class SeriesKind extends NodeKind<Node.TimeEffect> {
    public SeriesKind() {
        super(Node.TimeEffect.class, "over time period process sd step");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.has("time");
    }

    @Override
    public Node.TimeEffect read(Declaration node) {
        return new Node.TimeEffect(
                node.name(),
                node.require("time", "").text(),
                node.choice("period", Period.YEAR),
                node.choice("process", Drift.RANDOM_WALK),
                node.require("sd", "half-normal(1)").sd(),
                node.require("step", "half-normal(0.5)").sd());
    }

    @Override
    public SettledNode settle(Node.TimeEffect node, Binder binder) {
        Timeline timeline = binder.frame().addTimeline(node.name(), node.time(), node.period());
        return keys -> {
            long[] numbers = keys.separateByPeriods(timeline);
            return allocation -> bind(node, timeline, numbers, allocation);
        };
    }

    @Override
    public List<Sketch> charts(Forecaster fitted) {
        return List.of(Trajectories.of(fitted));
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
