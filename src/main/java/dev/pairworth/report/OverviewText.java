package dev.pairworth.report;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.Reading;
import dev.pairworth.json.Json;
import dev.pairworth.report.json.FitJson;
import dev.pairworth.report.json.ResultCodecs;
import dev.pairworth.report.text.RecordText;
import dev.pairworth.report.text.SetupText;
import dev.pairworth.result.Overview;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a file was understood, as text and as JSON. */
final class OverviewText {
    private static final int FIRST_ROWS = 5;
    private static final int LONGEST_RANKING = 100;
    private static final int MOST_OBJECTS = 60;

    private OverviewText() {}

    static String of(Overview overview) {
        Comparisons data = overview.data();
        List<Overview.Entry> all = overview.objects();
        boolean apart = all.stream().anyMatch(entry -> entry.group() > 1);
        List<Overview.Entry> ends = IntStream.range(0, all.size())
                .filter(k -> k < MOST_OBJECTS / 2 || k >= all.size() - MOST_OBJECTS / 2)
                .mapToObj(all::get)
                .toList();
        List<String> record = RecordText.headers(data);
        TextTable table = Columns.of(ends)
                .left(Profiles.areIn(data) ? "Slot" : "Object", Overview.Entry::object)
                .numbers(data.hasRankings() ? "Observations" : "", Words::number, OverviewText::total)
                .cells(record.get(0), entry -> RecordText.cell(data, entry.wins(), total(entry)))
                .cells(record.get(1), entry -> RecordText.cell(data, entry.ties(), total(entry)))
                .cells(record.get(2), entry -> RecordText.cell(data, entry.losses(), total(entry)))
                .integers(apart ? "Group" : "", Overview.Entry::group)
                .table();
        return Prose.paragraph(SetupText.data(data))
                + sentence("", data.reading().layout(), "")
                + sentence(
                        "Other columns: ",
                        Words.and(data.reading().otherColumns().stream()
                                .filter(column -> !(Profiles.areIn(data)
                                        && Profiles.attributes(data).contains(column)))
                                .map(Words::quote)
                                .toList()),
                        ".")
                + (data.reading().flags().isEmpty()
                        ? ""
                        : "\nThese flags pin this reading:\n  "
                                + ReadFlags.typed(data.reading().flags()) + "\n")
                + "\nThe first rows, with equal ones counted together:\n"
                + firstRows(data).stream().map(row -> "  " + row + "\n").collect(Collectors.joining()) + "\n" + table
                + sentence("", RecordText.legend(data).strip(), "")
                + (all.size() > MOST_OBJECTS
                        ? Prose.paragraph("Only the " + MOST_OBJECTS
                                + " with the largest and the smallest shares of wins are shown; --json has all.")
                        : "")
                + sentence(
                        data.hasRankings() ? "Never behind another: " : "Won every comparison: ",
                        Words.and(overview.wonAll()),
                        ".")
                + sentence(
                        data.hasRankings() ? "Never ahead of another: " : "Lost every comparison: ",
                        Words.and(overview.lostAll()),
                        ".");
    }

    private static double total(Overview.Entry entry) {
        return entry.wins() + entry.ties() + entry.losses();
    }

    static String json(Overview overview) {
        return reading(
                        Json.versioned().put("data", FitJson.summary(overview.data())),
                        overview.data().reading())
                .put("other_columns", overview.data().reading().otherColumns())
                .put("first_rows", firstRows(overview.data()))
                .put(
                        "objects",
                        overview.objects(),
                        entry -> new Json()
                                .put("object", entry.object())
                                .put("wins", Json.count(entry.wins()))
                                .put("ties", Json.count(entry.ties()))
                                .put("losses", Json.count(entry.losses()))
                                .put("group", entry.group()))
                .put("won_all", overview.wonAll())
                .put("lost_all", overview.lostAll())
                .put("notices", overview.remarks().notices())
                .put("warnings", overview.remarks().warnings())
                .put("remedies", ResultCodecs.REMEDIES.write(overview.remarks().remedies()))
                .toString();
    }

    static Json reading(Json json, Reading reading) {
        return json.put("flags", ReadFlags.words(reading.flags())).put("first_row", reading.firstRow());
    }

    private static String sentence(String before, String text, String after) {
        return text.isEmpty() ? "" : Prose.paragraph(before + text + after);
    }

    private static String firstRow(Observation row) {
        return Words.printable(Words.shorten(row.spelled(), LONGEST_RANKING))
                + (row.judge() == null ? "" : ", judged by " + Words.printable(row.judge()))
                + (row.count() == 1 ? "" : " (" + Words.count(row.count(), "time") + ")");
    }

    private static List<String> firstRows(Comparisons data) {
        if (data.hasRankings()) {
            List<Observation> all = data.observations();
            return all.subList(0, Math.min(FIRST_ROWS, all.size())).stream()
                    .map(OverviewText::firstRow)
                    .toList();
        }

        return IntStream.range(0, Math.min(FIRST_ROWS, data.size()))
                .mapToObj(data::get)
                .map(row -> {
                    double home = Numbers.parse(row.covariates().getOrDefault(Comparisons.HOME, "0"));
                    return Words.result(row.first(), row.second(), row.outcome())
                            + (data.grades().strongest() > 1 && row.outcome() != 0
                                    ? " by grade " + Math.abs(row.outcome())
                                    : "")
                            + (data.reading().isWide()
                                    ? " in " + Words.quote(row.covariates().getOrDefault(Reading.CRITERION, ""))
                                    : "")
                            + (Math.abs(home) == 1
                                    ? ", with " + Words.printable(home > 0 ? row.first() : row.second()) + " at home"
                                    : "")
                            + (row.judge() == null ? "" : ", judged by " + Words.printable(row.judge()))
                            + (row.count() == 1 ? "" : " (" + Words.count(row.count(), "time") + ")");
                })
                .toList();
    }
}
