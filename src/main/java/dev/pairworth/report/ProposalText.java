package dev.pairworth.report;

import dev.pairworth.json.Json;
import dev.pairworth.report.json.ResultCodecs;
import dev.pairworth.result.Proposal;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Objects;

/** Pairs to compare, as text, JSON and a sheet to fill in. */
public final class ProposalText {
    private ProposalText() {}

    public static String of(Proposal proposal) {
        List<Proposal.Pair> pairs = proposal.pairs();
        boolean gains = !Double.isNaN(pairs.get(0).gain());
        TextTable table = Columns.of(pairs)
                .left("First", Proposal.Pair::first)
                .left("Second", Proposal.Pair::second)
                .left(gains || pairs.get(0).judge() == null ? "" : "Judge", ProposalText::judge)
                .right(gains ? "Gain" : "", pair -> Words.decimal(100 * pair.gain(), 3) + "%")
                .left(
                        pairs.stream().anyMatch(Proposal.Pair::joins) ? "Note" : "",
                        pair -> pair.joins() ? "never met, even through others" : "")
                .table();
        return table
                + Prose.paragraph(
                        gains
                                ? "The gain is the share of the uncertainty about the order that"
                                        + " a pair is expected to remove, once those above it are made."
                                : "Every object is in nearly equally many pairs, and about as often first as second.");
    }

    public static String json(Proposal proposal) {
        return Json.versioned()
                .put(
                        "pairs",
                        proposal.pairs(),
                        pair -> new Json()
                                .put("first", pair.first())
                                .put("second", pair.second())
                                .put("judge", pair.judge())
                                .put("gain", pair.gain())
                                .put("joins", pair.joins()))
                .putAll(ResultCodecs.REMARKS.write(proposal.remarks()))
                .toString();
    }

    /** The proposed pairs as a file in the plain form, with empty outcomes. */
    public static String csv(Proposal proposal) {
        Csv<Proposal.Pair> csv = new Csv<>();
        if (proposal.pairs().get(0).judge() != null) {
            csv.name("judge", ProposalText::judge);
        }
        return csv.name("first", Proposal.Pair::first)
                .name("second", Proposal.Pair::second)
                .plain("outcome", pair -> "")
                .write(proposal.pairs());
    }

    private static String judge(Proposal.Pair pair) {
        return Objects.requireNonNullElse(pair.judge(), "");
    }
}
