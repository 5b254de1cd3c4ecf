package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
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
            return under(header, byPosition(header, options));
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
        return under(likeliest, options);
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
        throw header.error(
                        "without a header, " + Words.count(header.size(), "column")
                                + " could mean anything. Give their numbers, as in --winner 1 --loser 2, or --first 1 --second 2 --outcome 3.")
                .advising(
                        Role.FIRST.set(""),
                        Role.SECOND.set(""),
                        Role.OUTCOME.set(""),
                        Role.WINNER.set(""),
                        Role.LOSER.set(""));
    }
}
