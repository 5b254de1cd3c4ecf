package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A row for each object in each event, with its place, time, score or mark. */
public final class LongLayout implements Layout {
    private static final Pattern PLAIN = Pattern.compile("event,(judge,)?(team,)?object,place(,.*)?");

    /** Up to this share, sets without a mark pass for questions that were left unanswered. */
    private static final double MANY_UNMARKED = 0.03;

    private final RankingSheet sheet;
    private final Header header;
    private final EventColumns events;
    private final LongResult result;
    private final boolean plain;

    private LongLayout(RankingSheet sheet, EventColumns events, LongResult result) {
        this.sheet = sheet;
        this.events = events;
        this.result = result;
        header = sheet.header();
        plain = isPlain(header);
    }

    /**
     * Whether it begins as the form that Pairworth writes, in which no other column has a role but 'count' and 'date'.
     */
    public static boolean isPlain(Header header) {
        return PLAIN.matcher(String.join(",", header.names())).matches();
    }

    public static Optional<Layout> find(RankingSheet sheet) {
        ReadOptions options = sheet.options();
        int worst = LongResult.find(sheet);
        boolean named =
                options.columns().containsKey(Role.EVENT) || options.columns().containsKey(Role.ALTERNATIVE);
        boolean decided = sheet.roles().has(Role.OUTCOME) || options.isDesign();
        // An object may be called as a result is, such as y beside x and z.
        if (!named
                && sheet.roles().has(Role.OUTCOME)
                && RankColumns.isAmongWholeRankings(
                        new RankingSheet(sheet.header(), options), sheet.roles().get(Role.OUTCOME))) {
            return Optional.empty();
        }
        EventColumns events = new EventColumns(sheet);
        if (!(decided || named) || !events.find(isPlain(sheet.header())) || !decided) {
            if (!named) {
                return Optional.empty();
            }
            Role lacking = events.key().isEmpty()
                    ? Role.EVENT
                    : sheet.roles().has(Role.ALTERNATIVE) ? Role.OUTCOME : Role.ALTERNATIVE;
            throw sheet.header()
                    .error(
                            "it is not clear which column "
                                    + switch (lacking) {
                                        case EVENT -> "says what race, ranking or choice a row belongs to";
                                        case ALTERNATIVE -> "names each row's object";
                                        default -> "holds the places, scores or choices";
                                    }
                                    + ", which ",
                            lacking.set(""),
                            " names.");
        }
        sheet.findRole(Role.COUNT, Texts.words(isPlain(sheet.header()) ? "count" : "count counts freq frequency"));
        sheet.findRole(Role.DATE, isPlain(sheet.header()) ? List.of("date") : Vocabulary.DATE);
        List.of(Role.EVENT, Role.ALTERNATIVE, Role.OUTCOME).forEach(role -> sheet.use(role.flag()));
        return Optional.of(new LongLayout(sheet, events, new LongResult(sheet, worst, events)));
    }

