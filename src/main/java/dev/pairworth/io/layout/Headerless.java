package dev.pairworth.io.layout;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Limits;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be told of a file without a header. */
public final class Headerless {
    private Headerless() {}

    /** Two columns are a winner and a loser, and three are two sides and a verdict, unless flags say otherwise. */
    public static ReadOptions byPosition(Header header, ReadOptions options) {
        if (options.columns().containsKey(Role.FIRST) || options.columns().containsKey(Role.WINNER)) {
            return options;
        }
        if (header.size() == 2) {
            return options.withColumn(Role.WINNER, "1").withColumn(Role.LOSER, "2");
        }
        return header.size() == 3 && !options.columns().containsValue("3")
                ? options.withColumn(Role.FIRST, "1")
                        .withColumn(Role.SECOND, "2")
                        .withColumn(Role.OUTCOME, "3")
                : options;
    }

    /** A list of winners and losers whose first row holds names that come again. */
    public static Optional<Layout> ofWinners(Sheet sheet, ReadOptions options) {
        Header header = Header.absent(sheet);
        if (header.size() != 2 || !lacksHeader(header) || options.isDesign()) {
            return Optional.empty();
        }
        return RowLayout.find(header, byPosition(header, options.withoutHeader()), false)
                .map(rows -> new Layout() {
                    @Override
                    public Comparisons read(List<Message> notices, long startNanos) {
                        Comparisons data = rows.read(notices, startNanos);
                        return data.withReading(data.reading()
                                .with(
                                        List.of(Flag.NO_HEADER.any(), Role.WINNER.set("1"), Role.LOSER.set("2")),
                                        List.of(),
                                        List.of()));
                    }

                    @Override
                    public List<Rival> rivals() {
                        return List.of(new Rival(
                                "The file has no header, so the first name in each row was taken for the winner.",
                                Flag.NO_HEADER.any(),
                                Role.WINNER.set("2"),
                                Role.LOSER.set("1")));
                    }
                });
    }

    /** Whether the wide rows above a header are notes, and not data whose header was not understood. */
    public static boolean followsNotes(Header likeliest, Header header) {
        return !header.sample().isEmpty()
                && header.names().stream()
                        .noneMatch(name -> name.matches("-?\\d+\\.\\d*[1-9]\\d*")
                                && header.values(header.names().indexOf(name)).stream()
                                        .anyMatch(text -> text.contains(".")))
                && IntStream.range(0, header.size())
                        .noneMatch(c -> header.values(c).contains(header.name(c)))
                && TwinColumns.in(likeliest).isEmpty();
    }

    /** The rows that look like a header of pairs, further down than one may stand. */
    public static Stream<Header> late(Header likeliest) {
        return Header.among(likeliest.sheet(), Limits.TITLE_ROWS + 1, 10 * Limits.TITLE_ROWS)
                .filter(each -> !TwinColumns.in(each).isEmpty() && followsNotes(likeliest, each));
    }

    private static boolean lacksHeader(Header absent) {
        List<Line> rows = absent.sample();
        List<String> first = List.of(rows.get(0).text(0), rows.get(0).text(1));
        return !first.contains("")
                && rows.stream().skip(1).anyMatch(row -> first.contains(row.text(0)) || first.contains(row.text(1)))
                && !Collections.disjoint(absent.values(0), absent.values(1));
    }
}
