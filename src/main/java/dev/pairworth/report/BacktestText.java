package dev.pairworth.report;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Grades;
import dev.pairworth.json.Json;
import dev.pairworth.report.json.ResultCodecs;
import dev.pairworth.result.Backtest;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Prose;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.List;

/** A backtest as text, JSON and CSV. */
public final class BacktestText {
    private record Score(String name, double logLoss, double brier) {}

    private BacktestText() {}

    public static String of(Backtest backtest) {
        List<Backtest.Entry> all = backtest.forecasts();
        return Prose.paragraph("Forecast " + Words.count(backtest.comparisons(), "comparison") + " from "
                        + all.get(0).date() + " to " + all.get(all.size() - 1).date() + ", each "
                        + Words.keyword(backtest.every()) + "'s from those before it. " + backtest.model())
                + "\n"
                + Columns.of(List.of(
                                new Score("Pairworth", backtest.logLoss(), backtest.brier()),
                                new Score("Elo", backtest.baselineLogLoss(), backtest.baselineBrier())))
                        .left("Forecasts", Score::name)
                        .decimals("Log loss", 4, Score::logLoss)
                        .decimals("Brier", 4, Score::brier)
                        .table()
                + Prose.paragraph(
                        verdict(backtest) + " Elo was tuned on the same past. In the end, " + backtest.baseline() + ".")
                + "\n"
                + Columns.of(backtest.calibration())
                        .numbers("First side's chance", Words::percent, Backtest.Bin::forecast)
                        .numbers("It won", Words::percent, bin -> bin.observed().value())
                        .right(
                                "95% interval",
                                bin -> Words.percent(bin.observed().lower()) + " to "
                                        + Words.percent(bin.observed().upper()))
                        .right("Comparisons", bin -> Words.number(bin.comparisons()))
                        .table();
    }

    private static String verdict(Backtest backtest) {
        double difference = backtest.difference();
        return "Lower is better. The log loss is " + Words.decimal(Math.abs(difference), 4)
                + (difference <= 0 ? " below" : " above") + " Elo's"
                + (Double.isFinite(backtest.se())
                        ? ", with a standard error of " + Words.decimal(backtest.se(), 4)
                                + (Math.abs(difference) > 2 * backtest.se() ? "." : ", so that may be chance.")
                        : ".");
    }

    public static String json(Backtest backtest) {
        return Json.versioned()
                .put("comparisons", Json.count(backtest.comparisons()))
                .put("since", backtest.forecasts().get(0).date().toString())
                .put("every", backtest.every())
                .put("model", backtest.model())
                .put("log_loss", backtest.logLoss())
                .put("brier", backtest.brier())
                .put(
                        "baseline",
                        new Json()
                                .put("name", "Elo")
                                .put("log_loss", backtest.baselineLogLoss())
                                .put("brier", backtest.baselineBrier())
                                .put("tuning", backtest.baseline()))
                .put("difference", backtest.difference())
                .put("se", backtest.se())
                .put(
                        "calibration",
                        backtest.calibration(),
                        bin -> new Json()
                                .put("comparisons", Json.count(bin.comparisons()))
                                .put("forecast", bin.forecast())
                                .put("observed", bin.observed().value())
                                .put("observed_lower", bin.observed().lower())
                                .put("observed_upper", bin.observed().upper()))
                .putAll(ResultCodecs.REMARKS.write(backtest.remarks()))
                .toString();
    }

    /** A line for each comparison, so that equal ones repeat. */
    public static String csv(Backtest backtest) {
        return new Csv<Backtest.Entry>()
                .plain("date", each -> each.date().toString())
                .name("first", each -> each.comparison().first())
                .name("second", each -> each.comparison().second())
                .plain("outcome", each -> result(each.comparison()))
                .number("p_first", each -> each.chances().first())
                .number("p_tie", each -> each.chances().tie())
                .number("p_second", each -> each.chances().second())
                .number("elo_p_first", each -> each.elo().first())
                .number("elo_p_tie", each -> each.elo().tie())
                .number("elo_p_second", each -> each.elo().second())
                .write(backtest.forecasts().stream()
                        .flatMap(each -> Collections.nCopies(
                                (int) Math.ceil(each.comparison().count()), each)
                                .stream())
                        .toList());
    }

    private static String result(Comparison comparison) {
        return Grades.BINARY.spell(Integer.signum(comparison.outcome()));
    }
}
