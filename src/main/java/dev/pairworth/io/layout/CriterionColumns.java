package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a wide file, which has a verdict for each criterion in every row. */
record CriterionColumns(Header header, Roles roles, TwinColumns sides, ReadOptions options) {
    private static final int STRONGEST = 5;
    private static final double NEARLY_ALL = 0.75;

    /** Headers of columns that name a side too, but say how the pair was shown or where it met. */
    private static final Pattern OF_DISPLAY = Pattern.compile(
            ".*(shown|presented|displayed|position|venue|toss).*|(display|presentation)?order|side|host");

    /**
     * The columns named as categories, if they are several and all hold verdicts. Where nothing else does, any numbers
     * may.
     */
    Optional<Result> named(boolean anyNumbers) {
        List<Integer> columns = options.categories().stream()
                .map(name ->
                        header.names().contains(name) ? header.names().indexOf(name) : header.withKey(Texts.key(name)))
                .distinct()
                .toList();
        return take(
                columns.stream()
                                .allMatch(c -> c >= 0
                                        && roles.isFree(c)
                                        && (holdsVerdicts(c) || (anyNumbers && header.holdsNumbers(c))))
                        ? columns
                        : List.of());
    }

    /** Finds the columns of verdicts in a file in which no one column is the result. */
    Optional<Result> any() {
        return named(true).or(() -> {
            Map<Boolean, List<Integer>> columns = IntStream.range(0, header.size())
                    .filter(c -> roles.isFree(c)
                            && !header.name(c).isEmpty()
                            && !Vocabulary.AT_HOME.contains(header.key(c))
                            && !OF_DISPLAY.matcher(header.key(c)).matches())
                    .boxed()
                    .collect(Collectors.partitioningBy(this::holdsVerdicts));
            List<Integer> clean = columns.getOrDefault(true, List.of());
            Set<String> known = clean.stream()
                    .flatMap(c -> answered(c).stream().map(line -> line.text(c)))
                    .collect(Collectors.toSet());
            columns.getOrDefault(false, List.of()).forEach(column -> refuseStrays(column, known));
            return take(clean);
        });
    }

    /** A mistyped cell must not cost its whole criterion. */
    private void refuseStrays(int column, Set<String> known) {
        Predicate<Line> isVerdict = line -> known.contains(line.text(column)) || namesSide(line, column);
        List<Line> lines = answered(column);
        List<Line> sound = lines.stream().filter(isVerdict).toList();
        if (!known.isEmpty() && sound.size() >= NEARLY_ALL * lines.size() && holdsVerdicts(column, sound)) {
            Line stray = lines.stream()
                    .filter(isVerdict.negate())
                    .filter(line -> !holdsVerdicts(
                            column,
                            Stream.concat(sound.stream(), Stream.of(line)).toList()))
                    .findFirst()
                    .orElseGet(() -> lines.stream()
                            .filter(isVerdict.negate())
                            .findFirst()
                            .orElseThrow());
            throw header.sheet()
                    .error(
                            stray.number(),
                            header.quoted(column) + " seems to be a criterion, but " + Words.quote(stray.text(column))
                                    + " is no verdict. Correct it, or name the other criteria with ",
                            Flag.BY.any(),
                            ".")
                    .trying(Flag.SKIP.set(stray.text(column)));
        }
    }

    private Optional<Result> take(List<Integer> columns) {
        if (columns.size() < 2 || !roles.isOpen(Role.OUTCOME)) {
            return Optional.empty();
        }
        roles.setCriteria(columns);
        return Optional.of(new Result.Criteria(header, columns));
    }

    private List<Line> answered(int column) {
        return header.sample().stream()
                .filter(line -> !Numbers.isMissing(line.text(column))
                        && options.skipped().stream().noneMatch(line.text(column)::equalsIgnoreCase))
                .toList();
    }

    private boolean namesSide(Line line, int column) {
        return Stream.of(sides.first(), sides.second())
                .anyMatch(side -> roles.side(line, side).equalsIgnoreCase(line.text(column)));
    }

    private boolean holdsVerdicts(int column) {
        return holdsVerdicts(column, answered(column));
    }

    private boolean holdsVerdicts(int column, List<Line> lines) {
        List<String> texts =
                lines.stream().map(line -> line.text(column)).distinct().toList();
        if (texts.stream().allMatch(Coding::isTie)) {
            return false;
        }
        if (options.levels().size() > 1) {
            Coding listed = new Levels(options.levels(), List.of(sides.marker())).coding();
            return texts.stream().allMatch(text -> listed.outcome().apply(text).isPresent());
        }
        Coding words = Coding.words(Stream.concat(
                        Stream.of(sides.marker(), new Marker(header.key(sides.first()), header.key(sides.second()))),
                        Verdicts.GENERIC.stream())
                .toList());
        // Small numbers pass only if some are negative, since a covariate is far likelier to be 0 and 1 or 1 to 5.
        return texts.stream().allMatch(text -> words.outcome().apply(text).isPresent())
                || (texts.stream()
                                .allMatch(text -> Math.abs(Coding.SIGNED
                                                .outcome()
                                                .apply(text)
                                                .orElse(Integer.MAX_VALUE))
                                        <= STRONGEST)
                        && texts.stream().anyMatch(text -> Coding.number(text) < 0))
                || lines.stream().allMatch(line -> Coding.isTie(line.text(column)) || namesSide(line, column));
    }

    /** No header says which way a wide file's numbers run. */
    static void noteDirection(Ledger ledger, Verdicts verdicts, Findings findings) {
        IntStream.range(0, ledger.size())
                .filter(row -> verdicts.outcome(row) != 0 && verdicts.outcome(row) != Verdicts.UNANSWERED)
                .boxed()
                .findFirst()
                .filter(row -> !Double.isNaN(Coding.number(ledger.verdict(row)))
                        && ledger.verdicts().stream().anyMatch(text -> Coding.number(text) < 0))
                .ifPresent(row -> {
                    int strongest = (int) ledger.verdicts().stream()
                            .mapToDouble(text -> Math.abs(Coding.number(text)))
                            .filter(Double::isFinite)
                            .max()
                            .orElseThrow();
                    boolean ties = ledger.verdicts().stream().anyMatch(text -> Coding.number(text) == 0);
                    String levels = IntStream.rangeClosed(-strongest, strongest)
                            .filter(grade -> ties || grade != 0)
                            .mapToObj(grade -> Integer.toString(-grade))
                            .collect(Collectors.joining(","));
                    findings.notice(
                            "Positive verdicts were taken to favour the first side. If they favour the second, add ",
                            Flag.LEVELS.set(levels),
                            "; then the " + Words.quote(ledger.verdict(row)) + " on line "
                                    + ledger.number(row) + " would mean that "
                                    + Words.result(ledger.first(row), ledger.second(row), -verdicts.outcome(row))
                                    + ".");
                });
    }
}
