package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rankings written out, as "A &gt; B = C": in a column, or alone on their lines. A count may come first, as in "12: A
 * &gt; B".
 *
 * @param bare whether the lines hold nothing else, so that comments may stand among them
 */
public record TextLayout(RankingSheet sheet, int column, boolean bare) implements Layout {
    private static final Pattern BETTER = Pattern.compile("[>≻]");
    private static final Pattern EQUAL = Pattern.compile("[=∼]| ~ ");
    private static final Pattern COUNTED = Pattern.compile("(\\d{1,3}(?:[,.' ]\\d{3}){1,3}|\\d{1,12}) ?: ?(.+)");

    public static Optional<Layout> find(Header header, ReadOptions options) {
        List<Integer> columns = IntStream.range(0, header.size())
                .filter(c -> header.values(c).stream()
                        .anyMatch(text -> BETTER.matcher(text).find()))
                .boxed()
                .toList();
        Sheet whole = header.sheet();
        if (whole.sample().stream()
                .flatMap(line -> line.cells().stream())
                .noneMatch(text -> BETTER.matcher(text).find())) {
            return Optional.empty();
        }
        boolean alone = whole.sample().stream()
                .allMatch(line -> line.width() == 1 || line.text(0).startsWith("#"));
        boolean split = whole.kind() == Sheet.Kind.TEXT
                && (whole.delimiter() == ' '
                        || (whole.delimiter() == ',' && isCountedThroughout(whole))
                        || (columns.size() > 1
                                && header.names().stream()
                                        .anyMatch(name -> BETTER.matcher(name).find())));
        if (alone || split) {
            return lines(alone ? whole : whole.unsplit(), options);
        }
        RankingSheet sheet = new RankingSheet(header, options);
        List<Integer> fitting = (sheet.roles().has(Role.OUTCOME)
                        ? List.of(sheet.roles().get(Role.OUTCOME))
                        : columns)
                .stream().filter(c -> areRankings(header.values(c))).toList();
        if (fitting.size() > 1) {
            throw header.error(Words.and(fitting.stream().map(header::quoted).toList()) + " all hold rankings.")
                    .tryingEach(fitting.stream().map(header::spelled).map(Role.OUTCOME::set));
        }
        if (fitting.size() == 1 && BETTER.matcher(header.name(fitting.get(0))).find()) {
            throw header.error("this row looks like a ranking and not like a header."
                            + " Without one, --judge and --count take the numbers of their columns.")
                    .trying(Flag.NO_HEADER.any());
        }
        return fitting.stream().findFirst().map(column -> new TextLayout(sheet, column, false));
    }

    /** Whether the only commas are those in counts such as 1,234. */
    private static boolean isCountedThroughout(Sheet sheet) {
        return sheet.sample().stream()
                .allMatch(line -> line.width() == 1
                        || line.text(0).startsWith("#")
                        || (line.text(line.width() - 1).matches("\\d{3} ?:.*")
                                && COUNTED.matcher(String.join(",", line.texts()))
                                        .matches()));
    }

    /** Whether each name keeps its depth, as in the path "Drinks &gt; Hot". Such a column is the last resort. */
    public static boolean holdsPaths(Layout layout) {
        if (!(layout instanceof TextLayout text)
                || text.bare()
                || text.sheet().roles().has(Role.OUTCOME)) {
            return false;
        }
        Map<String, Integer> depths = new HashMap<>();
        return text.sheet().header().values(text.column()).stream()
                .map(BETTER::split)
                .allMatch(parts -> IntStream.range(0, parts.length)
                        .allMatch(depth -> depths.computeIfAbsent(parts[depth].strip(), any -> depth) == depth));
    }

