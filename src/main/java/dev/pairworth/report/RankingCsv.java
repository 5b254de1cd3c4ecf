package dev.pairworth.report;

import dev.pairworth.result.Attribute;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rankings and judges for a spreadsheet. */
public final class RankingCsv {
    /** An object's entry on the board, or in a category. */
    private record Row(Board.Entry entry, String column, String category, Optional<Standing> unadjusted) {
        Standing standing() {
            return entry.standing();
        }
    }

    private RankingCsv() {}

    /** The board. Each category's rows follow the overall ones, whose two further columns are empty. */
    public static String of(Fit fit) {
        if (fit.isOfProfiles()) {
            return attributes(fit);
        }
        Map<String, Standing> unadjusted =
                fit.unadjusted().stream().collect(Collectors.toMap(Standing::object, each -> each));
        List<Row> rows = new ArrayList<>();
        for (Board.Entry entry : fit.board().entries()) {
            rows.add(new Row(
                    entry,
                    "",
                    "",
                    Optional.ofNullable(unadjusted.get(entry.standing().object()))));
        }
        for (Category category : fit.categories()) {
            category.entries()
                    .forEach(entry -> rows.add(new Row(entry, category.column(), category.name(), Optional.empty())));
        }
        Csv<Row> csv = board();
        if (!unadjusted.isEmpty()) {
            csv.number(
                    "unadjusted_rank",
                    row -> row.unadjusted()
                            .map(before -> (double) before.rank())
                            .orElse(Double.NaN));
            csv.number(
                    "unadjusted_worth",
                    row -> row.unadjusted()
                            .map(before -> before.worth().estimate())
                            .orElse(Double.NaN));
        }
        if (!fit.categories().isEmpty()) {
            csv.name("column", Row::column).name("category", Row::category);
        }
        return csv.write(rows);
    }

    private static Csv<Row> board() {
        return new Csv<Row>()
                .number("rank", row -> row.standing().rank())
                .name("object", row -> row.standing().object())
                .number("worth", row -> row.standing().worth().estimate())
                .number("sd", row -> row.standing().worth().sd())
                .number("lower", row -> row.standing().worth().lower())
                .number("upper", row -> row.standing().worth().upper())
                .number("rank_lower", row -> row.standing().rankLower())
                .number("rank_upper", row -> row.standing().rankUpper())
                .number("p_best", row -> row.standing().pBest())
                .number("group", row -> row.standing().group())
                .estimate("elo", row -> row.entry().elo())
                .number("comparisons", row -> row.entry().comparisons())
                .number("wins", row -> row.entry().wins())
                .number("ties", row -> row.entry().ties())
                .number("losses", row -> row.entry().losses())
                .plain("last_date", row -> row.entry().lastDate().orElse(""));
    }

    private static String attributes(Fit fit) {
        return new Csv<Attribute>()
                .name("attribute", Attribute::name)
                .name("level", Attribute::level)
                .name("base", Attribute::base)
                .number("coefficient", each -> each.coefficient().estimate())
                .number("lower", each -> each.coefficient().lower())
                .number("upper", each -> each.coefficient().upper())
                .estimate(
                        "sd_among_judges",
                        each -> each.sdAmongJudges().map(Parameter::interval).orElse(Estimate.UNKNOWN))
                .write(fit.attributes());
    }

    public static String judges(Fit fit) {
        return new Csv<JudgeReliability>()
                .name("judge", JudgeReliability::judge)
                .plain("verdict", judge -> Words.keyword(judge.verdict()))
                .number("comparisons", JudgeReliability::comparisons)
                .estimate("reliability", JudgeReliability::reliability)
                .estimate("position_bias", judge -> judge.positionBias().orElse(Estimate.UNKNOWN))
                .number("both_orders", JudgeReliability::bothOrders)
                .number("self_agreement", JudgeReliability::selfAgreement)
                .write(fit.judges());
    }

    /** A row for each judge and object. */
    public static String judgeWorths(List<String> judges, List<String> objects, double[][] means, double[][] sds) {
        int n = objects.size();
        return new Csv<Integer>()
                .name("judge", k -> judges.get(k / n))
                .name("object", k -> objects.get(k % n))
                .plain("worth", k -> Float.toString((float) means[k / n][k % n]))
                .plain("sd", k -> Float.toString((float) sds[k / n][k % n]))
                .write(IntStream.range(0, judges.size() * n).boxed().toList());
    }
}
