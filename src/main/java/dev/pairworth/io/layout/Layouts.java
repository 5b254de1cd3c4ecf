package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Words;
import java.util.Collections;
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
            Optional<Layout> matrix = options.columns().isEmpty() && header.size() > 3
                    ? MatrixLayout.unnamed(sheet, options)
                    : Optional.empty();
            return matrix.orElseGet(() -> under(header, Headerless.byPosition(header, options)));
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
                    .orElseThrow(() -> Diagnosis.of(likeliest, options).orElse(e));
        }
    }

    public static boolean holdsComparisons(Sheet sheet, ReadOptions options) {
        try {
            of(sheet, options);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Whether two twin columns of words, such as item1 and item2, name each other's objects, and no third does. */
    public static boolean hasSides(Header header) {
        return Twins.in(header).stream()
                .anyMatch(pair -> pair.third(header) < 0
                        && !header.holdsNumbers(pair.first())
                        && !Collections.disjoint(header.values(pair.first()), header.values(pair.second())));
    }

    /** Whether the wide rows above a header are notes, and not data whose header was not understood. */
    public static boolean followsNotes(Header likeliest, Header header) {
        return Twins.in(likeliest).isEmpty()
                && !header.sample().isEmpty()
                && IntStream.range(0, header.size())
                        .noneMatch(c -> header.values(c).contains(header.name(c)));
    }

    static Optional<Layout> tryUnder(Header header, ReadOptions options) {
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
            return RowLayout.find(header, options, false)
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
            // Several columns of verdicts are the last resort, since a winner and a loser look like two.
            return survey.get().or(() -> RowLayout.find(header, options, true)).orElseThrow(() -> e);
        }
    }

    /** A matrix without names, or a list of winners and losers whose first row holds names that come again. */
    private static Optional<Layout> withoutHeader(Sheet sheet, ReadOptions options) {
        Header header = Header.absent(sheet);
        if (header.size() != 2 || !Headerless.lacksHeader(header) || options.isDesign()) {
            return MatrixLayout.unnamed(sheet, options);
        }
        Layout layout = under(header, Headerless.byPosition(header, options.withoutHeader()));
        return Optional.of((notices, start) -> {
            notices.add(
                    "The file has no header, so the first name in each row was taken for the winner. If it is the loser, add --no-header --winner 2 --loser 1; then line "
                            + header.line() + " would mean that " + Headerless.firstRow(header, -1) + ".");
            return layout.read(notices, start);
        });
    }
}
