package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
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
final class LongLayout implements Layout {
    private static final Pattern PLAIN = Pattern.compile("event,(judge,)?(team,)?object,place(,.*)?");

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

    /** Whether it begins as the form that Pairworth writes, in which no other column has a role but 'count' and 'date'. */
    static boolean isPlain(Header header) {
        return PLAIN.matcher(String.join(",", header.names())).matches();
    }

    static Optional<Layout> find(RankingSheet sheet) {
        ReadOptions options = sheet.options();
        int worst = LongResult.find(sheet);
        boolean named =
                options.columns().containsKey(Role.EVENT) || options.columns().containsKey(Role.ALTERNATIVE);
        boolean decided = sheet.roles().has(Role.OUTCOME) || options.isDesign();
        EventColumns events = new EventColumns(sheet);
        if (!(decided || named) || !events.find(isPlain(sheet.header())) || !decided) {
            if (!named) {
                return Optional.empty();
            }
            Role lacking = events.key().isEmpty()
                    ? Role.EVENT
                    : sheet.roles().has(Role.ALTERNATIVE) ? Role.OUTCOME : Role.ALTERNATIVE;
            throw sheet.header()
                    .error("it is not clear which column "
                            + switch (lacking) {
                                case EVENT -> "says what race, ranking or choice a row belongs to";
                                case ALTERNATIVE -> "names each row's object";
                                default -> "holds the places, scores or choices";
                            }
                            + ". Name it with " + lacking.flag() + ".")
                    .advising(lacking.set(""));
        }
        sheet.findRole(Role.COUNT, Texts.words(isPlain(sheet.header()) ? "count" : "count counts freq frequency"));
        sheet.findRole(Role.DATE, isPlain(sheet.header()) ? List.of("date") : Vocabulary.DATE);
        List.of(Role.EVENT, Role.ALTERNATIVE, Role.OUTCOME).forEach(role -> sheet.use(role.flag()));
        return Optional.of(new LongLayout(sheet, events, new LongResult(sheet, worst, events)));
    }

    @Override
    public Comparisons read(List<String> notices, long startNanos) {
        TeamColumn teams = new TeamColumn(sheet, plain);
        sheet.claim(plain ? List.of(0, teams.column()) : List.of());
        Covariates covariates = new Covariates(sheet, List.of(), events::isSteady);
        Collection<Draft> read = rows(covariates, teams);
        Standings standings = result.standings();
        standings.report();
        requireNoZeros(read);
        warnOfStrays(read);
        boolean ballots = events.named().isEmpty() && result.holdsPlaces();
        Drafts drafts = new Drafts(sheet, covariates, ballots ? Omissions.UNCLEAR : Omissions.PRESUMED_ABSENT);
        boolean joined = (plain || !standings.areMarks()) && teams.joins(read);
        String mark = sheet.options().teams().orElse("+");
        if (joined) {
            drafts.inTeams(mark);
        }
        for (Draft each : read) {
            Draft draft = joined ? teams.joined(each, mark, covariates) : each;
            boolean unmarked = standings.areMarks()
                    && draft.withoutAbsent().entries().stream().allMatch(entry -> entry.value() == 0);
            drafts.add(
                    unmarked
                            ? draft.with(draft.entries().stream()
                                    .map(entry -> entry.valued(Entry.LAST))
                                    .toList())
                            : draft);
        }
        boolean decided = sheet.roles().has(Role.OUTCOME);
        drafts.directed(standings.sign(), decided ? "numbers under " + result.quoted() : "");
        drafts.ifNamedTwice(
                "Remove one row, or name the columns that tell the events apart with --event, as in --event season+race.");
        return drafts.build(
                "It has a row for each "
                        + sheet.roles().quotedSide(sheet.roles().get(Role.ALTERNATIVE)) + " in each "
                        + events.key().stream().map(header::quoted).collect(Collectors.joining(" with "))
                        + (decided ? "; the " + standings.inWords() + " are in " + result.quoted() : "")
                        + (joined ? "; teams are in " + header.quoted(teams.column()) : ""),
                notices,
                startNanos);
    }

    private Collection<Draft> rows(Covariates covariates, TeamColumn teams) {
        Map<String, Draft> read = new LinkedHashMap<>();
        List<Integer> key = events.key();
        int alternative = sheet.roles().get(Role.ALTERNATIVE);
        int event = events.named().isEmpty() ? key.get(0) : events.named().get(0);
        sheet.read(line -> {
            String name = sheet.roles().side(line, alternative);
            if (name.isEmpty() || line.text(event).isEmpty()) {
                throw sheet.error(
                        line.number(),
                        "this row has nothing under " + header.quoted(name.isEmpty() ? alternative : event)
                                + ". Fill it in, or remove the row.");
            }
            String written = EventColumns.text(line, key);
            Draft draft = read.computeIfAbsent(
                    sheet.options().keepsCase() ? written : Texts.fold(written),
                    any -> sheet.draft(line, new ArrayList<>()));
            if (sheet.count(line) != draft.count()) {
                throw sheet.error(
                                line.number(),
                                "the count under " + sheet.roles().quoted(Role.COUNT) + " differs from that on line "
                                        + draft.line()
                                        + ", in the same event. Make them equal, or ignore the column with --count none.")
                        .advising(Role.COUNT.set("none"));
            }
            Entry entry = new Entry(sheet.shared(name), result.value(line), line.number(), covariates.cells(line, 0));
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
                        .warn(header.sheet().source() + ", line " + draft.line()
                                + ": no other row is in this row's event, so it was skipped. Check the spelling under "
                                + header.quoted(events.named().get(0)) + "."));
    }

    /** Places that count from 0 have one winner with it in nearly every event. Any other 0 may stand for no place. */
    private void requireNoZeros(Collection<Draft> drafts) {
        if (!result.holdsPlaces()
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
                                    "the place " + place
                                            + " may be the best or none. With --best low, its event means that "
                                            + draft.spelled(1) + ". To leave such rows out, add --skip " + place
                                            + "; to put them last, empty those cells.")
                            .advising(Flag.BEST.set("low"), Flag.SKIP.set(place));
                }
            }
        }
    }
}
