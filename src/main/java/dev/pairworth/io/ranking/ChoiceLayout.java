package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A row for each choice from a set, or for its best and its worst. In field trials, each object may also be set against a local one. */
final class ChoiceLayout implements Layout {
    private static final String LOCAL = "Local";
    private static final Map<String, Integer> AGAINST_LOCAL = Map.of("better", -1, "same", 0, "equal", 0, "worse", 1);
    private static final List<String> CHOICE =
            Texts.words("choice chosen selected picked winner preferred response answer mode");

    private final RankingSheet sheet;
    private final Offer offer;
    private final int best;
    private final int worst;
    /** For each position, the column that says whether it did better than the local one; or none. */
    private final List<Integer> local;

    private final Picks picks;

    private ChoiceLayout(RankingSheet sheet, Offer offer, int best, int worst, List<Integer> local) {
        this.sheet = sheet;
        this.offer = offer;
        this.best = best;
        this.worst = worst;
        this.local = local;
        picks = new Picks(sheet, offer.codes(), sample());
    }

    static Optional<Layout> find(RankingSheet sheet) {
        Header header = sheet.header();
        int best = IntStream.of(
                        sheet.roles().get(Role.OUTCOME),
                        sheet.find(RankingWords.BEST),
                        header.find(CHOICE, sheet::isFree))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
        if (best < 0 || sheet.isOrdered()) {
            return Optional.empty();
        }
        sheet.claim(List.of(best));
        int worst = sheet.find(RankingWords.WORST);
        sheet.claim(List.of(worst));
        sheet.use(Role.OUTCOME.flag());
        List<Series> all = Series.in(sheet);
        Optional<Series> names = NameColumns.among(sheet, all);
        if (names.isPresent()
                && OrderLayout.hasOrder(sheet, names.get(), all)
                && !sheet.roles().has(Role.OUTCOME)
                && worst < 0) {
            return Optional.empty();
        }
        List<Integer> local = names.stream()
                .flatMap(series -> all.stream().filter(other -> other.goesWith(series) && holdsVerdicts(header, other)))
                .map(Series::columns)
                .findFirst()
                .orElse(List.of());
        sheet.claim(local);
        boolean flagged = sheet.roles().has(Role.OUTCOME);
        return names.map(series -> Offer.named(sheet, series))
                .or(() -> Offer.bySuffixes(sheet, best))
                .map(offer -> new ChoiceLayout(sheet, offer, best, worst, local))
                .filter(layout -> flagged
                        || layout.picked().findAny().isPresent()
                        || header.values(best).isEmpty())
                .map(layout -> layout);
    }

    private static boolean holdsVerdicts(Header header, Series series) {
        List<String> values = series.columns().stream()
                .flatMap(column -> header.values(column).stream())
                .filter(text -> !Numbers.isMissing(text))
                .toList();
        return 2
                        * values.stream()
                                .map(Texts::key)
                                .filter(AGAINST_LOCAL::containsKey)
                                .count()
                > values.size();
    }

    private List<Picks.Asked> sample() {
        return sheet.header().sample().stream().map(this::asked).toList();
    }

    private Picks.Asked asked(Line line) {
        return new Picks.Asked(line, offer.shown().apply(line), best, worst);
    }

    private IntStream picked() {
        return sample().stream()
                .flatMapToInt(asked -> IntStream.of(picks.slot(asked, best), picks.slot(asked, worst)))
                .filter(slot -> slot >= 0);
    }

    boolean choosesAThird() {
        return picked().anyMatch(slot -> slot > 1);
    }

    @Override
    public Comparisons read(List<String> notices, long startNanos) {
        boolean paired = !local.isEmpty()
                && !ReadOptions.NONE.equals(sheet.options().columns().get(Role.OUTCOME));
        sheet.findRowRoles(!local.isEmpty());
        Covariates covariates = new Covariates(sheet, offer.covariates(), column -> true);
        Drafts drafts = new Drafts(sheet, covariates, Omissions.NOT_SHOWN);
        sheet.read(line -> {
            Picks.Asked asked = asked(line);
            drafts.add(sheet.draft(line, picks.entries(asked, slot -> covariates.cells(line, slot))));
            for (int slot = 0; paired && slot < local.size(); slot++) {
                if (!asked.shown().get(slot).isEmpty()) {
                    drafts.add(sheet.draft(line, againstLocal(asked, slot, covariates)));
                }
            }
        });
        if (paired) {
            sheet.findings()
                    .notice(
                            sheet.span(local)
                                    + " say whether each did better than the local variety, so they were added as pairs against "
                                    + Words.quote(LOCAL) + ". For the rankings alone, add --outcome none.",
                            Role.OUTCOME.set(ReadOptions.NONE));
        } else if (!local.isEmpty()) {
            sheet.findings()
                    .notice("The pairs against the local variety, in " + sheet.span(local) + ", were left out.");
        }
        Header header = sheet.header();
        return drafts.build(
                "Each row is a choice among " + offer.inWords() + "; " + header.quoted(best) + " picks the best"
                        + (worst < 0 ? "" : " and " + header.quoted(worst) + " the worst") + ", " + picks.inWords(),
                notices,
                startNanos);
    }

    private List<Entry> againstLocal(Picks.Asked asked, int slot, Covariates covariates) {
        Line line = asked.line();
        String text = line.text(local.get(slot));
        if (sheet.isBlank(text)) {
            return List.of();
        }
        Integer value = AGAINST_LOCAL.get(Texts.key(text));
        if (value == null) {
            throw sheet.error(
                            line.number(),
                            Words.quote(text) + " under " + sheet.header().quoted(local.get(slot))
                                    + " is not better, worse or same. Correct it, or add --skip " + Words.quote(text)
                                    + " if it means no answer.")
                    .advising(Flag.SKIP.set(text));
        }
        return List.of(
                new Entry(asked.shown().get(slot), value, line.number(), covariates.cells(line, slot)),
                new Entry(LOCAL, 0, line.number(), covariates.cells(line, -1)));
    }
}
