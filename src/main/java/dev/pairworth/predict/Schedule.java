package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Profiles;
import dev.pairworth.design.Projection;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Remarks;
import dev.pairworth.store.States;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The games of one competition, whose chances come from joint draws of all that they share. */
final class Schedule {
    static final int WIN = 0;
    static final int TIE = 1;
    static final int LOSS = 2;

    /** The draws are taken in a fixed number of parts, so that the threads change no number. */
    private static final int PARTS = 8;

    /** Sums up some of the draws. It serves one thread. */
    interface Tally {
        /** The chances are by game, and then the first side's of a win, a tie and a loss. */
        void add(int draw, double[][] chances, Variates random);
    }

    /** The shares of the rows, from the first on, that a game's chances average. */
    private record Game(int first, double[] shares) {}

    private final Forecaster forecaster;
    private final Newcomers newcomers;
    private final Queries queries;
    private final RandomJudge anyone;
    private final List<Game> games = new ArrayList<>();
    private final Set<String> open = new LinkedHashSet<>();

    Schedule(Forecaster forecaster, String competition) {
        Profiles.requireObjects(forecaster.design().data(), competition);
        this.forecaster = forecaster;
        newcomers = new Newcomers(forecaster);
        queries = forecaster.queries(newcomers);
        queries.keepUnnamedGroupsApart();
        anyone = new RandomJudge(forecaster.design());
    }

    /** A side as the fit spells it, or as a newcomer was first spelled. */
    String side(String typed) {
        return Newcomers.plain(queries.side(typed));
    }

    void add(Matchup matchup) {
        List<RandomJudge.Case> cases = anyone.cases(matchup);
        open.addAll(anyone.missingColumns(matchup));
        games.add(new Game(
                queries.matchups().size(),
                cases.stream().mapToDouble(RandomJudge.Case::share).toArray()));
        cases.forEach(each -> queries.add(each.matchup()));
    }

    /** Deals so many draws out to a few tallies, and returns those. */
    <T extends Tally> List<T> draw(int count, Supplier<T> tallies) {
        Comparisons asked = games.isEmpty() ? forecaster.design().data() : queries.comparisons();
        States states = forecaster.fit().states();
        return forecaster.workers().map(PARTS, part -> {
            Projection projection = new Projection(forecaster.design(), asked);
            Variates random = Variates.seeded(forecaster.fit().provenance().seed() * PARTS + part);
            double[][] chances = new double[games.size()][LOSS + 1];
            T tally = tallies.get();
            for (int d = part; d < count; d += PARTS) {
                Workers.heedInterruption();
                if (!games.isEmpty()) {
                    projection.drawShared(states.get(d, count), random);
                }
                for (int g = 0; g < chances.length; g++) {
                    set(chances[g], games.get(g), projection);
                }
                tally.add(d, chances, random);
            }
            return tally;
        });
    }

    private static void set(double[] chances, Game game, Projection projection) {
        Arrays.fill(chances, 0);
        for (int k = 0; k < game.shares().length; k++) {
            double[] grades = projection.chances(game.first() + k);
            int tie = grades.length / 2;
            chances[WIN] += game.shares()[k] * Vectors.sum(grades, tie + 1, tie);
            chances[TIE] += game.shares()[k] * grades[tie];
            chances[LOSS] += game.shares()[k] * Vectors.sum(grades, 0, tie);
        }
    }

    Remarks remarks() {
        List<String> notices = Stream.of(
                        newcomers.notices().stream(),
                        queries.notices().stream(),
                        open.stream().map(anyone::notice))
                .flatMap(texts -> texts)
                .toList();
        return forecaster.fit().caution().plus(new Remarks(notices, games.isEmpty() ? List.of() : strangers(), true));
    }

    private List<String> strangers() {
        Comparisons asked = queries.comparisons();
        return forecaster.strangers(
                asked, IntStream.range(0, asked.size()).flatMap(r -> IntStream.of(asked.first(r), asked.second(r))));
    }
}
