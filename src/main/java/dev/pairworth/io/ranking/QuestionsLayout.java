package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row for each judge, with the best and the worst of each question, as under b1 and w1. What a question showed is in
 * a design file, or in the row. With a design file, a row may also hold one question's answers.
 */
public final class QuestionsLayout implements Layout {
    private static final List<String> BEST = Texts.words("b best most");
    private static final List<String> WORST = Texts.words("w worst least");
    private static final List<String> CHOSEN = Texts.words("choice chosen q task set");

    /** A longer header is a question in words, which may hold any of these. */
    private static final int MOST_WORDS = 6;

    /**
     * A question's number, which is empty if a column gives it, and its columns. The worst is -1 if it is not asked
     * for.
     */
    private record Question(String number, int best, int worst) {}

    private final RankingSheet sheet;
    private final List<Question> questions;
    private final BiFunction<Line, Question, List<String>> shown;
    private final String source;

    private QuestionsLayout(
            RankingSheet sheet,
            List<Question> questions,
            BiFunction<Line, Question, List<String>> shown,
            String source) {
        this.sheet = sheet;
        this.questions = questions;
        this.shown = shown;
        this.source = source;
    }

    public static Optional<Layout> find(RankingSheet sheet) {
        Optional<Path> design = sheet.options().shown();
        Map<String, Integer> worst = numbered(sheet, WORST);
        Map<String, Integer> best = numbered(sheet, BEST);
        List<Question> questions = (best.isEmpty() && design.isPresent() ? numbered(sheet, CHOSEN) : best)
                .entrySet().stream()
                        .map(each ->
                                new Question(each.getKey(), each.getValue(), worst.getOrDefault(each.getKey(), -1)))
                        .toList();
        questions.forEach(question -> sheet.claim(List.of(question.best(), question.worst())));
        if (design.isPresent()) {
            return Optional.of(withDesign(sheet, questions, ShownSets.read(design.get(), sheet.options())));
        }
        if (questions.size() < 2 || questions.stream().anyMatch(question -> question.worst() < 0)) {
            return Optional.empty();
        }
        return Optional.of(withSetsInRows(sheet, questions));
    }

