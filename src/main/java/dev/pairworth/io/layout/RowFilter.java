package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the rows that meet the user's conditions, and that the file does not itself mark as invalid. */
public final class RowFilter {
    /** Remembering each value's verdict saves parsing it again, up to this many values. */
    private static final int REMEMBERED = 10_000;

    private static final Pattern TRIAL = Pattern.compile("(?i)survey (preview|test)|(.* )?spam");

    /** The codes of previews, tests and spam in Qualtrics' numeric exports. */
    private static final List<String> TRIAL_CODES = Texts.words("1 2 8 9 12 17");

    private record Test(int column, Predicate<String> passes) {}

    private final Header header;
    private final ReadOptions options;
    private final List<Test> asked = new ArrayList<>();
    private final List<Test> marks = new ArrayList<>();
    private long kept;
    private long unwanted;
    private long invalid;

    public RowFilter(Header header, ReadOptions options, IntPredicate free) {
        this.header = header;
        this.options = options;
        List<Condition> conditions = options.conditions().stream()
                .map(text -> Condition.parse(text, header))
                .toList();
        Map<Integer, Predicate<String>> alternatives = new LinkedHashMap<>();
        for (Condition each : conditions) {
            if (each.operator() == Condition.Operator.EQUAL) {
                alternatives.merge(each.column(), each.on(header, options), Predicate::or);
            } else {
                asked.add(remembering(each.column(), each.on(header, options)));
            }
        }
        alternatives.forEach((column, test) -> asked.add(remembering(column, test)));
        IntStream.range(0, options.isMatchups() ? 0 : header.size())
                .filter(c -> free.test(c) && conditions.stream().noneMatch(each -> each.column() == c))
                .forEach(this::addMark);
    }

    private void addMark(int column) {
        boolean valid = Vocabulary.VALID.contains(header.key(column));
        if ((valid || Vocabulary.INVALID.contains(header.key(column)))
                && header.values(column).stream()
                        .allMatch(text -> Numbers.isMissing(text)
                                || Vocabulary.truth(text).isPresent())) {
            marks.add(remembering(column, text -> Vocabulary.truth(text).orElse(valid) == valid));
        } else if (header.key(column).equals("responsetype")) {
            boolean qualtrics = header.withKey("distributionchannel") >= 0;
            marks.add(remembering(
                    column, text -> !TRIAL.matcher(text).matches() && !(qualtrics && TRIAL_CODES.contains(text))));
        }
    }

    private static Test remembering(int column, Predicate<String> test) {
        Map<String, Boolean> known = new HashMap<>();
        return new Test(
                column, text -> known.size() < REMEMBERED ? known.computeIfAbsent(text, test::test) : test.test(text));
    }

    public void read(Findings findings, Consumer<Line> action) {
        Consumer<InputException> faults = fault -> findings.reject(fault, 1, options);
        Consumer<Line> filtered = asked.isEmpty() && marks.isEmpty()
                ? action
                : line -> {
                    if (!passes(asked, line)) {
                        unwanted++;
                    } else if (!passes(marks, line)) {
                        invalid++;
                    } else {
                        kept++;
                        action.accept(line);
                    }
                };
        header.read(options.skipsBadRows() ? catching(filtered, faults) : filtered, faults);
        String conditions = options.conditions().stream()
                .map(text -> "--where " + Words.quote(text))
                .collect(Collectors.joining(" "));
        if (unwanted > 0 && kept + invalid == 0) {
            int column = asked.get(0).column();
            throw header.sheet()
                    .error(
                            0,
                            "no row meets " + conditions + ". The first rows of " + header.quoted(column) + " hold "
                                    + Words.and(header.values(column).stream()
                                            .distinct()
                                            .map(Words::quote)
                                            .toList()) + ".");
        }
        if (!asked.isEmpty()) {
            findings.notices()
                    .add(
                            unwanted == 0
                                    ? Idle.notice(conditions, "every row meets it")
                                    : conditions + " left out " + Words.number((double) unwanted) + " of "
                                            + Words.count((double) (kept + invalid + unwanted), "row") + ".");
        }
        if (invalid > 0) {
            String column = header.name(marks.get(0).column());
            findings.notice(
                    "Left out " + Words.count((double) invalid, "row") + " that "
                            + Words.or(marks.stream()
                                    .map(mark -> header.quoted(mark.column()))
                                    .toList()) + " marks as invalid. To keep them, add ",
                    Flag.WHERE.set(column + "!="),
                    ".");
        }
    }

    private static Consumer<Line> catching(Consumer<Line> action, Consumer<InputException> faults) {
        return line -> {
            try {
                action.accept(line);
            } catch (InputException fault) {
                faults.accept(fault);
            }
        };
    }

    private boolean passes(List<Test> tests, Line line) {
        try {
            return tests.stream().allMatch(test -> test.passes().test(line.text(test.column())));
        } catch (InputException e) {
            throw header.sheet().error(line.number(), String.valueOf(e.getMessage()));
        }
    }
}
