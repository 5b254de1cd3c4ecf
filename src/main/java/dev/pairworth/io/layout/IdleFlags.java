package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Adds a notice for each option that a layout has no use for. */
record IdleFlags(ReadOptions options, Findings findings) {
    void ofMatrix() {
        List<String> flags = columns(role -> true);
        options.best().ifPresent(any -> flags.add("--best"));
        flags.addAll(options.levels().isEmpty() ? List.of() : List.of("--levels"));
        flags.addAll(options.conditions().isEmpty() ? List.of() : List.of("--where"));
        options.dateOrder().ifPresent(any -> flags.add("--date-order"));
        Idle.notice(flags, "the file is a matrix of wins").ifPresent(findings::notice);
    }

    void ofSurvey() {
        List<String> flags = columns(role -> role != Role.JUDGE);
        options.best().ifPresent(any -> flags.add("--best"));
        options.dateOrder().ifPresent(any -> flags.add("--date-order"));
        Idle.notice(flags, "the file is a survey, with a column for each pair").ifPresent(findings::notice);
    }

    void ofRows(Result result, Venue venue, boolean dated) {
        boolean counted = result instanceof Result.Wins;
        List<String> flags = columns(role -> switch (role) {
            case FIRST_SCORE, SECOND_SCORE -> !(result instanceof Result.Scores);
            case FIRST_WINS, SECOND_WINS -> !counted;
            case TIE_COUNT -> !counted && !(result instanceof Result.Winner);
            case WORST ->
                !(result instanceof Result.Verdict) || options.columns().containsKey(Role.OUTCOME);
            default -> false;
        });
        flags.addAll(
                options.levels().isEmpty()
                                || result instanceof Result.Verdict
                                || result instanceof Result.Shares
                                || result instanceof Result.Criteria
                        ? List.of()
                        : List.of("--levels"));
        if (options.best()
                .filter(best -> best == ReadOptions.Best.FIRST || !(result instanceof Result.Scores))
                .isPresent()) {
            flags.add("--best");
        }
        Idle.notice(flags, result.describe()).ifPresent(findings::notice);
        Idle.notice(columns(role -> role == Role.NEUTRAL && venue.neutral() < 0), "nothing says who was at home")
                .ifPresent(findings::notice);
        if (options.dateOrder().isPresent() && !dated) {
            findings.notice(
                    Idle.notice("--date-order", "no column of dates was found"),
                    " Name one with ",
                    Role.DATE.set(""),
                    ".");
        }
    }

    void ofLedger(Ledger ledger) {
        for (String verdict : options.skipped()) {
            if (ledger.verdicts().stream().noneMatch(verdict::equalsIgnoreCase)) {
                findings.notice(Idle.notice("--skip " + Words.quote(verdict), "no row has that verdict"));
            }
        }
        options.teams()
                .filter(mark -> ledger.objects().stream().noneMatch(side -> side.contains(mark)))
                .ifPresent(
                        mark -> findings.notice(Idle.notice("--teams", "no side has the mark " + Words.quote(mark))));
    }

    private List<String> columns(Predicate<Role> unused) {
        List<String> flags = new ArrayList<>();
        options.columns().forEach((role, column) -> {
            if (unused.test(role) && !column.equals(ReadOptions.NONE)) {
                flags.add(role.flag());
            }
        });
        return flags;
    }
}
