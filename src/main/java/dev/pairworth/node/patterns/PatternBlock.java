package dev.pairworth.node.patterns;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.Transform;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.math.Variates;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Log-linear dependence. The probability of a judge's answers y to all pairs is proportional to the product of their
 * own chances, times exp(sum of theta y_ij y_ik) over each object i and two rivals, where y_ij is 1 if i wins, -1 if it
 * loses and 0 for a tie. Pairs without an answer are summed out.
 */
public final class PatternBlock implements UnitLikelihood {
    /** The most multiplications for one normaliser. It admits eight objects, or six with ties. */
    private static final double MOST_EXACT_COST = 1.5e6;

    private final String name;
    private final NormalBlock thetas;
    private final Couples couples;
    private final Comparisons data;
    private final ModelFrame frame;

    /** The grid is made only when it is needed, since that binds the model again, with a block of this kind. */
    private @Nullable Grid grid;

    PatternBlock(String name, NormalBlock thetas, Couples couples, Comparisons data, ModelFrame frame) {
        this.name = name;
        this.thetas = thetas;
        this.couples = couples;
        this.data = data;
        this.frame = frame;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int offset() {
        return thetas.offset();
    }

    @Override
    public int size() {
        return thetas.size();
    }

    @Override
    public void draw(double[] state, Variates random) {
        thetas.draw(state, random);
    }

    @Override
    public Transform transform() {
        return thetas.transform();
    }

    @Override
    public Map<String, Integer> reported() {
        return thetas.reported();
    }

    /** Each object's marginal chance against a random rival before a random judge, with a tie as half a win. */
    @Override
    public Map<String, ToDoubleFunction<double[]>> derived() {
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        if (obstacle().isEmpty()) {
            ThreadLocal<PatternScorer> scorers = ThreadLocal.withInitial(this::scorer);
            IntStream.range(0, couples.objects())
                    .forEach(i -> derived.put(
                            chance(data.objects().get(i)),
                            state -> scorers.get().fieldChance(state, i)));
        }
        return derived;
    }

    private String chance(String object) {
        return name + ".chance[" + object + "]";
    }

    @Override
    public Partition units() {
        return Partition.ofJudges(data);
    }

    @Override
    public boolean isConditional() {
        return true;
    }

    @Override
    public Optional<String> obstacle() {
        return Elimination.cost(couples.objects(), couples.grades()) <= MOST_EXACT_COST
                ? Optional.empty()
                : Optional.of(couples.objects() + " objects with " + couples.grades()
                        + " outcomes have too many patterns to sum over");
    }

    /** Why the pseudo-likelihood is out of reach, if it is. */
    public Optional<String> obstacleToPseudoLikelihood() {
        return 2 * leftOut() < data.judges().size()
                ? Optional.empty()
                : Optional.of("its pseudo-likelihood takes judges who leave at most "
                        + Words.count(PseudoScorer.mostMissing(couples), "pair") + " unanswered, and most leave more");
    }

    private long leftOut() {
        return Arrays.stream(units().sums(data::count))
                .filter(count -> couples.pairs() - count > PseudoScorer.mostMissing(couples))
                .count();
    }

    @Override
    public List<String> notices(Comparisons fitted, boolean pseudo, ToDoubleFunction<String> estimate) {
        List<String> notices = new ArrayList<>();
        notices.add("These worths are conditional on a judge's other answers,"
                + " and do not give a pair's chances by themselves."
                + " 'pairworth predict' gives the marginal chances"
                + (obstacle().isEmpty()
                        ? ", and " + Words.quote(name + ".chance") + " each object's against a random rival."
                        : ", from simulated patterns, to about 0.01."));
        if (obstacle().isEmpty()) {
            List<String> marginal = order(object -> estimate.applyAsDouble(chance(object)));
            if (!marginal.equals(order(object -> estimate.applyAsDouble(ParameterNames.worth(object))))) {
                notices.add(
                        "By their marginal chances the objects rank otherwise: " + String.join(", ", marginal) + ".");
            }
        }
        if (pseudo && leftOut() > 0) {
            notices.add("The pseudo-likelihood leaves out " + Words.count((double) leftOut(), "judge")
                    + " with more than " + Words.count(PseudoScorer.mostMissing(couples), "pair") + " unanswered.");
        }
        return notices;
    }

    private List<String> order(ToDoubleFunction<String> value) {
        return data.objects().stream()
                .sorted(Comparator.comparingDouble(value).reversed())
                .toList();
    }

    @Override
    public GradientScorer scorer(Design design) {
        return scorer();
    }

    private PatternScorer scorer() {
        return obstacle().isEmpty() ? new ExactScorer(grid(), offset()) : new PseudoScorer(grid(), offset());
    }

    /** A scorer of the pseudo-likelihood, even where the likelihood is within reach. */
    public GradientScorer pseudoScorer() {
        return new PseudoScorer(grid(), offset());
    }

    private synchronized Grid grid() {
        if (grid == null) {
            grid = Grid.of(couples, data, frame);
        }
        return grid;
    }
}
