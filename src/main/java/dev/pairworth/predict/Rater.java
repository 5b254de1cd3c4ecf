package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.Role;
import dev.pairworth.design.Timeline;
import dev.pairworth.result.Board;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Ratings;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rates a fit's objects, at its end or at a date.
 *
 * @param top how many places count as the top
 * @param activeSince leaves out the objects that were not compared on or after this day
 */
public record Rater(
        Forecaster forecaster,
        int top,
        Map<String, Double> anchors,
        @Nullable LocalDate activeSince) {
    public Rater {
        Profiles.requireObjects(forecaster.design().data(), "A ranking");
    }

    /** The latest ratings of the objects on the board. */
    public Ratings latest() {
        Fit fit = forecaster.fit();
        Comparisons data = forecaster.design().data();
        return rate(
                RankingDraws.of(fit),
                boardActivity(),
                name -> fit.parameters().get(data.indexOf(name)),
                onLeftOff(),
                !fit.provenance().settings().containsKey("over-time"));
    }

    /** The board knows the last dates also where the fit did not keep their column. */
    private Activity boardActivity() {
        List<Board.Entry> entries = forecaster.fit().board().entries();
        return new Activity(
                entries.stream().map(entry -> entry.standing().object()).toList(),
                Activity.of(forecaster.design().data(), row -> true).first(),
                entries.stream().map(Board.Entry::lastDate).toList());
    }

    /** The ratings at a date, of the objects that had been compared by then. */
    public Ratings at(String date) {
        History history = new History(forecaster);
        RankingDraws field = history.at(date);
        Timeline clock = history.timeline(date);
        long period = clock.number(date);
        long[] periods = clock.numbers(forecaster.design().data());
        String notice = "This ranking is for " + clock.label(period) + ", among the "
                + (activeSince == null ? Words.count(field.ranking().size(), "object") : "active objects")
                + " that had been compared by then.";
        Function<String, Parameter> worthOf = name -> field.ranking().stream()
                .filter(standing -> standing.object().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The anchor " + Words.quote(name) + " had not been compared by "
                        + date + ". Give --anchor another object."))
                .worth();
        return rate(
                field,
                Activity.of(forecaster.design().data(), row -> periods[row] <= period),
                worthOf,
                List.of(notice),
                true);
    }

    /** A board that {@code --over-time} chose holds no retired objects. */
    private Ratings rate(
            RankingDraws all,
            Activity activity,
            Function<String, Parameter> worthOf,
            List<String> notices,
            boolean mayHoldRetired) {
        RankingDraws field = activeSince == null ? all : active(all, activity, activeSince);
        // What the fit said of retired objects was for its own board.
        Remarks caution = forecaster.fit().caution();
        Remarks retired = caution.warnings().isEmpty()
                ? Remarks.NONE
                : boardActivity()
                        .onRetired(forecaster.design(), forecaster.fit().board().ranking());
        Remarks remarks = new Remarks(
                        notices,
                        caution.warnings().stream()
                                .filter(text -> !retired.warnings().contains(text))
                                .toList(),
                        caution.converged(),
                        caution.remedies().stream()
                                .filter(remedy -> !retired.remedies().contains(remedy))
                                .toList(),
                        caution.advice())
                .plus(mayHoldRetired ? activity.onRetired(forecaster.design(), field.ranking()) : Remarks.NONE);
        return Places.ratings(field, top, Elo.of(forecaster, anchors), worthOf, remarks);
    }

    /** The day can only narrow the fit's own board. */
    private List<String> onLeftOff() {
        if (activeSince == null) {
            return List.of();
        }
        Set<String> active =
                Activity.of(forecaster.design().data(), row -> true).activeSince(activeSince);
        long missing = forecaster.fit().board().leftOff().stream()
                .filter(active::contains)
                .count();
        return missing == 0
                ? List.of()
                : List.of("The fit's own board leaves off " + Words.count((double) missing, "object")
                        + " with a comparison since " + activeSince + ", and --active-since cannot bring any back here."
                        + " To list more, fit again with an earlier --active-since or a lower --min-comparisons.");
    }

    /** Ranked anew, among themselves. */
    private RankingDraws active(RankingDraws all, Activity activity, LocalDate since) {
        String last = activity.last()
                .orElseThrow(() -> InputException.of(
                        "--active-since needs dates, and the fit has none." + " Fit again, and name their column with ",
                        Role.DATE.set(""),
                        "."));
        Set<String> active = activity.activeSince(since);
        List<Standing> kept = all.ranking().stream()
                .filter(each -> active.contains(each.object()))
                .toList();
        if (kept.size() < 2) {
            throw new InputException("Fewer than two objects would be left. Give --active-since an earlier day:"
                    + " the last comparison is on " + last + ".");
        }
        List<Parameter> worths = kept.stream().map(Standing::worth).toList();
        return new RankingDraws(
                Ranking.of(
                        kept.stream().map(Standing::object).toList(),
                        all.columns(worths),
                        worths,
                        all.draws(),
                        kept.stream().mapToInt(Standing::group).toArray(),
                        forecaster.workers()),
                all.draws());
    }
}