    /** Whether the first rows show, or the flags say, that the alternatives are profiles. */
    boolean hasProfiles() {
        return events.alternatives() != EventColumns.Alternatives.OBJECTS;
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        TeamColumn teams = new TeamColumn(sheet, plain);
        sheet.claim(plain ? List.of(0, teams.column()) : List.of());
        Availability availability = new Availability(
                sheet, line -> !plain && result.wins(line), c -> result.holdsChoices() && events.variesFreely(c));
        Covariates covariates = new Covariates(sheet, List.of(), events::isSteady, hasProfiles());
        Collection<Draft> read = rows(covariates, teams, availability);
        Standings standings = result.standings();
        standings.report();
        availability.warnOfSuspects();
        requireNoZeros(read);
        warnOfStrays(read);
        Optional<Attributes> attributes = attributes(covariates, read);
        read = attributes.isPresent() ? attributes.get().settle() : read;
        boolean ballots = events.named().isEmpty() && result.holdsPlaces();
        Drafts drafts = new Drafts(
                sheet,
                covariates,
                attributes.isPresent() ? Omissions.NOT_SHOWN : ballots ? Omissions.UNCLEAR : Omissions.PRESUMED_ABSENT);
        boolean joined = attributes.isEmpty() && (plain || !standings.areMarks()) && teams.joins(read);
        String mark = sheet.options().teams().orElse("+");
        if (joined) {
            drafts.inTeams(mark);
        }
        noteUnmarked(read);
        read.forEach(each -> drafts.add(answered(joined ? teams.joined(each, mark, covariates) : each)));
        boolean decided = sheet.roles().has(Role.OUTCOME);
        drafts.directed(standings.sign(), decided ? "numbers under " + result.quoted() : "");
        sheet.pin(Role.EVENT, events.named());
        sheet.findings()
                .pins()
                .addAll(attributes.isPresent() ? List.of(Role.ALTERNATIVE.set(ReadOptions.NONE)) : List.of());
        sheet.pinRoles(Role.ALTERNATIVE, Role.OUTCOME);
        sheet.pin(Role.WORST, List.of(result.worst()));
        return drafts.build(
                "It has a row for each "
                        + (attributes.isPresent()
                                ? "profile"
                                : sheet.roles().quotedSide(sheet.roles().get(Role.ALTERNATIVE)))
                        + " in each "
                        + events.key().stream().map(header::quoted).collect(Collectors.joining(" with "))
                        + (decided ? "; the " + standings.inWords() + " are in " + result.quoted() : "")
                        + attributes.map(found -> "; " + found.inWords()).orElse("")
                        + availability.inWords()
                        + (joined ? "; teams are in " + header.quoted(teams.column()) : ""),
                notices,
                startNanos);
    }

    /** The attributes, if the alternatives are profiles. Where they could be read the other way, a notice says how. */
    private Optional<Attributes> attributes(Covariates covariates, Collection<Draft> read) {
        int labels = sheet.roles().get(Role.ALTERNATIVE);
        boolean given = plain || sheet.options().columns().containsKey(Role.ALTERNATIVE);
        Optional<Attributes> found = Optional.of(read)
                .filter(any -> hasProfiles())
                .map(sets -> new Attributes(sheet, covariates, sets))
                .filter(each -> events.alternatives() == EventColumns.Alternatives.PROFILES || each.fillSlots());
        if (found.isPresent()) {
            sheet.claim(List.of(labels));
            sheet.roles().set(Role.ALTERNATIVE, -1);
        }
        if (found.isPresent() && labels >= 0 && !given) {
            String name = header.name(labels);
            sheet.findings()
                    .notice(
                            header.quoted(labels) + " only counts the slots of each set, so the attributes are fitted."
                                    + " If it names real objects, such as modes of travel, add ",
                            Role.ALTERNATIVE.set(name),
                            ".");
        } else if (!hasProfiles() && !given && result.holdsChoices() && !covariates.areAskedFor()) {
            noteAttributes(labels);
        }
        return found;
    }

    private void noteAttributes(int labels) {
        List<String> ignored = events.varying()
                .filter(c -> !header.key(c).isEmpty() && !Slots.isHeader(header.key(c)) && events.variesFreely(c))
                .mapToObj(header::quoted)
                .toList();
        if (!ignored.isEmpty()
                && (ignored.size() > 1 || events.slotColumn() >= 0 || Slots.areCounted(header.values(labels)))) {
            sheet.findings()
                    .notice(
                            "The objects in " + header.quoted(labels) + " are ranked, whatever their "
                                    + Words.and(ignored) + ". To fit those as attributes, add ",
                            Role.ALTERNATIVE.set(ReadOptions.NONE),
                            ".");
        }
    }

    private boolean isUnmarked(Draft draft) {
        return result.standings().areMarks()
                && draft.withoutAbsent().entries().stream().allMatch(entry -> entry.value() == 0);
    }

    private void noteUnmarked(Collection<Draft> read) {
        if (!result.holdsChoices()) {
            return;
        }
        sheet.use("--opt-out");
        long unmarked = read.stream().filter(this::isUnmarked).count();
        if (unmarked > MANY_UNMARKED * read.size()
                && !sheet.options().hasOptOut()
                && !sheet.options().isDesign()) {
            sheet.findings()
                    .notice(
                            "Nothing was chosen in " + Words.number((double) unmarked) + " of the "
                                    + Words.count(read.size(), "set") + ", which were skipped as unanswered. If that"
                                    + " means 'none of these', add ",
                            Flag.OPT_OUT.any(),
                            " to make it an alternative.");
        }
    }

