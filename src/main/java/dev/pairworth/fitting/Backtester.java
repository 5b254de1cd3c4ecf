package dev.pairworth.fitting;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Ties;
import dev.pairworth.dependence.Source;
import dev.pairworth.filter.Dynamics;
import dev.pairworth.filter.Games;
import dev.pairworth.filter.RollingForecasts;
import dev.pairworth.model.Model;
import dev.pairworth.model.Period;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.result.Backtest;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Progress;
import dev.pairworth.result.RemarkCollector;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forecasts each period from those before it: by the filter where that is the whole model, and else by new fits. */
public final class Backtester {
    private static final double USUAL_PAST = 0.7;
    private static final int FEWEST_BEFORE = 20;
    private static final String ORDER = Source.ORDER.name();

    /** The first sides' surplus of points is named from so many standard errors on. */
    private static final double CLEAR = 3;

    private final Comparisons data;
    private final Games games;
    /** A first side that always wins could not be calibrated, so such pairs go by the alphabet. */
    private final boolean winnersFirst;

    /** Whether being listed first takes the place of being at home, for the filter and for Elo. */
    private final boolean ordered;

    private final @Nullable Model named;
    private final Settings options;
    private final Runnable tick;
    private final RemarkCollector remarks = new RemarkCollector();

    private Backtester(Comparisons data, @Nullable Model named, Settings options, Runnable tick) {
        this.data = data;
        this.named = named;
        this.options = options;
        this.tick = tick;
        Games read = Games.of(data, Calendar.days(data));
        winnersFirst = Arrays.stream(read.outcome()).allMatch(outcome -> outcome >= 0);
        if (winnersFirst && options.adjustments.contains(ORDER)) {
            throw new InputException("The side that is listed first never loses, so the order would give each result"
                    + " away. Leave out --adjust order.");
        }
        ordered = options.adjustments.contains(ORDER) && !data.hasHome();
        games = ordered ? read.firstAtHome() : read;
    }

    /** Without a start it forecasts the last 30%; without a period, by the day or for new fits by the month. */
    public static Backtest run(
            Comparisons read,
            @Nullable Model named,
            Settings options,
            @Nullable LocalDate since,
            @Nullable Period every) {
        if (read.hasRankings()) {
            throw new InputException("A backtest is of pairs, and these are rankings or choices."
                    + " 'pairworth check' scores the future of a fit with time in it.");
        }
        if (every == Period.SEASON) {
            throw new InputException("A backtest goes by the day, week, month, quarter or year.");
        }
        if (options.ties == Ties.HALF) {
            throw InputException.of(
                    "Half a win cannot be forecast. Leave out --ties, or use ", Flag.TIES.set("drop"), ".");
        }
        Comparisons data = Calendar.dated(read).withTies(options.ties);
        return Cancellable.run(
                options, stop -> new Backtester(data, named, options, () -> Cancellable.heed(stop)).run(since, every));
    }

    private Backtest run(@Nullable LocalDate since, @Nullable Period asked) {
        int start = start(since);
        boolean adjusts = options.adjustments.size() > (ordered ? 1 : 0);
        boolean filters = options.overTime
                && named == null
                && options.method == Method.BAYES
                && options.link == null
                && options.clusters.isEmpty()
                && !adjusts
                && options.categories.isEmpty()
                && !ModelChoice.of(data).hasTastes();
        Period every = Objects.requireNonNullElse(asked, filters ? Period.DAY : Period.MONTH);
        RollingForecasts.OfElo elo =
                new RollingForecasts.OfElo(games, ordered ? "being listed first" : "home", options.workers(), tick);
        RollingForecasts.OfFilter filter = new RollingForecasts.OfFilter(games, options.workers(), tick);
        Refits refits = new Refits();
        List<Backtest.Entry> entries = new ArrayList<>();
        for (int from = start, to; from < games.size(); from = to) {
            tick.run();
            options.progress.update("forecasting", from - start, games.size() - start);
            to = games.before(every.start(every.of(date(from)) + 1).toEpochDay());
            double[][] own = filters ? filter.chances(from, to) : refits.chances(from, to);
            double[][] others = elo.chances(from, to);
            for (int g = from; g < to; g++) {
                Comparison game = data.get(games.row()[g]);
                Backtest.Entry entry =
                        new Backtest.Entry(date(g), game, chances(own[g - from]), chances(others[g - from]));
                entries.add(winnersFirst && game.first().compareTo(game.second()) > 0 ? turned(entry) : entry);
            }
        }
        data.reading().notices().forEach(remarks::notice);
        if (adjusts) {
            remarks.notice("Elo does not get the covariates of --adjust" + (ordered ? " other than order" : "")
                    + ", so any lead includes what they are worth.");
        }
        if (!ordered && !winnersFirst && !data.hasHome()) {
            warnOfOrder(entries);
        }
        noteIdle(
                Stream.of(Option.ANCHOR, Option.MIN_COMPARISONS, Option.ACTIVE_SINCE, Option.REFERENCE),
                "a backtest has no board");
        noteIdle(
                options.given.stream().sorted().filter(any -> filters),
                "the filter makes these forecasts, without draws");
        data.reading().warnings().forEach(remarks::warn);
        Calendar.onStrays(games.day()).warnings().forEach(remarks::warn);
        String model = filters ? describe(filter.latest()) : refits.describe();
        return new Backtest(entries, every, model, elo.latest(), remarks.remarks());
    }

