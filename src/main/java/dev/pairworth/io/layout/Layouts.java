package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Limits;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises the layout of a sheet. */
public final class Layouts {
    private Layouts() {}

    /**
     * The layout under the first row that makes sense as a header.
     *
     * @throws InputException if there is none, for the reason that the likeliest header gives
     */
    public static Layout of(Sheet sheet, ReadOptions options) {
        if (!options.hasHeader()) {
            Header header = Header.absent(sheet);
            Optional<Layout> matrix = options.columns().isEmpty() && header.size() > 3
                    ? MatrixLayout.unnamed(sheet, options)
                    : Optional.empty();
            return matrix.orElseGet(() -> under(header, byPosition(header, options)));
        }
        Header likeliest = Header.likeliest(sheet);
        boolean byNumber = options.columns().values().stream().anyMatch(name -> name.matches("\\d+"));
        for (Header header : byNumber ? List.<Header>of() : Header.candidates(sheet)) {
            Optional<Layout> layout = tryUnder(header, options);
            // Below the likeliest header lie data, which may look like one: "a,b,winner".
            if (layout.isPresent() && (header.line() <= likeliest.line() || followsNotes(likeliest, header))) {
                return layout.get();
            }
        }
        try {
            return under(likeliest, options);
        } catch (InputException e) {
            if (!options.columns().isEmpty() || options.isMatchups()) {
                throw e;
            }
            return withoutHeader(sheet, options)
                    .orElseThrow(() -> diagnose(likeliest, options).orElse(e));
        }
    }

    /** A better reason than that the columns are not understood, if there is one. */
    private static Optional<InputException> diagnose(Header header, ReadOptions options) {
        Optional<Header> late = Header.among(header.sheet(), Limits.TITLE_ROWS + 1, 10 * Limits.TITLE_ROWS)
                .filter(each -> Twins.in(header).isEmpty()
                        && !Twins.in(each).isEmpty()
                        && followsNotes(header, each)
                        && tryUnder(each, options).isPresent())
                .findFirst();
        if (late.isPresent()) {
            return Optional.of(late.get()
                    .error("this looks like the header, but at most " + Words.count(Limits.TITLE_ROWS, "row")
                            + " may stand above it. Remove them."));
        }
        int game = IntStream.range(0, header.size())
                .filter(c -> Vocabulary.GAME_ID.matcher(header.key(c)).matches())
                .findFirst()
                .orElse(-1);
        boolean placed = header.find(Vocabulary.OBJECT, c -> true) >= 0
                || IntStream.range(0, header.size())
                        .anyMatch(c -> Vocabulary.PLACE.matcher(header.key(c)).matches());
        if (game >= 0
                && placed
                && Twins.in(header).isEmpty()
                && Set.copyOf(header.values(game)).size() < header.values(game).size()) {
            return Optional.of(
                    header.error(
                            "this has a row for each who took part in each " + header.quoted(game)
                                    + ", as races and rankings of more than two do, and Pairworth does not read those. Give a row for each comparison of two."));
        }
        Optional<Twins> three = Twins.in(header).stream()
                .filter(pair -> pair.third(header) >= 0
                        && !header.holdsNumbers(pair.first())
                        && !Collections.disjoint(header.values(pair.first()), header.values(pair.third(header))))
                .findFirst();
        if (three.isPresent()) {
            return Optional.of(ThirdSide.refusal(header, three.get().third(header)));
        }
        Header absent = Header.absent(header.sheet());
        if (absent.size() > 2 && lacksHeader(absent)) {
            return Optional.of(absent.error(
                            "this row looks like a comparison and not like a header. Add --no-header if the first three columns are two sides and a verdict. With --no-header --winner 1 --loser 2, it would mean that "
                                    + firstRow(absent, 1) + ".")
                    .advising(Flag.NO_HEADER.any()));
        }
        return Optional.empty();
    }

    public static boolean holdsComparisons(Sheet sheet, ReadOptions options) {
        try {
            of(sheet, options);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Whether the wide rows above a header are notes, and not data whose header was not understood. */
    private static boolean followsNotes(Header likeliest, Header header) {
        return Twins.in(likeliest).isEmpty()
                && !header.sample().isEmpty()
                && IntStream.range(0, header.size())
                        .noneMatch(c -> header.values(c).contains(header.name(c)));
    }

    private static Optional<Layout> tryUnder(Header header, ReadOptions options) {
        try {
            return Optional.of(under(header, options));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static Layout under(Header header, ReadOptions options) {
        boolean sidesGiven = Stream.of(Role.FIRST, Role.WINNER).anyMatch(options.columns()::containsKey);
        boolean plain = header.withKey("first") >= 0 && header.withKey("second") >= 0 && header.withKey("outcome") >= 0;
        Optional<Layout> matrix = sidesGiven || plain ? Optional.empty() : MatrixLayout.find(header, options);
        if (matrix.isPresent()) {
            return matrix.get();
        }
        Supplier<Optional<Layout>> survey = () -> sidesGiven ? Optional.empty() : SurveyLayout.find(header, options);
        try {
            return RowLayout.find(header, options)
                    .or(survey)
                    .orElseThrow(() -> header.error(
                                    "it is not clear which columns name the objects compared. The columns are "
                                            + Words.and(header.names().stream()
                                                    .map(Words::quote)
                                                    .toList())
                                            + (header.sheet().nested().isEmpty()
                                                    ? ""
                                                    : ", and the nested "
                                                            + Words.and(header.sheet().nested().stream()
                                                                    .map(Words::quote)
                                                                    .toList())
                                                            + ", which cannot be read")
                                            + (options.isMatchups()
                                                    ? ". Head them 'first' and 'second'."
                                                    : ". Name them with --first, --second and --outcome, or with --winner and --loser; or add --no-header if this row is data."))
                            .advising(
                                    Role.FIRST.set(""),
                                    Role.SECOND.set(""),
                                    Role.OUTCOME.set(""),
                                    Role.WINNER.set(""),
                                    Role.LOSER.set(""),
                                    Flag.NO_HEADER.any()));
        } catch (InputException e) {
            return survey.get().orElseThrow(() -> e);
        }
    }

    private static ReadOptions byPosition(Header header, ReadOptions options) {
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

    /** A matrix without names, or a list of winners and losers whose first row holds names that come again. */
    private static Optional<Layout> withoutHeader(Sheet sheet, ReadOptions options) {
        Header header = Header.absent(sheet);
        if (header.size() != 2 || !lacksHeader(header) || options.isDesign()) {
            return MatrixLayout.unnamed(sheet, options);
        }
        Layout layout = under(header, byPosition(header, options.withoutHeader()));
        return Optional.of((notices, start) -> {
            notices.add(
                    "The file has no header, so the first name in each row was taken for the winner. If it is the loser, add --no-header --winner 2 --loser 1; then line "
                            + header.line() + " would mean that " + firstRow(header, -1) + ".");
            return layout.read(notices, start);
        });
    }

    private static boolean lacksHeader(Header absent) {
        List<Line> rows = absent.sample();
        return IntStream.of(0, 1).allMatch(c -> !rows.get(0).text(c).isEmpty())
                && rows.stream()
                        .skip(1)
                        .anyMatch(row -> !Collections.disjoint(
                                List.of(row.text(0), row.text(1)),
                                List.of(rows.get(0).text(0), rows.get(0).text(1))))
                && !Collections.disjoint(absent.values(0), absent.values(1));
    }

    private static String firstRow(Header absent, int outcome) {
        return Words.result(
                absent.sample().get(0).text(0), absent.sample().get(0).text(1), outcome);
    }
}
