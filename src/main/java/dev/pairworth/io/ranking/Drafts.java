package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Memory;
import dev.pairworth.data.Message;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Findings;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns what a layout has read into comparisons. It stops at what is unclear, and counts what it leaves out. */
final class Drafts {
    private static final int BYTES_PER_JUDGE = 1000;

    private final RankingSheet sheet;
    private final Covariates covariates;
    private final Omissions omissions;
    private final List<Draft> drafts = new ArrayList<>();
    private final Set<String> declared = new TreeSet<>();
    private Optional<String> teams;
    private int sign = 1;
    private String numbers = "";
    private Function<Draft, String> place = this::line;

    Drafts(RankingSheet sheet, Covariates covariates, Omissions omissions) {
        this.sheet = sheet;
        this.covariates = covariates;
        this.omissions = omissions;
        teams = sheet.options().teams();
    }

    void add(Draft draft) {
        if (draft.count() > 0) {
            drafts.add(draft);
        }
    }

    /** Names objects that may be in no draft. */
    void declare(Collection<String> objects) {
        declared.addAll(objects);
    }

    void inTeams(String mark) {
        teams = Optional.of(mark);
    }

    /** The sign is 1 if low values are best, -1 if high ones, and 0 if nothing says so of these numbers. */
    void directed(int direction, String ofNumbers) {
        sign = direction;
        numbers = ofNumbers;
    }

    /** Says what to call the place of a draft in the file, where that is not a line. */
    void exampleOf(Function<Draft, String> called) {
        place = called;
    }

    private String line(Draft draft) {
        return (draft.entries().stream().allMatch(entry -> entry.line() == draft.line())
                        ? "Line "
                        : "The event that begins on line ")
                + sheet.header().sheet().number(draft.line());
    }

    /** The layout is a sentence without its end. */
    Comparisons build(String layout, List<Message> notices, long startNanos) {
        Findings findings = sheet.findings();
        findings.beginWith(notices);
        drafts.stream()
                .filter(draft -> draft.entries().isEmpty())
                .forEach(draft -> findings.skip("unanswered", draft.count()));
        drafts.removeIf(draft -> draft.entries().isEmpty());
        Naming naming = new Naming(sheet, teams, drafts);
        List<Draft> named = drafts.stream()
                .flatMap(draft -> naming.respelled(draft).stream())
                .toList();
        drafts.clear();
        drafts.addAll(named);
        covariates.settle(drafts);
        Set<String> all = naming.all(declared);
        boolean blank = sheet.options().isDesign() && drafts.stream().noneMatch(Draft::hasResult);
        if (blank) {
            sign = 1;
            drafts.replaceAll(Drafts::inOrderOfNames);
        }
        requireDirection();
        (blank ? Omissions.NOT_SHOWN : omissions).settle(sheet, drafts, all);
        drafts.replaceAll(Draft::withoutAbsent);
        List<Draft> telling = withJudges(telling());
        ObservationBuilder builder = covariates.builder();
        teams.ifPresent(builder.rows()::teams);
        telling.forEach(draft -> builder.addAt(draft.line(), observation(draft)));
        noteUnranked(all, telling);
        sheet.noteIdleFlags();
        sheet.pinRowRoles();
        Comparisons data = builder.build(findings.reading(
                sheet.header(),
                layout + sheet.rolesInWords(),
                sheet.roles().shape(false),
                blank ? "" : example(telling),
                true,
                covariates.names(),
                startNanos));
        return covariates.ofJudges(telling).map(data::withJudges).orElse(data);
    }

    /** A design's sets get an order without ties, so that full rankings are simulated. */
    private static Draft inOrderOfNames(Draft draft) {
        List<Entry> sorted = draft.sorted(1);
        return draft.with(IntStream.range(0, sorted.size())
                .mapToObj(k -> sorted.get(k).valued(k))
                .toList());
    }