    /** A set without a mark has no result, or "none of these" was chosen in it. */
    private Draft answered(Draft draft) {
        boolean unmarked = isUnmarked(draft);
        Draft offered =
                sheet.options().hasOptOut() && result.holdsChoices() ? draft.withOptOut(unmarked ? 1 : 0) : draft;
        return isUnmarked(offered)
                ? offered.with(offered.entries().stream()
                        .map(entry -> entry.valued(Entry.LAST))
                        .toList())
                : offered;
    }

    private Collection<Draft> rows(Covariates covariates, TeamColumn teams, Availability availability) {
        Map<String, Draft> read = new LinkedHashMap<>();
        List<Integer> key = events.key();
        int alternative = sheet.roles().get(Role.ALTERNATIVE);
        int event = events.named().isEmpty() ? key.get(0) : events.named().get(0);
        sheet.read(line -> {
            String label = alternative < 0 ? "" : sheet.roles().side(line, alternative);
            if (line.text(event).isEmpty() || (label.isEmpty() && alternative >= 0)) {
                throw sheet.error(
                        line.number(),
                        "this row has nothing under "
                                + header.quoted(label.isEmpty() && alternative >= 0 ? alternative : event)
                                + ". Fill it in, or remove the row.");
            }
            String written = EventColumns.text(line, key);
            Draft draft = read.computeIfAbsent(
                    sheet.options().keepsCase() ? written : Texts.fold(written),
                    any -> sheet.draft(line, new ArrayList<>()));
            String name = alternative < 0 ? Integer.toString(draft.entries().size() + 1) : label;
            if (sheet.count(line) != draft.count()) {
                throw sheet.error(
                                line.number(),
                                "the count under " + sheet.roles().quoted(Role.COUNT) + " differs from that on line "
                                        + header.sheet().number(draft.line())
                                        + ", in the same event. Make them equal.")
                        .trying(Role.COUNT.set("none"));
            }
            double value = availability.admits(line) ? result.value(line) : Entry.ABSENT;
            Entry entry = new Entry(sheet.shared(name), value, line.number(), covariates.cells(line, 0));
            draft.entries().add(entry);
            if (!entry.isAbsent()) {
                teams.note(line);
            }
        });
        return read.values();
    }

    /** A slip in the name of an event takes its row away from the others. */
    private void warnOfStrays(Collection<Draft> drafts) {
        drafts.stream()
                .filter(draft -> draft.entries().size() == 1)
                .findFirst()
                .filter(any ->
                        !events.named().isEmpty() && sheet.options().unlisted().isEmpty())
                .ifPresent(draft -> sheet.findings()
                        .warn(header.sheet().place(draft.line())
                                + ": no other row is in this row's event, so it was skipped. Check the spelling under "
                                + header.quoted(events.named().get(0)) + "."));
    }

    /** Places that count from 0 have one winner with it in nearly every event. Any other 0 may stand for no result. */
    private void requireNoZeros(Collection<Draft> drafts) {
        if (!(result.holdsPlaces() || result.holdsTimes())
                || sheet.options().best().isPresent()
                || !sheet.options().levels().isEmpty()) {
            return;
        }
        long fromZero = drafts.stream()
                .filter(draft -> draft.entries().stream()
                                .filter(entry -> entry.value() == 0)
                                .count()
                        == 1)
                .count();
        for (Draft draft : drafts) {
            for (Entry entry : draft.entries()) {
                if (entry.value() < 0 || (entry.value() == 0 && fromZero < 0.9 * drafts.size())) {
                    String place = Words.exact(entry.value());
                    throw sheet.error(
                                    entry.line(),
                                    "the " + (result.holdsTimes() ? "time " : "place ") + place
                                            + " may be the best or none. To put such rows last, empty those cells.")
                            .trying(Flag.SKIP.set(place))
                            .trying(Flag.BEST.set("low"));
                }
            }
        }
    }

    @Override
    public boolean isEvident() {
        return hasProfiles();
    }
}
