package dev.pairworth.io.layout;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Memory;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Role;
import dev.pairworth.data.Teams;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a ledger into comparisons: settles spellings, leaves out what is no comparison, and keeps count of it. */
final class Assembly {
    /** The verdict with which a layout marks a fixture that has no scores yet. */
    static final String UNPLAYED = "*";

    private final Ledger ledger;
    private final Verdicts verdicts;
    private final Spellings objects = new Spellings();
    private final Spellings judges = new Spellings();
    private final Map<String, Double> skipped = new LinkedHashMap<>();
    private final List<String> notices;
    private final boolean judged;
    /** A design may have no outcomes at all; then every row counts. */
    private final boolean blankDesign;

    private final boolean matchups;
    private final Optional<String> teams;
    private long anonymous;
    private final Placement placement;

    Assembly(Ledger ledger, Verdicts verdicts, ReadOptions options, List<String> notices) {
        this.ledger = ledger;
        this.verdicts = verdicts;
        this.notices = notices;
        placement = new Placement(new int[ledger.size()], new BitSet());
        Arrays.fill(placement.rowOf(), -1);
        judged = IntStream.range(0, ledger.size())
                .anyMatch(row -> !ledger.judge(row).isEmpty());
        matchups = options.isMatchups();
        teams = options.teams();
        blankDesign = options.isDesign()
                && IntStream.range(0, ledger.size()).allMatch(row -> verdicts.outcome(row) == Verdicts.UNANSWERED);
        for (int row = 0; row < ledger.size() && !options.keepsCase(); row++) {
            for (String side : List.of(ledger.first(row), ledger.second(row))) {
                for (String object :
                        teams.isEmpty() ? new String[] {side} : side.split(Pattern.quote(teams.get()), -1)) {
                    objects.note(object.strip(), ledger.count(row));
                }
            }
            judges.note(ledger.judge(row), ledger.count(row));
        }
        objects.merge().ifPresent(notices::add);
        objects.lookalikes().ifPresent(notices::add);
        judges.merge().ifPresent(notices::add);
        new IdleFlags(options, notices).ofLedger(ledger);
    }

    /** Adds the ledger's comparisons, each with the covariates that the function gives its row. */
    Comparisons.Builder collect(List<String> columns, IntFunction<Map<String, String>> covariates) {
        Comparisons.Builder builder = Comparisons.builder(columns).grades(verdicts.grades());
        teams.ifPresent(builder::teams);
        for (int row = 0; row < ledger.size(); row++) {
            String first = side(row, ledger.first(row));
            String second = side(row, ledger.second(row));
            int outcome = blankDesign ? 1 : verdicts.outcome(row);
            if (outcome == Verdicts.UNANSWERED) {
                skip(row, ledger.verdict(row).equals(UNPLAYED) ? "unplayed" : "unanswered");
            } else if (first.isEmpty() || second.isEmpty()) {
                throw ledger.error(
                        row,
                        (matchups ? "this row" : "this row has a result but") + " lacks the name of the "
                                + (first.isEmpty() ? "first" : "second") + " side. Add the name, or remove the row.");
            } else if (first.equals(second) && matchups) {
                throw ledger.error(
                        row, Words.quote(first) + " is on both sides. Name two different objects, or remove the row.");
            } else if (first.equals(second)) {
                skip(row, "self-compared");
            } else {
                add(
                        builder,
                        row,
                        new Comparison(first, second, outcome, ledger.count(row), null, covariates.apply(row)));
            }
        }
        if (anonymous > 0) {
            notices.add("No judge is named in " + Words.count((double) anonymous, "comparison")
                    + "; each is taken to have a judge of its own.");
        }
        return builder;
    }

    Placement placement() {
        return placement;
    }

    Reading reading(Header header, String layout, boolean winnerFirst, List<String> otherColumns, long startNanos) {
        String place = header.followsTitle() ? " The header is on line " + header.line() + "." : "";
        return new Reading(
                header.sheet().source(),
                header.sheet().sha256(),
                (layout + place).strip(),
                skipped,
                notices,
                winnerFirst,
                otherColumns,
                (System.nanoTime() - startNanos) / 1e9);
    }

    private void add(Comparisons.Builder builder, int row, Comparison comparison) {
        String judge = judges.of(ledger.judge(row));
        if (!judged || !judge.isEmpty()) {
            builder.addAt(ledger.line(row), judged ? comparison.by(judge) : comparison);
            placement.rowOf()[row] = builder.latestRow();
            return;
        }
        Memory.require(
                400 * (anonymous + comparison.count()),
                "A judge for each comparison that names none",
                "ignore the judges with --judge none",
                Role.JUDGE.set("none"));
        for (double left = comparison.count(); left > 0; left--) {
            anonymous++;
            builder.addAt(ledger.line(row), comparison.times(Math.min(1, left)).by("(unnamed " + anonymous + ")"));
            if (!placement.unnamed().get(row)) {
                placement.unnamed().set(row);
                placement.rowOf()[row] = builder.latestRow();
            }
        }
    }

    private String side(int row, String name) {
        try {
            return teams.isEmpty() || name.isEmpty() ? objects.of(name) : Teams.spell(name, teams.get(), objects::of);
        } catch (InputException e) {
            throw ledger.error(row, String.valueOf(e.getMessage()));
        }
    }

    private void skip(int row, String reason) {
        skipped.merge(reason, ledger.count(row), Double::sum);
    }
}