    /** What stands above the first ranking is a title or a header, unless it is an object that was ranked alone. */
    private static Optional<Layout> lines(Sheet sheet, ReadOptions options) {
        List<String> texts = sheet.sample().stream().map(line -> line.text(0)).toList();
        Set<String> names = names(texts);
        int above = (int) texts.stream()
                .takeWhile(text -> text.startsWith("#") || !(isRanking(text) || names.contains(withoutCount(text))))
                .count();
        List<Header> candidates = Header.candidates(sheet);
        if (above > candidates.size()
                || !areRankings(texts.stream()
                        .skip(above)
                        .filter(text -> !text.startsWith("#"))
                        .toList())) {
            return Optional.empty();
        }
        Header header = above == 0 || !options.hasHeader() ? Header.absent(sheet) : candidates.get(above - 1);
        return Optional.of(new TextLayout(new RankingSheet(header, options), 0, true));
    }

    /** "A&gt;B" and "B&gt;A" alone are verdicts on sides, and no rankings of objects. */
    private static boolean areRankings(List<String> texts) {
        Set<String> names = names(texts);
        return names.size() > 2
                && texts.stream().anyMatch(text -> BETTER.matcher(text).find())
                && texts.stream()
                                .filter(text -> isRanking(text) || names.contains(withoutCount(text)))
                                .count()
                        >= 0.7 * texts.size();
    }

    private static boolean isRanking(String text) {
        return (BETTER.matcher(text).find() || EQUAL.matcher(text).find()) && !text.startsWith("<");
    }

    private static Set<String> names(List<String> texts) {
        return texts.stream()
                .filter(TextLayout::isRanking)
                .map(TextLayout::withoutCount)
                .flatMap(BETTER::splitAsStream)
                .flatMap(EQUAL::splitAsStream)
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
    }

    private static String withoutCount(String text) {
        Matcher counted = COUNTED.matcher(text);
        return counted.matches() ? counted.group(2) : text;
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        sheet.claim(IntStream.range(0, sheet.header().size())
                .filter(c -> bare || c == column)
                .boxed()
                .toList());
        sheet.use(Role.OUTCOME.flag());
        sheet.pin(Role.OUTCOME, bare ? List.of() : List.of(column));
        sheet.findRowRoles(false);
        Covariates covariates = new Covariates(sheet);
        Drafts drafts = new Drafts(sheet, covariates, Omissions.UNCLEAR);
        sheet.read(line -> {
            String text = line.text(column);
            if (bare && text.startsWith("#") && (text.startsWith("# ") || !isRanking(text))) {
                return;
            }
            if (bare && line.width() > 1) {
                throw sheet.error(
                        line.number(),
                        "this line has several columns, and those above it have one. Put quotes around it.");
            }
            Matcher counted = COUNTED.matcher(text);
            Draft draft = sheet.draft(
                    line,
                    sheet.isBlank(text) ? List.of() : entries(line, withoutCount(text), covariates.cells(line, 0)));
            drafts.add(
                    counted.matches()
                            ? new Draft(
                                    draft.line(),
                                    draft.judge(),
                                    draft.count()
                                            * (double) Long.parseLong(
                                                    counted.group(1).replaceAll("\\D", "")),
                                    draft.entries())
                            : draft);
        });
        return drafts.build(
                bare
                        ? "Each line is a ranking"
                        : "The rankings are written out in " + sheet.header().quoted(column),
                notices,
                startNanos);
    }

    private List<Entry> entries(Line line, String text, List<String> cells) {
        List<Entry> entries = new ArrayList<>();
        String[] places = BETTER.split(text, -1);
        for (int place = 0; place < places.length; place++) {
            for (String name : EQUAL.split(places[place], -1)) {
                if (name.isBlank() || name.contains("<")) {
                    throw sheet.error(
                            line.number(),
                            Words.quote(text) + " is no ranking. Write the best first,"
                                    + " with one > or = between each two names, as in A > B = C.");
                }
                entries.add(new Entry(sheet.shared(name.strip()), place, line.number(), cells));
            }
        }
        return entries;
    }

    @Override
    public boolean isEvident() {
        return bare;
    }
}
