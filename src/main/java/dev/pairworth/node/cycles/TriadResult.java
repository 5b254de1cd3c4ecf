package dev.pairworth.node.cycles;

import static dev.pairworth.json.Codec.NUMBER;
import static dev.pairworth.json.Codec.TEXT;
import static dev.pairworth.report.json.ResultCodecs.estimate;

import dev.pairworth.json.ObjectCodec;
import dev.pairworth.model.Cycles;
import dev.pairworth.node.kind.Fitted;
import dev.pairworth.node.kind.NodeResult;
import dev.pairworth.report.text.TableCells;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Triad;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says how much of the variation is cyclic, and which triads are circular. */
record TriadResult() implements NodeResult<Triad> {
    /** Even among equals with tiny cycles, a triad goes round one way at most half of the time. */
    private static final double PROBABLE = 0.5;

    private static final int FEWEST_LISTED = 3;

    @Override
    public Found find(Fitted fitted) {
        return new Found(
                with(CircularTriads.of(fitted.fit(), fitted.design(), fitted.shown())),
                new Remarks(CircularTriads.notices(fitted.shown()), List.of(), true));
    }

    @Override
    public String key() {
        return "triads";
    }

    @Override
    public ObjectCodec<Triad> codec() {
        return json -> new Triad(
                json.field("objects", TEXT.list(), Triad::objects),
                json.field("probability", NUMBER, Triad::probability),
                json.inline(estimate("circulation"), Triad::circulation));
    }

    @Override
    public Section section() {
        return new Section("cycles", "Cycles", Place.AFTER_HEAD_TO_HEAD);
    }

    @Override
    public Optional<String> proviso(Fit fit) {
        return Optional.of("Cycles, which no ranking shows, make up "
                + Words.roughChance(share(fit).value()) + " of the variation.");
    }

    @Override
    public List<Part> parts(Fit fit, List<Triad> triads) {
        List<Part> parts = new ArrayList<>();
        Estimate share = share(fit);
        long probable =
                triads.stream().filter(triad -> triad.probability() > PROBABLE).count();
        parts.add(new Part.Text(
                "Cycles make up " + Words.percent(share.value()) + " of the variation in the leads (95% interval "
                        + TableCells.range(share, Words::percent)
                        + "), and the ranking the rest. A worth is an object's average lead over all objects."
                        + (probable == 0 ? " No triad is more likely circular than not." : "")));
        if (!triads.isEmpty()) {
            parts.add(table(
                    triads.stream().limit(Math.max(FEWEST_LISTED, probable)).toList()));
            parts.add(new Part.Text("These are the likeliest circles: each object is favoured over the next,"
                    + " and the last over the first."
                    + " 'Circulation' is the sum of the three leads, which worths alone make zero."));
        }
        return parts;
    }

    private static Estimate share(Fit fit) {
        String node = fit.setup().model().nodes(Cycles.class).get(0).name();
        return fit.parameter(CycleEffect.shareOf(node)).interval();
    }

    private static TextTable table(List<Triad> triads) {
        return Columns.of(triads)
                .left(
                        "Triad",
                        triad -> triad.objects().stream()
                                .map(name -> Words.shorten(name, 30))
                                .collect(Collectors.joining(" > ")))
                .numbers("Chance circular", Words::chance, Triad::probability)
                .decimals("Circulation", 2, triad -> triad.circulation().value())
                .cells("95% interval", triad -> TableCells.interval(triad.circulation(), 2))
                .table();
    }
}
