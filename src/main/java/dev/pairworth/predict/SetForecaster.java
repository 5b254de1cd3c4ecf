package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Observation;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.design.Projection;
import dev.pairworth.design.order.OrderFamilies;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Placings;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Predicts a ranking or a choice by drawing many from each of a fit's states. */
public final class SetForecaster {
    private static final int MOST_ALTERNATIVES = 1000;
    private static final int STATES = 1000;

    /**
     * The rankings from each state; fewer where they would hold more alternatives than the next number, but at least
     * the last.
     */
    private static final int RANKINGS = 1000;

    private static final int ALTERNATIVES = 10_000;
    private static final int FEWEST = 10;

    /** The states are taken in a fixed number of parts, so that the threads change no number. */
    private static final int PARTS = 8;

    private final Forecaster forecaster;
    private final Fit fit;
    private final int size;
    private final Optional<ProfileField> profiles;
    private final Queries queries;
    private final List<String> notices;

    /**
     * The share of each type of judge. The types' chains of matchups, from each alternative to the next, follow each
     * other.
     */
    private final double[] shares;

    private final int rankings;

    /** The alternatives' places are ignored. */
    public SetForecaster(Forecaster forecaster, Observation given) {
        this.forecaster = forecaster;
        fit = forecaster.fit();
        size = given.alternatives().size();
        profiles = fit.isOfProfiles() ? Optional.of(new ProfileField(fit, given)) : Optional.empty();
        if (!fit.setup().data().isOfSets() || size > MOST_ALTERNATIVES) {
            throw new InputException(
                    size > MOST_ALTERNATIVES
                            ? "A prediction takes at most " + Words.count(MOST_ALTERNATIVES, "alternative")
                                    + ". Name fewer."
                            : "This is a fit of pairs, which does not say how more than two are ranked."
                                    + " Name two objects, and quote a name that has a space.");
        }
        Newcomers newcomers = new Newcomers(forecaster);
        queries = forecaster.queries(newcomers);
        RandomJudge anyone = new RandomJudge(forecaster.design());
        List<Matchup> chain = profiles.map(field -> field.chain(given.judge()))
                .orElseGet(() -> chain(AlternativeLists.spread(fit.setup().data(), given)));
        List<List<RandomJudge.Case>> cases = chain.stream().map(anyone::cases).toList();
        shares = cases.get(0).stream().mapToDouble(RandomJudge.Case::share).toArray();
        IntStream.range(0, shares.length)
                .forEach(type -> cases.forEach(own -> queries.add(own.get(type).matchup())));
        notices = Stream.of(
                        profiles.stream().flatMap(field -> field.notices().stream()),
                        newcomers.notices().stream(),
                        queries.notices().stream(),
                        anyone.missingColumns(chain.get(0)).stream().map(anyone::notice))
                .flatMap(texts -> texts)
                .toList();
        rankings = Math.max(FEWEST, Math.min(RANKINGS, ALTERNATIVES / size) / shares.length);
    }

    private static List<Matchup> chain(Observation field) {
        return IntStream.range(1, field.alternatives().size())
                .mapToObj(k -> field.pair(k - 1, k))
                .map(pair -> new Matchup(pair.first(), pair.second(), pair.judge(), pair.covariates()))
                .toList();
    }

    public Placings predict() {
        Comparisons asked = queries.comparisons();
        int[] sides = IntStream.range(0, size)
                .map(k -> k == 0 ? asked.first(0) : asked.second(k - 1))
                .toArray();
        List<String> names = profiles.map(ProfileField::labels)
                .orElseGet(() -> Arrays.stream(sides)
                        .mapToObj(asked.sides()::get)
                        .map(Newcomers::plain)
                        .toList());
        Observation.ranking(names.toArray(String[]::new)); // refuses two spellings of one name
        Order order = new Order(
                sides,
                IntStream.range(0, size - 1).toArray(),
                IntStream.rangeClosed(1, size).toArray());
        double[][] wins = new double[size][STATES];
        double[][] places =
                draw(asked, order, d -> fit.states().get(d * fit.states().size() / STATES), wins);
        double[] centre = fit.states().centre();
        double[][] chances =
                fit.method() == Method.BAYES ? places : draw(asked, order, d -> centre, new double[size][STATES]);
        return new Placings(
                IntStream.range(0, size)
                        .mapToObj(i -> new Placings.Entry(
                                names.get(i),
                                Intervals.of(chances[i][0], withoutNoise(wins[i])),
                                Arrays.stream(chances[i]).boxed().toList()))
                        .sorted(Comparator.comparingDouble(entry -> -entry.win().value()))
                        .toList(),
                fit.caution().plus(new Remarks(notices, forecaster.strangers(asked, Arrays.stream(sides)), true)));
    }

    /** Each alternative's chance of each place. Sets its chance of winning under each state. */
    private double[][] draw(Comparisons asked, Order order, IntFunction<double[]> states, double[][] wins) {
        double[][] places = new double[size][size];
        for (double[][] part : forecaster.workers().map(PARTS, first -> drawPart(asked, order, states, wins, first))) {
            IntStream.range(0, size).forEach(i -> Vectors.addScaled(places[i], 1.0 / STATES, part[i]));
        }
        return places;
    }

    private double[][] drawPart(
            Comparisons asked, Order order, IntFunction<double[]> states, double[][] wins, int first) {
        Projection projection = new Projection(forecaster.design(), asked);
        OrderLikelihood likelihood = forecaster
                .design()
                .orders()
                .map(Orders::family)
                .orElseGet(this::familyOfPairs)
                .apply(size);
        Variates random = Variates.seeded(fit.provenance().seed() * PARTS + first);
        double[][] places = new double[size][size];
        double[] leads = new double[asked.size()];
        double[] utilities = new double[size];
        int[] ranking = new int[size];
        for (int d = first; d < STATES; d += PARTS) {
            double[] state = states.apply(d);
            projection.draw(state, random);
            for (int k = 0; k < rankings; k++) {
                projection.drawLeads(random, leads);
                for (int type = 0; type < shares.length; type++) {
                    order.utilities(Arrays.copyOfRange(leads, type * (size - 1), (type + 1) * (size - 1)), utilities);
                    likelihood.draw(state, order, utilities, random, ranking);
                    for (int place = 0; place < size; place++) {
                        places[ranking[place]][place] += shares[type] / rankings;
                    }
                    wins[ranking[0]][d] += shares[type] / rankings;
                }
            }
        }
        return places;
    }

    /** Sets of two profiles are fitted as pairs, but their utilities serve any set. */
    private IntFunction<OrderLikelihood> familyOfPairs() {
        OrderFamilies.requireUtilities(fit.setup().model());
        return OrderFamilies.of(fit.setup().model(), Optional.empty());
    }

    /**
     * Shares of so few rankings scatter more than the chances behind them, so they are drawn towards their mean by as
     * much.
     */
    private double[] withoutNoise(double[] wins) {
        double mean = Vectors.mean(wins);
        double variance = Vectors.variance(wins);
        double noise = Math.max(0, mean * (1 - mean) - variance) / (rankings / Vectors.dot(shares, shares) - 1);
        double kept = variance > noise ? Math.sqrt(1 - noise / variance) : 0;
        return Arrays.stream(wins).map(win -> mean + kept * (win - mean)).toArray();
    }
}
