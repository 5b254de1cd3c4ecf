package dev.pairworth.plan;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Profiles;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.math.Products;
import dev.pairworth.math.Vectors;
import dev.pairworth.predict.EvenMatchup;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Proposal;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the most informative pairs, one after another. A comparison of i and j with information I lowers the worths'
 * covariance C by g k k', where k = C (e_i - e_j) and g = I / (1 + I var(i - j)). That lowers the loss tr(L C), for the
 * {@link ContrastWeights} L, by g k' L k. Each choice is made as if those before it had been observed, which varies the
 * batch. This is a greedy Bayesian A-optimal design (Chaloner and Verdinelli, 1995).
 */
public final class Adviser {
    static final int MAX_PAIRS = 10_000;

    private final Belief belief;
    private final int n;
    private final double[][] laplacian;

    /** C L C. */
    private final double[][] leverage;

    /** Each pair's expected information, and how often the batch has it. */
    private final double[][] information;

    private final int[][] taken;

    private double loss;

    private Adviser(Belief belief, int top, DoubleUnaryOperator informationAtLead) {
        this.belief = belief;
        n = belief.size();
        laplacian = ContrastWeights.laplacian(belief, top);
        double[][] half = new double[n][n];
        leverage = new double[n][n];
        Products.forEach(belief.covariance(), laplacian, false, (i, j, product) -> half[i][j] = product);
        Products.forEach(half, belief.covariance(), true, (i, j, product) -> leverage[i][j] = product);
        loss = IntStream.range(0, n).mapToDouble(i -> half[i][i]).sum();
        information = new double[n][];
        taken = new int[n][];
        for (int i = 0; i < n; i++) {
            information[i] = new double[i];
            taken[i] = new int[i];
            for (int j = 0; j < i; j++) {
                // Three-point Gauss-Hermite over the uncertain lead.
                double lead = belief.means()[i] - belief.means()[j];
                double reach = Math.sqrt(3 * belief.variance(i, j));
                information[i][j] = (4 * informationAtLead.applyAsDouble(lead)
                                + informationAtLead.applyAsDouble(lead - reach)
                                + informationAtLead.applyAsDouble(lead + reach))
                        / 6;
            }
        }
    }

    /** A top of 0 stands for the whole ranking. */
    public static Proposal next(Forecaster forecaster, int count, int top, List<String> newcomers) {
        Fit fit = forecaster.fit();
        Profiles.requireObjects(fit.setup().data(), "A proposal of pairs");
        List<Standing> active = Belief.active(fit);
        int objects = active.size() + newcomers.size();
        if (count < 1 || count > MAX_PAIRS) {
            throw new InputException("Ask for from 1 to " + Words.count(MAX_PAIRS, "pair") + ", not " + count + ".");
        }
        if (top < 0 || top >= Math.min(objects, Belief.MAX_OBJECTS)) {
            throw new InputException("--top must be at least 1 and below the number of objects, "
                    + Words.number(Math.min(objects, Belief.MAX_OBJECTS)) + ", not " + top + ".");
        }
        Set<String> known =
                fit.setup().data().objects().stream().map(Texts::fold).collect(Collectors.toCollection(HashSet::new));
        for (String name : newcomers) {
            if (name.isEmpty() || !known.add(Texts.fold(name)) || newcomers.size() > Belief.MAX_OBJECTS) {
                throw new InputException(Words.quote(name)
                        + " cannot be added: a new object needs a name that no other has, and there may be at most "
                        + Words.number(Belief.MAX_OBJECTS) + ".");
            }
        }
        Adviser adviser =
                new Adviser(Belief.of(fit, forecaster.design(), active, newcomers, top), top, information(forecaster));
        List<Proposal.Pair> pairs = forecaster
                .workers()
                .during("pairs")
                .inTurn()
                .map(
                        count,
                        place -> adviser.choose(
                                place, fit.setup().data().judges().isEmpty() ? null : ""));
        long apart = Arrays.stream(adviser.belief.groups()).distinct().count();
        return new Proposal(
                pairs,
                fit.caution()
                        .plus(new Remarks(
                                fit.setup().data().hasRankings()
                                        ? List.of(
                                                "Only pairs are proposed. A set that holds a pair tells about it too.")
                                        : List.of(),
                                List.of(),
                                true))
                        .plus(new Remarks(
                                active.size() > Belief.MAX_OBJECTS
                                        ? List.of("Pairs were sought among the " + Words.number(Belief.MAX_OBJECTS)
                                                + " objects "
                                                + (top > 0 ? "nearest the top." : "whose ranks are least sure."))
                                        : List.of(),
                                apart > 1
                                        ? List.of("These pairs still leave " + Words.count((double) apart, "group")
                                                + " that never met. Ask for more.")
                                        : List.of(),
                                true)));
    }

