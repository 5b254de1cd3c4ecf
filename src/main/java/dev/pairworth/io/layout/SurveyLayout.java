package dev.pairworth.io.layout;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.data.Names;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A row for each judge and a column for each pair. The other columns describe the judges. */
public record SurveyLayout(Header header, ReadOptions options, int judge, List<PairColumns.Pair> pairs)
        implements Layout {
    public static Optional<Layout> find(Header header, ReadOptions options) {
        Roles roles = new Roles(header, options);
        if (options.layout().isEmpty()) { // no flag says that each row is a judge, so the layout's own must
            roles.find(Role.JUDGE, Vocabulary.JUDGE);
            roles.find(Role.JUDGE, Vocabulary.ROW_NAME);
        }
        List<PairColumns.Pair> pairs = PairColumns.in(header, roles::isFree);
        // A title such as "Cats vs dogs" is one cell above wider rows.
        boolean title = header.size() == 1 && header.sample().stream().anyMatch(line -> line.width() > 1);
        boolean unjudged = !roles.isOpen(Role.JUDGE) && !roles.has(Role.JUDGE);
        return pairs.isEmpty() || title
                ? Optional.empty()
                : Optional.of(new SurveyLayout(header, options, unjudged ? NO_JUDGES : roles.get(Role.JUDGE), pairs));
    }

    /** Stands in place of the judges' column where there are no judges; -1 means that each row is a judge. */
    private static final int NO_JUDGES = -2;

    private static final Pattern NEGATIVE = Pattern.compile("(?i)\\b(least|less|worse|worst|dislike)\\b");

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        Set<Integer> asked = pairs.stream().map(PairColumns.Pair::column).collect(Collectors.toSet());
        IntPredicate other = column -> column != judge
                && !asked.contains(column)
                && !header.name(column).isEmpty();
        List<Kept> kept = new ArrayList<>(Kept.of(header, other, List.of(), options));
        int home = header.names().indexOf(Comparisons.HOME);
        if (home >= 0 && other.test(home) && options.covariates().isEmpty()) {
            kept.add(new Kept(Comparisons.HOME + Names.RENAMED, home)); // 'home' itself says which side was at home
        }
        Map<String, Line> firstRows = new LinkedHashMap<>();
        Set<Kept> varying = new HashSet<>();
        Ledger ledger = new Ledger(header.sheet(), 0);
        Findings findings = new Findings();
        notices.forEach(findings::notice);
        if (judge >= 0) {
            findings.pins().add(Role.JUDGE.set(header.spelled(judge)));
        }
        new RowFilter(header, options, other).read(findings, line -> {
            String name = judge == NO_JUDGES
                    ? ""
                    : line.text(judge).isEmpty() ? "line " + header.sheet().number(line.number()) : line.text(judge);
            ledger.begin(line, name);
            pairs.forEach(pair -> ledger.add(line, pair.first(), pair.second(), line.text(pair.column()), 1));
            Line earlier = kept.isEmpty() ? null : firstRows.putIfAbsent(name, line.lasting());
            kept.stream()
                    .filter(column ->
                            earlier != null && !earlier.text(column.column()).equals(line.text(column.column())))
                    .forEach(varying::add);
        });
        Verdicts verdicts = new Verdicts(ledger, new Verdicts.Context(List.of(Marker.PLAIN), 1), options);
        List<String> others = IntStream.range(0, header.size())
                .filter(other)
                .mapToObj(header::name)
                .toList();
        new IdleFlags(options, findings).ofSurvey();
        Assembly assembly = new Assembly(ledger, verdicts, options, findings);
        warnOfUnplaced(other, ledger, findings);
        warnOfReversed(findings);
        Comparisons data = assembly.build(
                assembly.collect(List.of(), row -> Map.of()),
                assembly.reading(header, describe(verdicts, others), Reading.Shape.PLAIN, false, others, startNanos));
        List<Kept> steady =
                kept.stream().filter(column -> !varying.contains(column)).toList();
        firstRows.keySet().retainAll(new HashSet<>(data.judges()));
        return steady.isEmpty() || data.judges().isEmpty()
                ? data
                : data.withJudges(TableLayout.table(header, steady, List.copyOf(firstRows.entrySet()), options));
    }

    /**
     * A question whose header and answers do not name both objects cannot be used, and its absence would bias the rest.
     */
    private void warnOfUnplaced(IntPredicate other, Ledger ledger, Findings findings) {
        Set<String> objects = new HashSet<>(ledger.objects());
        List<String> lost = IntStream.range(0, header.size())
                .filter(c -> other.test(c)
                        && header.holdsOnly(c, objects::contains)
                        && !header.holdsNumbers(c)
                        && Set.copyOf(header.values(c)).size() == 1)
                .mapToObj(header::quoted)
                .toList();
        if (!lost.isEmpty()) {
            findings.warnings()
                    .add(header.sheet().source() + ": all answers to " + Words.and(lost)
                            + " are the same object, so it is not known against which."
                            + " If these are pairs, head them as in 'A vs B'.");
        }
    }

    private void warnOfReversed(Findings findings) {
        pairs.stream()
                .filter(pair -> NEGATIVE.matcher(header.name(pair.column())
                                .replace(pair.first(), "")
                                .replace(pair.second(), ""))
                        .find())
                .findFirst()
                .ifPresent(pair -> findings.warnings()
                        .add(header.sheet().source() + ": " + header.quoted(pair.column())
                                + " seems to ask for the worse of two. The answer given counts"
                                + " as the winner, so the ranking may have the worst first."));
    }

    private String describe(Verdicts verdicts, List<String> others) {
        String legend = verdicts.legend();
        return "It is a survey: a row for each judge" + (judge >= 0 ? ", named in " + header.quoted(judge) + "," : "")
                + " and "
                + Words.count(pairs.size(), "column") + " of pairs such as "
                + header.quoted(pairs.get(0).column()) + (legend.isEmpty() ? "" : " (" + legend + ")") + "."
                + (others.isEmpty()
                        ? ""
                        : " Not pairs: "
                                + Words.and(others.stream().map(Words::quote).toList()) + ".");
    }
}
