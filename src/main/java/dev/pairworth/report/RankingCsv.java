package dev.pairworth.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.io.StringWriter;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A ranking for a spreadsheet. */
public final class RankingCsv {
    private RankingCsv() {}

    public static String of(Fit fit) {
        StringWriter text = new StringWriter();
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text);
        csv.writeRecord(
                "rank", "object", "worth", "sd", "lower", "upper", "rank_lower", "rank_upper", "p_best", "group");
        for (Standing standing : fit.ranking()) {
            Parameter worth = standing.worth();
            Stream<String> figures = DoubleStream.of(
                            worth.estimate(),
                            worth.sd(),
                            worth.lower(),
                            worth.upper(),
                            standing.rankLower(),
                            standing.rankUpper(),
                            standing.pBest(),
                            standing.group())
                    .mapToObj(value -> Double.isFinite(value) ? Words.exact(value) : "");
            csv.writeRecord(
                    Stream.concat(Stream.of(Integer.toString(standing.rank()), Words.inert(standing.object())), figures)
                            .toList());
        }
        return text.toString();
    }
}