    /** The columns with one of these words, by the last number in their headers. */
    private static Map<String, Integer> numbered(RankingSheet sheet, List<String> marks) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int column : sheet.freeColumns().toArray()) {
            List<String> words = Series.words(sheet.header().name(column));
            Optional<String> number =
                    words.stream().filter(word -> word.matches("\\d+")).reduce((earlier, later) -> later);
            if (number.isPresent()
                    && words.size() <= MOST_WORDS
                    && !Collections.disjoint(words, marks)
                    && (Collections.disjoint(words, BEST) || Collections.disjoint(words, WORST))) {
                Integer other = columns.putIfAbsent(number.get(), column);
                if (other != null && sheet.options().shown().isPresent()) {
                    throw sheet.header()
                            .error(sheet.header().quoted(other) + " and "
                                    + sheet.header().quoted(column) + " both seem to answer question " + number.get()
                                    + ". Rename or remove one.");
                }
            }
        }
        return columns;
    }

    /** The layout in which each row lists its questions' sets, under headers such as q1_item1 and q1_item2. */
    private static Layout withSetsInRows(RankingSheet sheet, List<Question> questions) {
        List<Series> all = Series.in(sheet);
        Map<Question, NameColumns> sets = new HashMap<>();
        for (Question question : questions) {
            List<String> words = Series.words(sheet.header().name(question.best()));
            List<String> start = words.subList(0, words.lastIndexOf(question.number()) + 1);
            Series own = NameColumns.among(
                            sheet,
                            all.stream()
                                    .filter(series -> Collections.indexOfSubList(series.stem(), start) == 0)
                                    .toList())
                    .orElseThrow(() -> sheet.header()
                            .error(
                                    sheet.header().quoted(question.best()) + " and "
                                            + sheet.header().quoted(question.worst())
                                            + " seem to hold the best and the worst of a question,"
                                            + " but nothing says which objects it showed."
                                            + " Name the survey's design file with ",
                                    Flag.SHOWN.any(),
                                    "."));
            sheet.claim(own.columns());
            sets.put(question, new NameColumns(sheet, own.columns()));
        }
        return new QuestionsLayout(
                sheet,
                questions,
                (line, question) -> Objects.requireNonNull(sets.get(question)).in(line),
                "the row");
    }

    private static Layout withDesign(RankingSheet sheet, List<Question> numbered, ShownSets design) {
        Header header = sheet.header();
        sheet.use("--shown");
        int version = design.hasVersions() ? sheet.find(ShownSets.VERSION) : -1;
        if (design.hasVersions() && version < 0) {
            throw header.error(design.source()
                    + " has several versions, but no column here says which each judge saw. Head one 'version'.");
        }
        int asked = numbered.isEmpty() ? sheet.find(ShownSets.QUESTION) : -1;
        List<Question> questions = numbered.isEmpty() ? List.of(single(sheet, asked)) : numbered;
        String name = Words.fileName(design.source()); // these sentences go into reports
        if (!design.unused().isEmpty()) {
            sheet.findings().notice("Not used from " + name + ": " + Words.and(design.unused()) + ".");
        }
        return new QuestionsLayout(
                sheet,
                questions,
                (line, question) -> {
                    String number = asked < 0 ? question.number() : line.text(asked);
                    boolean blank =
                            sheet.isBlank(line.text(question.best())) && sheet.isBlank(line.text(question.worst()));
                    return design.of(line.text(version), number)
                            .or(() -> Optional.<List<String>>of(List.of()).filter(any -> blank))
                            .orElseThrow(() -> sheet.error(
                                    line.number(),
                                    design.source() + " has no question " + Words.quote(number)
                                            + (version < 0 ? "" : " in version " + Words.quote(line.text(version)))
                                            + ", which "
                                            + header.quoted(question.best())
                                            + " answers. Check that it is this survey's design."));
                },
                name);
    }

    private static Question single(RankingSheet sheet, int asked) {
        sheet.use(Role.OUTCOME.flag());
        int best = IntStream.of(
                        sheet.roles().get(Role.OUTCOME),
                        sheet.find(RankingWords.BEST),
                        sheet.header().find(RankingWords.CHOSEN, sheet::isFree))
                .filter(column -> column >= 0 && asked >= 0)
                .findFirst()
                .orElseThrow(() -> sheet.header()
                        .error("it is not clear which columns answer the questions of --shown."
                                + " Head them best1, worst1, best2 and so on,"
                                + " or give a row for each answer under 'question', 'best' and 'worst'."));
        Question question = new Question("", best, sheet.worst());
        sheet.claim(List.of(best, question.worst()));
        return question;
    }

    private Stream<Picks.Asked> asked(Line line) {
        return questions.stream()
                .map(question -> new Picks.Asked(line, shown.apply(line, question), question.best(), question.worst()));
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        Header header = sheet.header();
        Question first = questions.get(0);
        sheet.findRowRoles(!first.number().isEmpty());
        List<Picks.Asked> sample = header.sample().stream()
                .filter(line -> !line.texts().equals(header.names()))
                .flatMap(this::asked)
                .toList();
        int widest =
                sample.stream().mapToInt(asked -> asked.shown().size()).max().orElse(0);
        Picks picks = new Picks(
                sheet,
                IntStream.range(0, Math.max(widest, 26))
                        .mapToObj(Picks::usualCodes)
                        .toList(),
                sample);
        Covariates covariates = new Covariates(sheet);
        Drafts drafts = new Drafts(sheet, covariates, Omissions.NOT_SHOWN);
        sheet.read(line -> {
            List<String> cells = covariates.cells(line, 0);
            asked(line)
                    .map(asked -> sheet.draft(line, picks.entries(asked, List.of(), slot -> cells)))
                    .toList()
                    .forEach(drafts::add);
        });
        return drafts.build(
                "It is a survey whose sets are in " + source + "; " + header.quoted(first.best()) + " picks the best"
                        + (first.worst() < 0 ? "" : " and " + header.quoted(first.worst()) + " the worst") + ", "
                        + picks.inWords()
                        + (questions.size() > 1 ? ", and so on for " + Words.count(questions.size(), "question") : ""),
                notices,
                startNanos);
    }

    @Override
    public boolean isEvident() {
        return true;
    }
}
