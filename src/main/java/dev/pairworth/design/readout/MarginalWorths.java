package dev.pairworth.design.readout;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Interaction;
import dev.pairworth.design.LatentClasses;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Stratum;
import dev.pairworth.design.Worths;
import dev.pairworth.math.Sorting;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The worths that are reported: those for a judge taken at random. Tastes and other normal effects are symmetric, so
 * they leave the order of the mean worths as it is. Latent classes, categories and interactions with covariates of
 * judges or comparisons need not: in a mean, an emphatic minority outweighs a mild majority. Their chances are averaged
 * instead, and a {@link RoundRobin} turns those into worths.
 */
public final class MarginalWorths {
    private static final int MAX_TYPES = 64;
    private static final int MAX_PANEL = 30;

    /** A pair of objects, of which the first is ranked lower and yet has this expected score against the second. */
    public record Reversal(int lower, int higher, double score) {}

    /** A coefficient that weighs judges or comparisons unequally. */
    private record Term(int slot, Interaction interaction) {}

    /** Judges who have the same worths, and the same log factor on the thresholds. */
    private record Camp(double share, double[] worths, double threshold) {}

    /** The category of each row, or of each judge; -1 for none. */
    private record Membership(CategoryWorths effect, boolean ofRows, int[] categories) {
        static Membership of(CategoryWorths effect, Comparisons data) {
            Partition column = Partition.find(data, effect.column()).orElseThrow();
            int[] places = column.levels().stream()
                    .mapToInt(effect.categories()::indexOf)
                    .toArray();
            boolean ofRows = data.covariates().containsKey(effect.column());
            int[] categories = new int[ofRows ? data.size() : data.judges().size()];
            Arrays.fill(categories, -1);
            IntStream.range(0, data.size())
                    .forEach(r -> categories[ofRows ? r : data.judge(r)] = places[column.codes()[r]]);
            return new Membership(effect, ofRows, categories);
        }

        int at(Stratum type) {
            return categories[ofRows ? type.row() : type.judge()];
        }
    }

    private final List<Membership> categories;
    private final Design design;
    private final Worths mean;
    private final List<Term> terms = new ArrayList<>();
    private final Optional<LatentClasses> classes;
    private final List<Stratum> types;

    /** The objects that were compared most. */
    private final int[] panel;

    public MarginalWorths(Design design) {
        this(design, CategoryWorths.fixed(design));
    }

    /** Averaged over only these sets of categories. */
    MarginalWorths(Design design, List<CategoryWorths> sets) {
        this.design = design;
        categories = sets.stream()
                .map(effect -> Membership.of(effect, design.data()))
                .toList();
        mean = Worths.of(design);
        classes = design.classes().filter(effect -> effect.classes() > 1);
        mean.linear().forEach(term -> term.interaction().ifPresent(each -> terms.add(new Term(term.slot(), each))));
        Comparator<Integer> byJudge = Stream.concat(
                        terms.stream()
                                .map(term -> Comparator.<Integer>comparingDouble(
                                        term.interaction().judge()::applyAsDouble)),
                        byCategory(false))
                .reduce(Stratum.ALIKE, Comparator::thenComparing)
                .thenComparing(
                        (a, b) -> classes.map(effect -> Arrays.compare(effect.covariates()[a], effect.covariates()[b]))
                                .orElse(0));
        Optional<Comparator<Integer>> byRow = Stream.concat(
                        terms.stream()
                                .flatMap(term -> term.interaction().row().stream())
                                .map(row -> Comparator.<Integer>comparingDouble(row::applyAsDouble)),
                        byCategory(true))
                .reduce(Comparator::thenComparing);
        types = terms.isEmpty() && categories.isEmpty()
                ? List.of()
                : Stratum.of(design.data(), byJudge, byRow, MAX_TYPES);
        panel = isMean() ? new int[0] : mostCompared(design.data());
    }

    private Stream<Comparator<Integer>> byCategory(boolean ofRows) {
        return categories.stream()
                .filter(each -> each.ofRows() == ofRows)
                .map(each -> Comparator.comparingInt(unit -> each.categories()[unit]));
    }

    /** Whether covariates of comparisons are among what is averaged over. */
    public boolean variesByComparison() {
        return terms.stream().anyMatch(term -> term.interaction().row().isPresent())
                || categories.stream().anyMatch(Membership::ofRows);
    }

    /** Whether they are just the mean worths. */
    public boolean isMean() {
        return classes.isEmpty() && types.isEmpty();
    }

    /** The worths, at an arbitrary level. */
    public double[] at(double[] state) {
        return from(mean.at(state), state);
    }

    /** The plain means, which are where it starts. */
    double[] mean(double[] state) {
        return mean.at(state);
    }

    /** The marginal worths that follow from given mean worths, such as those of another time. */
    public double[] from(double[] means, double[] state) {
        return isMean() ? means : from(means, state, Quantities.covariances(design, state));
    }

    /** The marginal worths at a state, given the unstructured covariances as {@link Readout} takes them. */
    double[] at(double[] state, List<DMatrixRMaj> covariances) {
        return isMean() ? mean.at(state) : from(mean.at(state), state, covariances);
    }

