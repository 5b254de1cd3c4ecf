package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Limits;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names what a file is, where it has no layout. */
final class Diagnosis {
    private Diagnosis() {}

    /** A better reason than that the columns are not understood, if there is one. */
    static Optional<InputException> of(Header header, ReadOptions options) {
        Optional<Header> late = Header.among(header.sheet(), Limits.TITLE_ROWS + 1, 10 * Limits.TITLE_ROWS)
                .filter(each -> Twins.in(header).isEmpty()
                        && !Twins.in(each).isEmpty()
                        && Layouts.followsNotes(header, each)
                        && Layouts.tryUnder(each, options).isPresent())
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
            if (header.values(game).stream()
                    .collect(Collectors.groupingBy(id -> id, Collectors.counting()))
                    .values()
                    .stream()
                    .allMatch(rows -> rows <= 2)) {
                return Optional.of(header.error("this has a row for each side of each " + header.quoted(game)
                        + ", but no column for the other side. Add one, and head the two 'team' and 'opponent'."));
            }
            return Optional.of(header.error(
                            "this has a row for each who took part in each " + header.quoted(game)
                                    + ", but it is not clear which columns name them and say how they did. Name those with --alternative and --outcome.")
                    .advising(Role.ALTERNATIVE.set(""), Role.OUTCOME.set("")));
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
        if (absent.size() > 2 && Headerless.lacksHeader(absent)) {
            return Optional.of(absent.error(
                            "this row looks like a comparison and not like a header. Add --no-header if the first three columns are two sides and a verdict. With --no-header --winner 1 --loser 2, it would mean that "
                                    + Headerless.firstRow(absent, 1) + ".")
                    .advising(Flag.NO_HEADER.any()));
        }
        return Optional.empty();
    }
}