    private void warnOfOrder(List<Backtest.Entry> entries) {
        double surplus = 0;
        double variance = 0;
        for (Backtest.Entry entry : entries) {
            Backtest.Chances chances = entry.chances();
            double expected = chances.first() - chances.second();
            surplus += entry.comparison().count()
                    * (Integer.signum(entry.comparison().outcome()) - expected);
            variance += entry.comparison().count() * (1 - chances.tie() - expected * expected);
        }
        if (Math.abs(surplus) > CLEAR * Math.sqrt(variance)) {
            remarks.warn(
                    "The side that is listed " + (surplus > 0 ? "first" : "second")
                            + " did clearly better than forecast. If that place is an advantage, as White's is, add ",
                    Flag.ADJUST.set(ORDER),
                    ". Elo then gets it too.");
        }
    }

    private void noteIdle(Stream<Option> candidates, String reason) {
        List<String> flags = candidates
                .filter(option -> !option.valueIn(options).isEmpty())
                .map(Option::flag)
                .toList();
        Idle.notice(flags, reason).ifPresent(remarks::notice);
    }

    private int start(@Nullable LocalDate since) {
        int start = games.before(since == null ? games.day()[(int) (USUAL_PAST * games.size())] : since.toEpochDay());
        if (start < FEWEST_BEFORE || start == games.size() || games.day()[0] == games.day()[start - 1]) {
            throw InputException.at(
                    data.reading().source(),
                    0,
                    "a backtest needs at least " + FEWEST_BEFORE + " comparisons on two or more days to learn from, and"
                            + " some to forecast. Of these, from " + date(0) + " to " + date(games.size() - 1) + ", "
                            + Words.number(start) + " come before its start and " + Words.number(games.size() - start)
                            + " after. Give --since another date.");
        }
        return start;
    }

    private LocalDate date(int game) {
        return LocalDate.ofEpochDay(games.day()[game]);
    }

    private static Backtest.Chances chances(double[] fromLoss) {
        return new Backtest.Chances(fromLoss[2], fromLoss[1], fromLoss[0]);
    }

    private static Backtest.Entry turned(Backtest.Entry entry) {
        Comparison game = entry.comparison();
        UnaryOperator<Backtest.Chances> turn =
                each -> new Backtest.Chances(/* first= */ each.second(), each.tie(), /* second= */ each.first());
        return new Backtest.Entry(
                entry.date(),
                new Comparison(
                        /* first= */ game.second(),
                        /* second= */ game.first(),
                        -game.outcome(),
                        game.count(),
                        game.judge(),
                        Map.of()),
                turn.apply(entry.chances()),
                turn.apply(entry.elo()));
    }

    private String describe(Dynamics law) {
        return "The worths change in time, and the model has "
                + Words.and(Stream.concat(
                                law.parts().stream().sorted().map(OverTime::name),
                                Stream.of("an effect of order").filter(any -> ordered))
                        .toList())
                + ".";
    }

    /** The first fit settles the model, and the others keep it. Objects that are yet to appear have their prior. */
    private final class Refits {
        private @Nullable Fit first;
        private int count;
        private int unsettled;

        double[][] chances(int from, int to) {
            Comparisons past =
                    data.select(Arrays.stream(games.row(), 0, from).sorted().toArray());
            Fit fit = first == null
                    ? Fitter.fit(past, named, quiet(options.copy()))
                    : Fitter.fit(
                            past.withObjects(first.setup().data().objectTable()),
                            first.setup().model(),
                            again());
            first = Objects.requireNonNullElse(first, fit);
            count++;
            unsettled += fit.converged() ? 0 : 1;
            return new Forecaster(fit, BoundDesigns.of(fit), options.workers())
                            .predict(
                                    IntStream.range(from, to)
                                            .mapToObj(g -> matchup(data.get(games.row()[g]), fit))
                                            .toList(),
                                    k -> "Forecasting " + date(from + k))
                            .predictions()
                            .stream()
                            .map(each -> new double[] {
                                each.second().value(),
                                each.tie().value(),
                                each.first().value()
                            })
                            .toArray(double[][]::new);
        }

        /** Nothing that only bears on a board or on advice is wanted of these fits. */
        private Settings quiet(Settings own) {
            own.progress = Progress.NONE;
            own.advises = false;
            own.stopped = null;
            own.minComparisons = 0;
            own.activeSince = null;
            own.anchors = Map.of();
            own.prefersEp = true;
            return own;
        }

        private Settings again() {
            Settings own = quiet(options.copy());
            own.overTime = false;
            own.adjustments = List.of();
            own.findsAdjustments = false;
            own.findsClusters = false;
            return own;
        }

        private Matchup matchup(Comparison game, Fit fit) {
            Map<String, String> covariates = new HashMap<>(game.covariates());
            covariates.keySet().removeIf(fit.setup().model().readsColumn().negate());
            return new Matchup(
                    game.first(), game.second(), fit.method() == Method.BAYES ? game.judge() : null, covariates);
        }

        String describe() {
            if (unsettled > 0) {
                remarks.warn(unsettled + " of the " + count + " fits did not converge, so their forecasts are rough.");
            }
            return "The model "
                    + Objects.requireNonNull(first).setup().model().origin().source()
                    + (options.overTime ? ", with worths that change in time," : "") + " was fitted "
                    + Words.count(count, "time") + ".";
        }
    }
}
