package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.math.Normal;
import dev.pairworth.result.Board;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Standing;
import dev.pairworth.store.Tally;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for pairs in which the object that is ranked lower clearly wins head to head, although the fit expects it to
 * lose those very {@link Meetings}. Its wins less its losses are divided by their standard error twice: as they are,
 * and less what the fit expects. The second is held to Bonferroni's bound over the pairs. The standard errors are the
 * largest of those for independent meetings and for each kind of cluster.
 */
public final class Majorities {
    /** The most compared objects are examined, up to so many. */
    private static final int MOST_OBJECTS = 500;

    private static final int FEWEST_MEETINGS = 10;
    private static final double MATERIAL = 0.52;
    private static final double CLEAR_Z = Normal.quantile(0.975);
    private static final double FALSE_ALARMS = 0.01;

    /** The sums over a pair's meetings. Net wins and their expectation are those of the lower object. */
    private static final class Pair {
        private final int higher;
        private final int lower;
        private double count;
        private double squares;
        private double net;
        private double expected;

        Pair(int higher, int lower) {
            this.higher = higher;
            this.lower = lower;
        }

        int sign(Meetings.Meeting meeting) {
            return meeting.winner() == lower ? 1 : -1;
        }

        double share() {
            return (1 + net / count) / 2;
        }
    }

    private final Fit fit;
    private final Design design;
    private final Comparisons data;
    private final Meetings meetings;

    /** Each object's place among those that are examined, or -1. */
    private final int[] places;

    /** The examined pairs, indexed by the lower place and then the higher. */
    private final Pair[][] pairs;

    /** The share of the expected net wins that comes true, by least squares. Tastes and clusters bring it below 1. */
    private final double slope;

    private final double surprisingZ;

    private Majorities(Fit fit, Design design, Board board) {
        this.fit = fit;
        this.design = design;
        data = design.data();
        meetings = new Meetings(design, fit.states().centre());
        int[] objects = examined(board);
        places = new int[data.objects().size()];
        Arrays.fill(places, -1);
        pairs = new Pair[objects.length][];
        for (int k = 0; k < objects.length; k++) {
            int lower = objects[k];
            places[lower] = k;
            pairs[k] = Arrays.stream(objects, 0, k)
                    .mapToObj(higher -> new Pair(higher, lower))
                    .toArray(Pair[]::new);
        }
        meetings.forEach((a, b) -> places[a] >= 0 && places[b] >= 0, this::add);
        double products = tested().mapToDouble(pair -> pair.net * pair.expected / pair.count)
                .sum();
        double squares = tested().mapToDouble(pair -> pair.expected * pair.expected / pair.count)
                .sum();
        slope = products > 0 ? Math.min(1, products / squares) : 0;
        surprisingZ = -Normal.quantile(FALSE_ALARMS / Math.max(1, tested().count()));
    }

    /** A warning about the objects on the board; none for teams. */
    public static Remarks of(Fit fit, Design design, Board board) {
        return design.data().teams().isPresent() ? Remarks.NONE : new Majorities(fit, design, board).remarks();
    }

