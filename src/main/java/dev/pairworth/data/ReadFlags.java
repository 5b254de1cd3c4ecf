package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates between the options for reading and their flags. */
@Internal
public final class ReadFlags {
    private static final List<Flag> SWITCHES =
            List.of(Flag.NO_HEADER, Flag.KEEP_CASE, Flag.OPT_OUT, Flag.SKIP_BAD_ROWS);
    private static final List<Flag> REPEATABLE = List.of(Flag.SKIP, Flag.WHERE, Flag.BY);

    private ReadFlags() {}

    /** The flags that give these options. */
    public static List<Remedy> of(ReadOptions options) {
        List<Remedy> flags = new ArrayList<>();
        options.layout().ifPresent(kind -> flags.add(Flag.LAYOUT.set(Words.keyword(kind))));
        options.columns().forEach((role, column) -> flags.add(role.set(column)));
        if (!options.levels().isEmpty()) {
            flags.add(levels(options.levels()));
        }
        options.best().ifPresent(best -> flags.add(Flag.BEST.set(Words.keyword(best))));
        options.unlisted().ifPresent(place -> flags.add(Flag.UNLISTED.set(Words.keyword(place))));
        options.shown().ifPresent(file -> flags.add(Flag.SHOWN.set(file.toString())));
        options.teams().ifPresent(mark -> flags.add(Flag.TEAMS.set(mark)));
        options.skipped().forEach(verdict -> flags.add(Flag.SKIP.set(verdict)));
        options.conditions().forEach(condition -> flags.add(Flag.WHERE.set(condition)));
        options.sheet().ifPresent(name -> flags.add(Flag.SHEET.set(name)));
        options.delimiter().ifPresent(mark -> flags.add(Flag.DELIMITER.set(mark == '\t' ? "tab" : mark.toString())));
        options.encoding().ifPresent(charset -> flags.add(Flag.ENCODING.set(charset.name())));
        options.decimal().ifPresent(mark -> flags.add(Flag.DECIMAL.set(Words.keyword(mark))));
        options.dateOrder().ifPresent(order -> flags.add(Flag.DATE_ORDER.set(Words.keyword(order))));
        List<Boolean> on =
                List.of(!options.hasHeader(), options.keepsCase(), options.hasOptOut(), options.skipsBadRows());
        IntStream.range(0, on.size())
                .filter(on::get)
                .forEach(k -> flags.add(SWITCHES.get(k).any()));
        return flags;
    }

    /** Semicolons separate levels that hold commas. */
    public static Remedy levels(List<String> levels) {
        return Flag.LEVELS.set(String.join(levels.stream().anyMatch(level -> level.contains(",")) ? ";" : ",", levels));
    }

    /** Whether it can be typed as it is, with no value left for the user to choose. */
    public static boolean isComplete(Remedy flag) {
        return !flag.value().isEmpty()
                || SWITCHES.stream().anyMatch(each -> each.any().equals(flag));
    }

    /** Whether the two give one flag different values, which no command can. */
    public static boolean conflict(Remedy one, Remedy other) {
        return one.flag().equals(other.flag())
                && !one.equals(other)
                && REPEATABLE.stream().noneMatch(each -> each.any().flag().equals(one.flag()));
    }

    /** The flags as the arguments of a command. A value that begins with a dash is joined to its flag. */
    public static List<String> words(List<Remedy> flags) {
        return flags.stream()
                .flatMap(each -> each.value().startsWith("-")
                        ? Stream.of(each.flag() + "=" + each.value())
                        : each.value().isEmpty() ? Stream.of(each.flag()) : Stream.of(each.flag(), each.value()))
                .toList();
    }

    /** The flags as they are typed in a shell. */
    public static String typed(List<Remedy> flags) {
        return words(flags).stream().map(Words::typed).collect(Collectors.joining(" "));
    }

    static ReadOptions apply(ReadOptions options, Remedy flag) {
        String value = flag.value();
        for (Role role : Role.values()) {
            if (role.flag().equals(flag.flag())) {
                return options.withColumn(role, value);
            }
        }
        return switch (flag.flag()) {
            case "--layout" -> options.withLayout(constant(ReadOptions.Layout.values(), flag));
            case "--levels" -> options.withLevels(List.of(value.split(value.contains(";") ? ";" : ",", -1)));
            case "--best" -> options.withBest(constant(ReadOptions.Best.values(), flag));
            case "--unlisted" -> options.withUnlisted(constant(ReadOptions.Unlisted.values(), flag));
            case "--shown" -> options.withShown(Path.of(value));
            case "--teams" -> options.withTeams(value);
            case "--skip" -> options.withSkipped(plus(options.skipped(), value));
            case "--where" -> options.withConditions(plus(options.conditions(), value));
            case "--by" -> options.withCategories(plus(options.categories(), value));
            case "--sheet" -> options.withSheet(value);
            case "--delimiter" -> options.withDelimiter(value.equals("tab") ? '\t' : value.charAt(0));
            case "--encoding" -> options.withEncoding(Charset.forName(value));
            case "--decimal" -> options.withDecimal(constant(ReadOptions.Decimal.values(), flag));
            case "--date-order" -> options.withDateOrder(constant(ReadOptions.DateOrder.values(), flag));
            case "--no-header" -> options.withoutHeader();
            case "--keep-case" -> options.keepingCase();
            case "--opt-out" -> options.withOptOut();
            case "--skip-bad-rows" -> options.skippingBadRows();
            default ->
                throw new InputException(flag.flag() + " is no flag for reading. Set it with " + flag.option() + ".");
        };
    }

    private static List<String> plus(List<String> values, String value) {
        return Stream.concat(values.stream(), Stream.of(value)).distinct().toList();
    }

    private static <E extends Enum<E>> E constant(E[] constants, Remedy flag) {
        return Arrays.stream(constants)
                .filter(each -> Words.keyword(each).equals(flag.value()))
                .findFirst()
                .orElseThrow(() -> new InputException(flag.flag() + " takes "
                        + Words.or(Arrays.stream(constants).map(Words::keyword).toList()) + "."));
    }
}