    /**
     * The information on the gap between two worths in one answer of a new judge, whose reliability multiplies that
     * gap.
     */
    private static DoubleUnaryOperator information(Forecaster forecaster) {
        DoubleUnaryOperator onLead = new EvenMatchup(forecaster).information();
        double factor = JudgeReliabilities.ofNewJudge(
                forecaster.design(), forecaster.fit().states().centre());
        return gap -> factor * factor * onLead.applyAsDouble(factor * gap);
    }

    /** Groups that never met are joined first. A pair comes again only after as many others as there are objects. */
    private Proposal.Pair choose(int place, @Nullable String judge) {
        int[] groups = belief.groups();
        boolean joins = Arrays.stream(groups).anyMatch(group -> group != groups[0]);
        int rest = (int) Math.min(n, n * (n - 1L) / 2 - 1);
        int first = 1;
        int second = 0;
        double best = Double.NEGATIVE_INFINITY;
        double[] own = IntStream.range(0, n).mapToDouble(i -> leverage[i][i]).toArray();
        double[] variances = IntStream.range(0, n)
                .mapToDouble(i -> belief.covariance()[i][i])
                .toArray();
        for (int i = 1; i < n; i++) {
            double[] covariances = belief.covariance()[i];
            for (int j = 0; j < i; j++) {
                double gain = information[i][j]
                        * (own[i] + own[j] - 2 * leverage[i][j])
                        / (1 + information[i][j] * (variances[i] + variances[j] - 2 * covariances[j]));
                if (gain > best
                        && (!joins || groups[i] != groups[j])
                        && (taken[i][j] == 0 || place - taken[i][j] >= rest)) {
                    best = gain;
                    first = i;
                    second = j;
                }
            }
        }
        Proposal.Pair pair = new Proposal.Pair(
                belief.objects().get(place % 2 == 0 ? first : second),
                belief.objects().get(place % 2 == 0 ? second : first),
                judge,
                best / loss,
                joins);
        observe(first, second, place);
        loss -= best;
        return pair;
    }

    private void observe(int i, int j, int place) {
        taken[i][j] = place + 1;
        int joined = belief.groups()[j];
        int into = belief.groups()[i];
        Arrays.setAll(belief.groups(), k -> belief.groups()[k] == joined ? into : belief.groups()[k]);
        double gain = information[i][j] / (1 + information[i][j] * belief.variance(i, j));
        double[] k = belief.covariance()[i].clone();
        Vectors.addScaled(k, -1, belief.covariance()[j]);
        // C L k is the same difference of the leverage's columns, of which only the lower triangle is kept.
        double[] pushed = IntStream.range(0, n)
                .mapToDouble(a -> leverage[Math.max(a, i)][Math.min(a, i)] - leverage[Math.max(a, j)][Math.min(a, j)])
                .toArray();
        Vectors.addScaled(pushed, -0.5 * gain * (pushed[i] - pushed[j]), k);
        for (int a = 0; a < n; a++) {
            Vectors.addScaled(belief.covariance()[a], -gain * k[a], k);
            Vectors.addScaled(leverage[a], -gain * k[a], pushed);
            Vectors.addScaled(leverage[a], -gain * pushed[a], k);
        }
    }
}
