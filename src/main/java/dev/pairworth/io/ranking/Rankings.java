package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.layout.Layouts;
import dev.pairworth.io.sheet.Sheet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Recognises the layout of a sheet of rankings or choices; docs/ranking-files.md describes the forms. */
public final class Rankings {
    private static final List<Role> OF_PAIRS = List.of(
            Role.FIRST,
            Role.SECOND,
            Role.WINNER,
            Role.LOSER,
            Role.FIRST_SCORE,
            Role.SECOND_SCORE,
            Role.FIRST_WINS,
            Role.SECOND_WINS);

    /** The forms that the names of their columns give away. */
    private static final List<Function<RankingSheet, Optional<Layout>>> NAMED =
            List.of(QuestionsLayout::find, GridLayout::find, ChoiceLayout::find, OrderLayout::named, LongLayout::find);

    /** Those that only their cells do. */
    private static final List<Function<RankingSheet, Optional<Layout>>> UNNAMED =
            List.of(RanksLayout::find, OrderLayout::unnamed);

    private Rankings() {}

    /** The flags that were given and that only rankings have a use for. */
    public static List<String> flags(ReadOptions options) {
        return Stream.of(
                        Optional.ofNullable(options.columns().get(Role.EVENT)).map(any -> Role.EVENT.flag()),
                        Optional.ofNullable(options.columns().get(Role.ALTERNATIVE))
                                .map(any -> Role.ALTERNATIVE.flag()),
                        options.best().map(any -> "--best"),
                        options.unlisted().map(any -> "--unlisted"),
                        options.shown().map(any -> "--shown"),
                        Optional.of("--opt-out").filter(any -> options.hasOptOut()))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Whether the options or the file say that it holds rankings, though two of its columns might pass for sides. */
    public static boolean areDeclared(Sheet sheet, ReadOptions options) {
        List<String> top = sheet.sample().get(0).texts();
        return !flags(options).isEmpty()
                || sheet.kind() == Sheet.Kind.PREFLIB
                || (top.get(0).equals("event")
                        && Collections.disjoint(top, List.of("first", "winner"))
                        && LongLayout.isPlain(Header.likeliest(sheet)));
    }

    /** Whether the sheet holds rankings, even if something about them is unclear. */
    public static boolean areIn(Sheet sheet, ReadOptions options) {
        try {
            return find(sheet, options).isPresent();
        } catch (InputException e) {
            return !e.remedies().isEmpty();
        }
    }

    /**
     * Whether the first rows leave no doubt that it holds rankings, though two columns passed for sides until they were read. A mere
     * slip in a file of pairs must not make it one of rankings.
     */
    public static boolean areEvident(Sheet sheet, ReadOptions options) {
        try {
            return find(sheet, options).filter(Rankings::isEvident).isPresent();
        } catch (InputException e) {
            return e.remedies().contains(Flag.LEVELS.set(Picks.POSITIONS))
                    || e.remedies().contains(Flag.SHOWN.any())
                    || e.remedies().contains(Flag.BEST.set("low"));
        }
    }

    private static boolean isEvident(Layout layout) {
        return layout instanceof GridLayout
                || (layout instanceof LongLayout sets && sets.hasProfiles())
                || (layout instanceof ChoiceLayout wide && wide.hasProfiles())
                || layout instanceof QuestionsLayout
                || (layout instanceof TextLayout text && text.bare())
                || (layout instanceof ChoiceLayout choices && choices.choosesAThird())
                || (layout instanceof RanksLayout ranks
                        && ranks.ranks()
                        && ranks.columns().size() > 3);
    }

    /**
     * The layout, or none if the sheet does not look like rankings.
     *
     * @throws InputException if it does, but something is unclear
     */
    public static Optional<Layout> find(Sheet sheet, ReadOptions options) {
        if (options.isMatchups() || OF_PAIRS.stream().anyMatch(options.columns()::containsKey)) {
            return Optional.empty();
        }
        if (sheet.kind() == Sheet.Kind.PREFLIB) {
            return Optional.of(new PrefLibLayout(new RankingSheet(Header.absent(sheet), options)));
        }
        Header likeliest = options.hasHeader() ? Header.likeliest(sheet) : Header.absent(sheet);
        if (options.columns().containsKey(Role.EVENT) || options.columns().containsKey(Role.ALTERNATIVE)) {
            boolean mayBeWide = !options.columns().containsKey(Role.EVENT)
                    && ReadOptions.NONE.equals(options.columns().get(Role.ALTERNATIVE));
            return under(likeliest, options, mayBeWide ? List.of(ChoiceLayout::find) : List.of())
                    .or(() -> LongLayout.find(new RankingSheet(likeliest, options)));
        }
        return under(likeliest, options, LongLayout.isPlain(likeliest) ? List.of(LongLayout::find) : List.of())
                .or(() -> TextLayout.find(likeliest, options))
                .or(() -> under(likeliest, options, NAMED))
                .or(() -> options.hasHeader() ? belowNotes(likeliest, options) : Optional.empty())
                .or(() -> under(likeliest, options, UNNAMED));
    }

    private static Optional<Layout> belowNotes(Header likeliest, ReadOptions options) {
        for (Header header : Header.candidates(likeliest.sheet())) {
            if (options.columns().isEmpty()
                    && header.line() > likeliest.line()
                    && Layouts.followsNotes(likeliest, header)) {
                Optional<Layout> layout = under(header, options, NAMED);
                if (layout.isPresent()) {
                    return layout;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Layout> under(
            Header header, ReadOptions options, List<Function<RankingSheet, Optional<Layout>>> forms) {
        for (Function<RankingSheet, Optional<Layout>> form : forms) {
            Optional<Layout> layout =
                    header.sample().isEmpty() ? Optional.empty() : form.apply(new RankingSheet(header, options));
            if (layout.isPresent()) {
                return layout;
            }
        }
        return Optional.empty();
    }
}
