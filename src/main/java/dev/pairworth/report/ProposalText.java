package dev.pairworth.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.json.Json;
import dev.pairworth.report.json.ResultCodecs;
import dev.pairworth.result.Proposal;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Pairs to compare, as text, JSON and a sheet to fill in. */
public final class ProposalText {
    private ProposalText() {}

    public static String of(Proposal proposal) {
        List<Proposal.Pair> pairs = proposal.pairs();
        boolean gains = !Double.isNaN(pairs.get(0).gain());
        TextTable table = new TextTable(
                "lllrl",
                List.of(
                        "First",
                        "Second",
                        gains || pairs.get(0).judge() == null ? "" : "Judge",
                        gains ? "Gain" : "",
                        pairs.stream().anyMatch(Proposal.Pair::joins) ? "Note" : ""));
        pairs.forEach(pair -> table.add(List.of(
                pair.first(),
                pair.second(),
                Objects.requireNonNullElse(pair.judge(), ""),
                Words.decimal(100 * pair.gain(), 3) + "%",
                pair.joins() ? "never met, even through others" : "")));
        return table
                + Prose.paragraph(
                        gains
                                ? "The gain is the share of the uncertainty about the order that a pair is expected to remove, once those above it are made."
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

    /** In the plain form, with empty outcomes. */
    public static String csv(Proposal proposal) {
        StringWriter text = new StringWriter();
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text);
        int from = proposal.pairs().get(0).judge() == null ? 1 : 0;
        csv.writeRecord(List.of("judge", "first", "second", "outcome").subList(from, 4));
        proposal.pairs()
                .forEach(pair -> csv.writeRecord(
                        Stream.of(Objects.requireNonNullElse(pair.judge(), ""), pair.first(), pair.second(), "")
                                .skip(from)
                                .map(Words::inert)
                                .toList()));
        return text.toString();
    }
}