    private void requireDirection() {
        if (sign != 0) {
            return;
        }
        for (Draft draft : drafts) {
            if (draft.entries().stream()
                            .filter(Entry::hasResult)
                            .mapToDouble(Entry::value)
                            .distinct()
                            .count()
                    > 1) {
                // A lone 1 among 2s is most likely the mark of a choice.
                boolean marked = drafts.stream()
                        .allMatch(each -> each.entries().stream()
                                .filter(entry -> entry.value() != 2)
                                .map(Entry::value)
                                .toList()
                                .equals(List.of(1.0)));
                throw sheet.error(draft.line(), "it is not clear whether low or high " + numbers + " are best.")
                        .tryingEach((marked ? Stream.of("low", "high") : Stream.of("high", "low")).map(Flag.BEST::set));
            }
        }
        sign = 1;
    }

    /** A tie tells something only where the data are pairs, whose models have a chance of it. */
    private List<Draft> telling() {
        boolean pairs = drafts.stream().allMatch(draft -> draft.entries().size() <= 2 || !draft.hasResult());
        List<Draft> telling = new ArrayList<>();
        for (Draft draft : drafts) {
            if (!draft.hasResult()) {
                sheet.findings().skip("unanswered", draft.count());
            } else if (draft.entries().size() < 2) {
                sheet.findings().skip("with only one alternative", draft.count());
            } else if (!pairs && draft.isAllTied()) {
                sheet.findings().skip("with all tied", draft.count());
            } else {
                telling.add(draft);
            }
        }
        return telling;
    }

    private List<Draft> withJudges(List<Draft> given) {
        double unnamed = given.stream()
                .filter(draft -> draft.judge().isEmpty())
                .mapToDouble(draft -> Math.ceil(draft.count()))
                .sum();
        if (unnamed == 0 || given.stream().allMatch(draft -> draft.judge().isEmpty())) {
            return given;
        }
        Memory.require(
                BYTES_PER_JUDGE * unnamed,
                "A judge for each ranking that names none",
                "ignore the judges with --judge none",
                Role.JUDGE.set("none"));
        sheet.findings()
                .notice("No judge is named in " + Words.count(unnamed, "ranking")
                        + "; each is taken to have a judge of its own.");
        List<Draft> judged = new ArrayList<>();
        long number = 0;
        for (Draft draft : given) {
            if (!draft.judge().isEmpty()) {
                judged.add(draft);
                continue;
            }
            for (double left = draft.count(); left > 0; left--) {
                number++;
                judged.add(new Draft(draft.line(), "(unnamed " + number + ")", Math.min(1, left), draft.entries()));
            }
        }
        return judged;
    }

    private Observation observation(Draft draft) {
        List<Entry> sorted = draft.sorted(sign);
        List<Observation.Alternative> alternatives = new ArrayList<>(sorted.size());
        int place = 1;
        for (int k = 0; k < sorted.size(); k++) {
            Entry entry = sorted.get(k);
            place = k > 0 && entry.value() == sorted.get(k - 1).value() ? place : k + 1;
            alternatives.add(new Observation.Alternative(entry.name(), place, covariates.of(entry)));
        }
        return new Observation(
                alternatives, draft.count(), draft.judge().isEmpty() ? null : draft.judge(), covariates.of(draft));
    }

    /** An object that is only in observations that were skipped would otherwise vanish unremarked. */
    private void noteUnranked(Set<String> all, List<Draft> telling) {
        Set<String> unranked = new HashSet<>(all);
        telling.stream()
                .takeWhile(draft -> !unranked.isEmpty())
                .forEach(draft -> draft.entries().forEach(entry -> unranked.remove(entry.name())));
        if (!unranked.isEmpty() && !telling.isEmpty() && teams.isEmpty()) {
            sheet.findings()
                    .notice(Words.and(
                                    unranked.stream().sorted().map(Words::quote).toList())
                            + (unranked.size() == 1 ? " is" : " are")
                            + " named but in no ranking with a result, and so not ranked.");
        }
    }

    private String example(List<Draft> telling) {
        return telling.stream()
                .filter(draft -> !draft.isAllTied())
                .findFirst()
                .map(draft -> " " + place.apply(draft) + " means that " + draft.spelled(sign)
                        + (draft.count() == 1 ? "" : ", " + Words.count(draft.count(), "time")) + ".")
                .orElse("");
    }
}