    /** The clearest case in which a random judge prefers the object with the lower worth, among the most compared. */
    public Optional<Reversal> reversal(double[] worths, double[] state) {
        if (isMean()) {
            return Optional.empty();
        }
        Response curve = new Response(state, Quantities.covariances(design, state));
        List<Camp> camps = camps(mean.at(state), state);
        return Arrays.stream(panel)
                .boxed()
                .flatMap(i -> Arrays.stream(panel)
                        .filter(j -> worths[i] < worths[j])
                        .mapToObj(j -> new Reversal(i, j, curve.score(camps, i, j))))
                .filter(pair -> pair.score() > 0.5)
                .max(Comparator.comparingDouble(Reversal::score));
    }

    private double[] from(double[] means, double[] state, List<DMatrixRMaj> covariances) {
        Response curve = new Response(state, covariances);
        List<Camp> camps = camps(means, state);
        double threshold = camps.stream()
                .mapToDouble(camp -> camp.share() * camp.threshold())
                .sum();
        double unit = design.likelihood().errorSd(state) * Math.exp(curve.widening);
        return Double.isFinite(unit + threshold + Vectors.mean(means))
                ? new RoundRobin(
                                panel,
                                means,
                                (i, j) -> curve.score(camps, i, j),
                                lead -> curve.score(lead, threshold),
                                unit)
                        .solve()
                : means;
    }

    private List<Camp> camps(double[] means, double[] state) {
        double[] shared = means.clone();
        classes.ifPresent(effect -> {
            double[] own = new double[shared.length];
            double[] sizes = effect.sizes(state);
            IntStream.range(0, sizes.length).forEach(c -> Vectors.addScaled(own, sizes[c], effect.worths(state, c)));
            Vectors.addScaled(shared, -1, own);
        });
        List<Camp> byCovariates = types.isEmpty()
                ? List.of(new Camp(1, shared, 0))
                : types.stream()
                        .map(type -> new Camp(type.share(), inCategories(type, shared, state), 0))
                        .toList();
        for (Term term : terms) {
            // From the types' own mean, so that a sample of them has the mean worths of all.
            double centre = types.stream()
                    .mapToDouble(type -> type.share() * term.interaction().factor(type))
                    .sum();
            Profile profile = term.interaction().ofObjects();
            for (int t = 0; t < types.size(); t++) {
                double amount = state[term.slot()] * (term.interaction().factor(types.get(t)) - centre);
                for (int k = 0; k < profile.objects().length; k++) {
                    byCovariates.get(t).worths()[profile.objects()[k]] += amount * profile.values()[k];
                }
            }
        }
        return classes.map(effect -> IntStream.range(0, byCovariates.size())
                        .boxed()
                        .flatMap(t -> split(byCovariates.get(t), effect, classShares(effect, t, state), state))
                        .toList())
                .orElse(byCovariates);
    }

    private double[] inCategories(Stratum type, double[] overall, double[] state) {
        double[] worths = overall.clone();
        for (Membership each : categories) {
            worths = each.at(type) < 0 ? worths : each.effect().in(each.at(type), worths, state);
        }
        return worths;
    }

    private double[] classShares(LatentClasses effect, int type, double[] state) {
        return types.isEmpty()
                ? effect.sizes(state)
                : effect.chances(state, types.get(type).judge());
    }

    private static Stream<Camp> split(Camp camp, LatentClasses effect, double[] shares, double[] state) {
        return IntStream.range(0, shares.length).mapToObj(c -> {
            double[] worths = effect.worths(state, c);
            Vectors.addScaled(worths, 1, camp.worths());
            return new Camp(camp.share() * shares[c], worths, effect.threshold(state, c));
        });
    }

    private static int[] mostCompared(Comparisons data) {
        double[] counts = new double[data.objects().size()];
        for (int r = 0; r < data.size(); r++) {
            for (int side : new int[] {data.first(r), data.second(r)}) {
                for (int k = 0; k < data.sideSize(side); k++) {
                    counts[data.member(side, k)] -= data.count(r);
                }
            }
        }
        return Arrays.copyOf(Sorting.order(counts), Math.min(MAX_PANEL, counts.length));
    }

    /**
     * The expected score at a lead, with a tie as half a win. Tastes widen the error by their mean variance over the
     * pairs.
     */
    private final class Response {
        private final double[] state;
        private final double widening;
        private final double[] point = new double[Channel.COUNT];

        Response(double[] state, List<DMatrixRMaj> covariances) {
            this.state = state;
            double variance =
                    covariances.stream().mapToDouble(this::meanOverPairs).sum()
                            + design.effects().stream()
                                    .mapToDouble(effect -> effect.tasteVariance(state))
                                    .sum();
            widening = 0.5
                    * Math.log1p(
                            Math.max(0, variance) / Math.pow(design.likelihood().errorSd(state), 2));
        }

        double score(double lead, double threshold) {
            point[Channel.MEAN.index()] = lead;
            point[Channel.THRESHOLD.index()] = threshold;
            point[Channel.NOISE.index()] = widening;
            return design.likelihood().expectedScore(state, point);
        }

        double score(List<Camp> camps, int first, int second) {
            double sum = 0;
            for (Camp camp : camps) {
                sum += camp.share() * score(camp.worths()[first] - camp.worths()[second], camp.threshold());
            }
            return sum;
        }

        private double meanOverPairs(DMatrixRMaj covariance) {
            int n = covariance.numRows;
            return 2 * (CommonOps_DDRM.trace(covariance) - CommonOps_DDRM.elementSum(covariance) / n) / (n - 1);
        }
    }
}
