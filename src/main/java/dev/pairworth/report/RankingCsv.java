package dev.pairworth.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rankings and judges for a spreadsheet. */
public final class RankingCsv {
    private static final List<String> HEADER = Texts.words(
            "rank object worth sd lower upper rank_lower rank_upper p_best group elo elo_lower elo_upper comparisons wins ties losses last_date");

    private RankingCsv() {}

    /** The board. Each category's rows follow the overall ones, whose two further columns are empty. */
    public static String of(Fit fit) {
        if (fit.isOfProfiles()) {
            return attributes(fit);
        }
        List<Category> categories = fit.categories();
        Map<String, Standing> unadjusted =
                fit.unadjusted().stream().collect(Collectors.toMap(Standing::object, each -> each));
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<List<String>, List<String>> add = (cells, category) ->
                rows.add(Stream.concat(cells.stream(), categories.isEmpty() ? Stream.empty() : category.stream())
                        .toList());
        add.accept(
                Stream.concat(
                                HEADER.stream(),
                                unadjusted.isEmpty()
                                        ? Stream.empty()
                                        : Stream.of("unadjusted_rank", "unadjusted_worth"))
                        .toList(),
                List.of("column", "category"));
        for (Board.Entry entry : fit.board().entries()) {
            Stream<String> before = Stream.ofNullable(
                            unadjusted.get(entry.standing().object()))
                    .flatMap(standing ->
                            figures(standing.rank(), standing.worth().estimate()));
            add.accept(Stream.concat(cells(entry), before).toList(), List.of("", ""));
        }
        for (Category category : categories) {
            category.entries()
                    .forEach(entry -> add.accept(
                            Stream.concat(cells(entry), unadjusted.isEmpty() ? Stream.empty() : Stream.of("", ""))
                                    .toList(),
                            List.of(Words.inert(category.column()), Words.inert(category.name()))));
        }
        return write(rows);
    }

    private static String attributes(Fit fit) {
        List<List<String>> rows = new ArrayList<>(
                List.of(
                        Texts.words(
                                "attribute level base coefficient lower upper sd_among_judges sd_among_judges_lower sd_among_judges_upper")));
        fit.attributes()
                .forEach(each -> rows.add(Stream.of(
                                Stream.of(each.name(), each.level(), each.base())
                                        .map(Words::inert),
                                figures(each.coefficient().interval()),
                                figures(each.sdAmongJudges()
                                        .map(Parameter::interval)
                                        .orElse(Estimate.UNKNOWN)))
                        .flatMap(cells -> cells)
                        .toList()));
        return write(rows);
    }

    public static String judges(Fit fit) {
        return write(Stream.concat(
                        Stream.of(
                                Texts.words("judge verdict comparisons reliability reliability_lower reliability_upper"
                                        + " position_bias position_bias_lower position_bias_upper"
                                        + " both_orders self_agreement")),
                        fit.judges().stream()
                                .map(judge -> Stream.of(
                                                Stream.of(Words.inert(judge.judge()), Words.keyword(judge.verdict())),
                                                figures(judge.comparisons()),
                                                figures(judge.reliability()),
                                                figures(judge.positionBias().orElse(Estimate.UNKNOWN)),
                                                figures(judge.bothOrders(), judge.selfAgreement()))
                                        .flatMap(cells -> cells)
                                        .toList()))
                .toList());
    }

    /** A row for each judge and object. */
    public static String judgeWorths(List<String> judges, List<String> objects, double[][] means, double[][] sds) {
        List<List<String>> rows = new ArrayList<>(List.of(Texts.words("judge object worth sd")));
        for (int s = 0; s < judges.size(); s++) {
            for (int i = 0; i < objects.size(); i++) {
                rows.add(List.of(
                        Words.inert(judges.get(s)),
                        Words.inert(objects.get(i)),
                        Float.toString((float) means[s][i]),
                        Float.toString((float) sds[s][i])));
            }
        }
        return write(rows);
    }

    private static Stream<String> cells(Board.Entry entry) {
        Standing standing = entry.standing();
        Parameter worth = standing.worth();
        return Stream.of(
                        Stream.of(Integer.toString(standing.rank()), Words.inert(standing.object())),
                        figures(
                                worth.estimate(),
                                worth.sd(),
                                worth.lower(),
                                worth.upper(),
                                standing.rankLower(),
                                standing.rankUpper(),
                                standing.pBest(),
                                standing.group()),
                        figures(entry.elo()),
                        figures(entry.comparisons(), entry.wins(), entry.ties(), entry.losses()),
                        Stream.of(entry.lastDate().orElse("")))
                .flatMap(cells -> cells);
    }

    private static Stream<String> figures(Estimate estimate) {
        return figures(estimate.value(), estimate.lower(), estimate.upper());
    }

    private static Stream<String> figures(double... values) {
        return Arrays.stream(values).mapToObj(value -> Double.isFinite(value) ? Words.exact(value) : "");
    }

    private static String write(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        rows.forEach(CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text)::writeRecord);
        return text.toString();
    }
}