    /** The objects with the most wins and losses, in the order of the ranking. */
    private int[] examined(Board board) {
        return board.entries().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.wins() - entry.losses()))
                .limit(MOST_OBJECTS)
                .map(Board.Entry::standing)
                .sorted(Comparator.comparingInt(Standing::rank))
                .mapToInt(standing -> data.indexOf(standing.object()))
                .toArray();
    }

    private Pair pair(int a, int b) {
        return pairs[Math.max(places[a], places[b])][Math.min(places[a], places[b])];
    }

    private void add(Meetings.Meeting meeting) {
        Pair pair = pair(meeting.winner(), meeting.loser());
        pair.count += meeting.weight();
        pair.squares += meeting.weight() * meeting.age();
        pair.net += pair.sign(meeting) * meeting.weight();
        pair.expected += pair.sign(meeting) * meeting.weight() * meeting.expected();
    }

    private Stream<Pair> tested() {
        return Arrays.stream(pairs).flatMap(Arrays::stream).filter(pair -> pair.count >= FEWEST_MEETINGS);
    }

    private double surprise(Pair pair) {
        return pair.net - slope * pair.expected;
    }

    private boolean isClear(Pair pair, double ofNet, double ofSurprise) {
        return pair.net > CLEAR_Z * Math.sqrt(ofNet) && surprise(pair) > surprisingZ * Math.sqrt(ofSurprise);
    }

    private Remarks remarks() {
        List<Pair> found = tested().filter(pair -> pair.expected < 0 && pair.share() > MATERIAL)
                .filter(pair -> isClear(pair, pair.squares, pair.squares))
                .sorted(Comparator.comparingDouble(pair -> -surprise(pair) / Math.sqrt(pair.squares)))
                .toList();
        for (Partition clusters : found.isEmpty() ? List.<Partition>of() : clusters()) {
            found = clearAmong(clusters, found);
        }
        return found.isEmpty() ? Remarks.NONE : Remarks.warning(describe(found), advice());
    }

    /** The clusters of the model, and those that the search for dependence found. */
    private List<Partition> clusters() {
        return Stream.of(
                        design.frame().groupedColumns().stream(),
                        Stream.of(Partition.JUDGE).filter(name -> design.hasJudgeEffects()),
                        fit.setup().dependence().stream()
                                .filter(each -> each.kind().isCluster() || each.kind() == Dependence.Kind.TASTES)
                                .map(Dependence::source))
                .flatMap(names -> names)
                .distinct()
                .map(name -> Partition.find(data, name))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The variance of a sum is taken as the sum of its clusters' squares, which errs on the safe side. */
    private List<Pair> clearAmong(Partition clusters, List<Pair> candidates) {
        Map<Pair, Integer> numbers = new HashMap<>();
        candidates.forEach(pair -> numbers.put(pair, numbers.size()));
        Tally nets = new Tally(2);
        Tally surprises = new Tally(2);
        meetings.forEach((a, b) -> places[a] >= 0 && places[b] >= 0 && numbers.containsKey(pair(a, b)), meeting -> {
            Pair pair = pair(meeting.winner(), meeting.loser());
            int[] cell = {numbers.getOrDefault(pair, 0), clusters.codes()[meeting.row()]};
            nets.add(cell, pair.sign(meeting) * meeting.weight());
            surprises.add(cell, pair.sign(meeting) * meeting.weight() * (1 - slope * meeting.expected()));
        });
        double[][] variances = new double[candidates.size()][2];
        for (int cell = 0; cell < nets.size(); cell++) {
            variances[nets.get(cell, 0)][0] += Math.pow(nets.count(cell), 2);
            variances[nets.get(cell, 0)][1] += Math.pow(surprises.count(cell), 2);
        }
        return IntStream.range(0, variances.length)
                .filter(k -> isClear(candidates.get(k), variances[k][0], variances[k][1]))
                .mapToObj(candidates::get)
                .toList();
    }

    private String describe(List<Pair> found) {
        Pair worst = found.get(0);
        return "The ranking contradicts "
                + (found.size() == 1 ? "a clear majority" : "clear majorities in " + Words.count(found.size(), "pair"))
                + ": " + Words.quote(data.objects().get(worst.lower)) + " is ranked below "
                + Words.quote(data.objects().get(worst.higher)) + ", but comes ahead of it in "
                + Words.percent(worst.share()) + " of their " + Words.count(Math.rint(worst.count), "decided meeting")
                + (design.frame().ages() ? ", as weighted by age" : "")
                + ". A worth measures an object against the whole field, and does not say who wins such a pair.";
    }

    /** None where the preset would drop what the fit has, or where time may be the cause. */
    private Message advice() {
        if (design.effects().stream().anyMatch(effect -> Meetings.isOfPairs(design, effect))) {
            return Message.of(" 'pairworth predict' allows for the pair itself.");
        }
        if (design.classes().isPresent()
                || design.frame().timeColumn().isPresent()
                || fit.setup().dependence().stream().anyMatch(each -> each.kind() == Dependence.Kind.TIME)) {
            return Message.NONE;
        }
        return Message.of(
                " Try ",
                data.hasRankings()
                        ? Message.of(Flag.MODEL.set("classes"), ", which gives each camp of judges its own ranking")
                        : Message.of(Flag.MODEL.set("intransitive"), ", whose predictions follow such pairs"),
                Message.when(fit.method() != Method.BAYES, ", with ", Flag.METHOD.set("bayes")),
                ".");
    }
}
