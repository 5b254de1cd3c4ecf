package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A MaxDiff export: a row for each judge, and in each question a column for each object, of which two are marked.
 *
 * @param codes the two marks, the lower first
 * @param filled whether those shown and not picked are marked too
 */
public record GridLayout(RankingSheet sheet, List<GridQuestion> questions, List<String> codes, boolean filled)
        implements Layout {
    public static Optional<Layout> find(RankingSheet sheet) {
        List<GridQuestion> questions = GridQuestion.in(sheet);
        List<Line> rows = sheet.header().sample();
        if (questions.isEmpty() || (questions.size() == 1 && !questions.get(0).hasOrder())) {
            return Optional.empty(); // one alone is as likely to rank the top two
        }
        Map<String, Long> uses = questions.stream()
                .flatMap(question ->
                        rows.stream().flatMap(line -> GridQuestion.picks(sheet, question.columns(), line).stream()))
                .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
        List<String> codes = uses.keySet().stream()
                .sorted(Comparator.<String, Long>comparing(uses::get).reversed())
                .limit(2)
                .sorted(Comparator.comparingDouble(GridLayout::number))
                .toList();
        boolean filled = questions.stream()
                .flatMap(question -> question.columns().stream())
                .anyMatch(column -> sheet.header().values(column).stream().anyMatch(GridQuestion::isPassedOver));
        for (GridQuestion question : questions) {
            if (!question.hasOrder()
                    && !filled
                    && questions.stream().allMatch(other -> other.labels().equals(question.labels()))) {
                throw sheet.header()
                        .error(Words.quote(question.id())
                                + " marks a best and a worst, but nothing says which objects it showed."
                                + " Export the survey with its display order,"
                                + " or write 0 for those that were shown and not picked.");
            }
        }
        return Optional.of(new GridLayout(sheet, questions, codes, filled));
    }

    private static double number(String code) {
        return Double.isNaN(Numbers.parse(code)) ? Standings.mark(code) : Numbers.parse(code);
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        for (GridQuestion question : questions) {
            Stream.of(question.columns(), question.positions(), List.of(question.order()))
                    .forEach(sheet::claim);
        }
        sheet.findRowRoles(true);
        Covariates covariates = new Covariates(sheet);
        Drafts drafts = new Drafts(sheet, covariates, Omissions.NOT_SHOWN);
        List<String> levels =
                sheet.options().levels().stream().map(Texts::clean).toList();
        List<String> marks = levels.isEmpty() ? codes : levels;
        sheet.use("--levels");
        if (marks.size() != 2 || (levels.isEmpty() && codes.stream().anyMatch(code -> Double.isNaN(number(code))))) {
            throw sheet.header()
                    .error(
                            "the marks are "
                                    + Words.and(codes.stream().map(Words::quote).toList())
                                    + ". List the two with ",
                            Flag.LEVELS.any(),
                            ", that for the worst first.");
        }
        sheet.read(line -> {
            List<String> cells = covariates.cells(line, 0);
            questions.stream()
                    .map(question -> sheet.draft(line, entries(question, line, marks, cells)))
                    .toList()
                    .forEach(drafts::add);
        });
        int sign = levels.isEmpty() ? sheet.sign(number(codes.get(0)) == -1 && number(codes.get(1)) == 1 ? -1 : 0) : -1;
        drafts.directed(sign, "codes, " + Words.quote(marks.get(0)) + " or " + Words.quote(marks.get(1)) + ",");
        return drafts.build(
                "It is a survey with " + Words.count(questions.size(), "question") + " such as "
                        + Words.quote(questions.get(0).id())
                        + ", in which " + Words.quote(marks.get(sign > 0 ? 0 : 1)) + " marks the best and "
                        + Words.quote(marks.get(sign > 0 ? 1 : 0)) + " the worst",
                notices,
                startNanos);
    }

    private List<Entry> entries(GridQuestion question, Line line, List<String> marks, List<String> cells) {
        List<Integer> all =
                IntStream.range(0, question.columns().size()).boxed().toList();
        List<Integer> shown = question.hasOrder()
                ? question.displayed(sheet, line)
                : all.stream()
                        .filter(k -> !filled
                                || !Numbers.isMissing(
                                        line.text(question.columns().get(k))))
                        .toList();
        boolean answered = !GridQuestion.picks(sheet, question.columns(), line).isEmpty();
        List<Entry> entries = new ArrayList<>();
        for (int item : all) {
            int column = question.columns().get(item);
            String text = line.text(column);
            boolean picked = !sheet.isBlank(text) && !GridQuestion.isPassedOver(text);
            if (picked && (!marks.contains(text) || !shown.contains(item))) {
                throw sheet.error(
                        line.number(),
                        Words.quote(question.labels().get(item)) + " has the mark " + Words.quote(text) + " in "
                                + Words.quote(question.id())
                                + (shown.contains(item)
                                        ? ", where the marks are "
                                                + Words.and(marks.stream()
                                                        .map(Words::quote)
                                                        .toList())
                                        : ", but is not in its display order")
                                + ". Correct it, or empty the cell.");
            }
            if (shown.contains(item)) {
                double value = !answered ? Entry.LAST : picked ? 2 * marks.indexOf(text) - 1 : 0;
                entries.add(new Entry(question.labels().get(item), value, line.number(), cells));
            }
        }
        return entries;
    }

    @Override
    public boolean isEvident() {
        return true;
    }
}
