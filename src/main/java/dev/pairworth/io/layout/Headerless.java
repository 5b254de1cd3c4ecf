package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What can be told of a file without a header. */
final class Headerless {
    private Headerless() {}

    static ReadOptions byPosition(Header header, ReadOptions options) {
        if (options.columns().containsKey(Role.FIRST) || options.columns().containsKey(Role.WINNER)) {
            return options;
        }
        if (header.size() == 2) {
            return options.withColumn(Role.WINNER, "1").withColumn(Role.LOSER, "2");
        }
        if (header.size() == 3 && !options.columns().containsValue("3")) {
            return options.withColumn(Role.FIRST, "1")
                    .withColumn(Role.SECOND, "2")
                    .withColumn(Role.OUTCOME, "3");
        }
        throw header.error("without a header, " + Words.count(header.size(), "column")
                        + " could mean anything. Give their numbers, as in --winner 1 --loser 2, or --first 1 --second 2 --outcome 3. With the first, this line would mean that "
                        + firstRow(header, 1) + ".")
                .advising(
                        Role.FIRST.set(""),
                        Role.SECOND.set(""),
                        Role.OUTCOME.set(""),
                        Role.WINNER.set(""),
                        Role.LOSER.set(""));
    }

    static boolean lacksHeader(Header absent) {
        List<Line> rows = absent.sample();
        return IntStream.of(0, 1).allMatch(c -> !rows.get(0).text(c).isEmpty())
                && rows.stream()
                        .skip(1)
                        .anyMatch(row -> !Collections.disjoint(
                                List.of(row.text(0), row.text(1)),
                                List.of(rows.get(0).text(0), rows.get(0).text(1))))
                && !Collections.disjoint(absent.values(0), absent.values(1));
    }

    static String firstRow(Header absent, int outcome) {
        return Words.result(
                absent.sample().get(0).text(0), absent.sample().get(0).text(1), outcome);
    }
}
