package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A row for each choice from a set, or for its best and its worst. In field trials, each object may also be set against
 * a local one.
 */
public final class ChoiceLayout implements Layout {
    private static final String LOCAL = "Local";
    private static final Map<String, Integer> AGAINST_LOCAL = Map.of("better", -1, "same", 0, "equal", 0, "worse", 1);
    private static final List<String> CHOICE =
            Texts.words("choice chosen selected picked winner preferred response answer mode");

    private final RankingSheet sheet;
    private final Offer offer;
    private final int best;
    private final int worst;
    /** The columns that say whether each position did better than the local object; empty if there are none. */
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

    public static Optional<Layout> find(RankingSheet sheet) {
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
        sheet.claim(sheet.roles().all(Role.OUTCOME));
        int worst = sheet.worst();
        sheet.claim(List.of(worst));
        sheet.use(Role.OUTCOME.flag());
        List<Series> all = Series.in(sheet);
        Optional<Series> names = sheet.hasUnnamed()
                ? Optional.empty()
                : Series.given(sheet, Role.ALTERNATIVE).or(() -> NameColumns.among(sheet, all));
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
        names.ifPresent(series -> sheet.pin(Role.ALTERNATIVE, series.columns()));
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

    @Override
    public boolean isEvident() {
        return hasProfiles() || picked().anyMatch(slot -> slot > 1);
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        boolean paired = !local.isEmpty()
                && !ReadOptions.NONE.equals(sheet.options().columns().get(Role.OUTCOME));
        sheet.findRowRoles(!local.isEmpty());
        Covariates covariates = new Covariates(sheet, offer.covariates(), column -> true, hasProfiles());
        List<Draft> sets = new ArrayList<>();
        Drafts drafts = new Drafts(sheet, covariates, Omissions.NOT_SHOWN);
        sheet.read(line -> {
            Picks.Asked asked = asked(line);
            List<Draft> own = new ArrayList<>(List.of(chosen(asked, covariates)));
            for (int slot = 0; paired && slot < local.size(); slot++) {
                if (!asked.shown().get(slot).isEmpty()) {
                    own.add(sheet.draft(line, againstLocal(asked, slot, covariates)));
                }
            }
            sets.addAll(own);
        });
        Optional<Attributes> attributes = attributes(covariates, sets);
        noteIgnored(covariates);
        attributes.map(Attributes::settle).orElse(sets).forEach(set -> drafts.add(withOptOut(set)));
        if (paired) {
            sheet.findings()
                    .notice(
                            sheet.span(local)
                                    + " say whether each did better than the local variety,"
                                    + " so they were added as pairs against "
                                    + Words.quote(LOCAL) + ". For the rankings alone, add ",
                            Role.OUTCOME.set(ReadOptions.NONE),
                            ".");
        } else if (!local.isEmpty()) {
            sheet.findings()
                    .notice("The pairs against the local variety, in " + sheet.span(local) + ", were left out.");
        }
        Header header = sheet.header();
        sheet.findings()
                .pins()
                .addAll(attributes.isPresent() ? List.of(Role.ALTERNATIVE.set(ReadOptions.NONE)) : List.of());
        sheet.pin(Role.OUTCOME, List.of(best));
        sheet.pin(Role.WORST, List.of(worst));
        return drafts.build(
                "Each row is a choice among " + (attributes.isPresent() ? "the profiles " : "") + offer.inWords() + "; "
                        + header.quoted(best) + " picks the best"
                        + later().stream()
                                .map(column -> ", " + header.quoted(column) + " the next")
                                .collect(Collectors.joining())
                        + (worst < 0 ? "" : " and " + header.quoted(worst) + " the worst") + ", " + picks.inWords()
                        + attributes.map(found -> "; " + found.inWords()).orElse(""),
                notices,
                startNanos);
    }

    /** Where the headers name the objects, their other halves are attributes that a plain fit passes over. */
    private void noteIgnored(Covariates covariates) {
        List<String> ignored =
                offer.covariates().stream().map(Covariates.Source::name).toList();
        if (offer.inHeaders() && offer.slots().isEmpty() && !ignored.isEmpty() && !covariates.areAskedFor()) {
            sheet.findings()
                    .notice(
                            "The objects are ranked, whatever their "
                                    + Words.and(
                                            ignored.stream().map(Words::quote).toList())
                                    + ". To fit those as attributes, add ",
                            Role.ALTERNATIVE.set(ReadOptions.NONE),
                            ".");
        }
    }

    /** Whether the headers only count the slots. Listed levels say that those are objects. */
    boolean hasProfiles() {
        return !offer.slots().isEmpty()
                && (sheet.hasUnnamed() || sheet.options().levels().isEmpty());
    }

    private Optional<Attributes> attributes(Covariates covariates, List<Draft> sets) {
        if (!hasProfiles()) {
            return Optional.empty();
        }
        sheet.use(Role.ALTERNATIVE.flag());
        Attributes found = new Attributes(sheet, covariates, sets);
        if (!sheet.hasUnnamed() && !found.fillSlots()) {
            return Optional.empty();
        }
        if (!sheet.hasUnnamed()) {
            String levels = picks.isByName() ? ReadOptions.NAMES : Picks.POSITIONS;
            sheet.findings()
                    .notice(
                            "The ends of the headers only count the slots of each set, so the attributes are fitted. If"
                                    + " they name real objects, such as modes of travel, add ",
                            Flag.LEVELS.set(levels),
                            ".");
        }
        return Optional.of(found);
    }

    /** Under --opt-out, an answer that is empty, 0, "none" or one more than the last position leaves all unchosen. */
    private Draft chosen(Picks.Asked asked, Covariates covariates) {
        Line line = asked.line();
        String text = line.text(best);
        boolean nothing = worst < 0
                && picks.slot(asked, best) < 0
                && !sheet.isSkipped(text)
                && (sheet.isBlank(text)
                        || Slots.isNothing(text)
                        || Slots.number(text) == 0
                        || Slots.number(text) == asked.shown().size() + 1);
        if (nothing && !sheet.isBlank(text) && !sheet.options().hasOptOut()) {
            throw sheet.error(
                            line.number(),
                            Words.quote(text) + " under " + sheet.header().quoted(best)
                                    + " is not the " + (picks.isByName() ? "name" : "position")
                                    + " of one of those shown. It may mean 'none of these',"
                                    + " or no answer; otherwise list the code of each position with ",
                            Flag.LEVELS.any(),
                            ".")
                    .trying(Flag.OPT_OUT.any())
                    .trying(Flag.SKIP.set(text));
        }
        boolean declined = nothing && sheet.options().hasOptOut();
        List<Entry> entries = picks.entries(
                declined ? new Picks.Asked(line, asked.shown(), -1, -1) : asked,
                later(),
                slot -> covariates.cells(line, slot));
        return sheet.draft(
                line, declined ? entries.stream().map(entry -> entry.valued(2)).toList() : entries);
    }

    /** The columns that pick the second place, the third, and so on. */
    private List<Integer> later() {
        return sheet.roles().all(Role.OUTCOME).stream().skip(1).toList();
    }

    private Draft withOptOut(Draft set) {
        if (!sheet.options().hasOptOut() || worst >= 0 || !set.hasResult()) {
            return set;
        }
        sheet.use("--opt-out");
        return set.withOptOut(set.entries().stream().anyMatch(entry -> entry.value() == 1) ? 2 : 1);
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
                                    + " is not better, worse or same. Correct it.")
                    .trying(Flag.SKIP.set(text));
        }
        return List.of(
                new Entry(asked.shown().get(slot), value, line.number(), covariates.cells(line, slot)),
                new Entry(LOCAL, 0, line.number(), covariates.cells(line, -1)));
    }
}
