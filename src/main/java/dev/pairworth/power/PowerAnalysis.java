package dev.pairworth.power;

import dev.pairworth.check.PosteriorReliability;
import dev.pairworth.check.SampledUnits;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.design.Design;
import dev.pairworth.ep.HeldPosterior;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.predict.Lookup;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Power;
import dev.pairworth.result.RemarkCollector;
import dev.pairworth.result.ScaleReliability;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Works out a {@link Power} from {@link Rehearsal}s of a study at several sizes. */
public final class PowerAnalysis {
    /** The covariances that chains give are too noisy for more. */
    private static final int MOST_OBJECTS_BY_CHAINS = 12;

    /** Of a long ranking, only the leaders and an even sample are followed. */
    private static final int FOLLOWED = 40;

    /** The table ends once a chance is this high. */
    private static final double ENOUGH = 0.9;

    private static final int FEW_COMPARISONS = 20;
    private static final double SKEWED = 0.15;
    private static final double FAR = 3;
    private static final double ROUNDING = 0.05;

    private final Fit fit;
    private final Design design;
    private final List<String> pair;
    private final String unit;
    private final FurtherStudy study;
    private final Rehearsals rehearsals;
    private final Preposterior preposterior;
    private final Information information;
    private final RemarkCollector remarks = new RemarkCollector();

    /** The units in one copy of the study. */
    private final double perCopy;

    private PowerAnalysis(Fit fit, Design design, List<String> pair, String asked, Workers workers) {
        this.fit = fit;
        this.design = design;
        this.pair = pair;
        study = FurtherStudy.of(design, asked);
        unit = asked.equals(Power.COMPARISON) ? asked : study.renewed().get(0).name();
        perCopy = asked.equals(Power.COMPARISON) ? design.data().total() : study.steps();
        List<String> ranked = pair.isEmpty()
                ? fit.board().ranking().stream().map(Standing::object).toList()
                : pair;
        int count = Math.min(FOLLOWED, ranked.size());
        int[] even = IntStream.range(0, count)
                .map(k -> (int) ((k + 0.5) * ranked.size() / count))
                .toArray();
        int[] followed = IntStream.concat(IntStream.range(0, count), Arrays.stream(even))
                .distinct()
                .toArray();
        Gaps gaps = new Gaps(
                design,
                Arrays.stream(followed)
                        .map(k -> design.data().indexOf(ranked.get(k)))
                        .toArray());
        rehearsals = new Rehearsals(
                new Rehearsal(fit, design, gaps),
                design,
                study,
                workers,
                fit.provenance().seed());
        DMatrixRMaj now = rehearsals.now();
        information = rehearsals.information(now);
        preposterior = new Preposterior(
                pair.isEmpty() ? gaps.at(fit.states().centre()) : new double[] {standardGap() * Math.sqrt(now.get(0))},
                now,
                Arrays.stream(even).map(k -> Arrays.binarySearch(followed, k)).toArray(),
                ranked.size() > 2 ? PosteriorReliability.of(fit) : Double.NaN,
                fit.provenance().seed());
    }

    public static Power of(Fit fit, List<String> objects, String unit, Workers workers) {
        Design design = BoundDesigns.of(fit);
        requireSuited(fit, design);
        Lookup names = new Lookup("object", design.data().objects());
        List<String> named = objects.stream().map(names::find).toList();
        if (!named.isEmpty() && (named.size() != 2 || named.get(0).equals(named.get(1)))) {
            throw new InputException("Name two different objects, or none for the whole ranking.");
        }
        int shown = fit.board().entries().size();
        if (named.isEmpty() && (shown < 2 || (!HeldPosterior.suits(design) && shown > MOST_OBJECTS_BY_CHAINS))) {
            throw new InputException(
                    "Under this model and board, the amount can be found only for a pair. Name two objects.");
        }
        List<String> pair = named.isEmpty() && shown == 2
                ? fit.board().ranking().stream().map(Standing::object).toList()
                : named;
        if ((pair.isEmpty() ? fit.board().ranking().stream() : pair.stream().map(fit::standing))
                        .map(Standing::group)
                        .distinct()
                        .count()
                > 1) {
            throw new InputException(
                    "These objects are in groups that never met, and more of the same pairs would not join them."
                            + " 'pairworth next' proposes pairs that do.");
        }
        return new PowerAnalysis(fit, design, pair, unit, workers).run();
    }

    private static void requireSuited(Fit fit, Design design) {
        if (fit.method() != Method.BAYES) {
            throw InputException.of("The truths are drawn from a posterior. Fit with ", Flag.METHOD.set("bayes"), ".");
        }
        fit.requireData("Planning more data");
        if (design.data().isOfSets() || design.joint().isPresent()) {
            throw new InputException("This cannot simulate "
                    + (design.data().isOfSets()
                            ? "rankings or choices"
                            : "a model of patterns, overdispersion or missing answers")
                    + ". For the whole scale, the JSON of 'pairworth check' has a rough count of the data needed.");
        }
        if (design.variesInTime() || design.frame().ages()) {
            throw InputException.of(
                    "These worths change in time, so no amount settles them for good."
                            + " Fit a model without time to the recent comparisons, which ",
                    Flag.WHERE.any(),
                    " selects.");
        }
    }

    private Power run() {
        List<Power.Point> curve = new ArrayList<>(List.of(at(0)));
        for (double more : Arrays.stream(Rehearsals.COPIES)
                .map(copies -> Math.ceil(study.whole(copies) * perCopy - 1e-9))
                .distinct()
                .toArray()) {
            Power.Point last = curve.get(curve.size() - 1);
            boolean done =
                    last.more() >= perCopy && last.pSettled() >= ENOUGH && !(last.reliability() < ScaleReliability.AIM);
            if (!done && (study.isProportional() || more <= Math.ceil(information.reach() * perCopy))) {
                curve.add(at(more));
            }
        }
        double needed = needed(curve, point -> point.pSettled() >= Power.AIM);
        advise(needed, curve.get(curve.size() - 1).more());
        Map<String, Double> newUnits = new LinkedHashMap<>();
        if (!unit.equals(Power.COMPARISON)) {
            newUnits.put(Power.COMPARISON, design.data().total() / perCopy);
        }
        study.renewed().forEach(column -> newUnits.put(column.name(), column.size() / perCopy));
        return new Power(
                pair,
                unit,
                needed,
                needed(curve, point -> point.pLeader() >= Power.AIM),
                needed(curve, point -> point.reliability() >= ScaleReliability.AIM),
                newUnits,
                curve,
                fit.caution().plus(remarks.remarks()));
    }

    private Power.Point at(double more) {
        return at(more, more == 0 ? preposterior.now() : information.covariance(more / perCopy));
    }

    private Power.Point at(double more, DMatrixRMaj later) {
        return pair.isEmpty() ? preposterior.ofRanking(more, later) : preposterior.ofPair(more, later);
    }

    /** The least whole amount that suffices, by bisection below the first such in the table. */
    private double needed(List<Power.Point> curve, Predicate<Power.Point> suffices) {
        int first = IntStream.range(0, curve.size())
                .filter(k -> suffices.test(curve.get(k)))
                .findFirst()
                .orElse(-1);
        if (first <= 0) {
            return first == 0 ? 0 : Double.NaN;
        }
        double low = curve.get(first - 1).more();
        double high = curve.get(first).more();
        while (high - low > Math.max(1, high / 200)) {
            double middle = Math.floor((low + high) / 2);
            boolean enough = suffices.test(at(middle));
            high = enough ? middle : high;
            low = enough ? low : middle;
        }
        return high;
    }

    /** The draws of the second's worth less the first's, in rising order. */
    private double[] drawnGaps() {
        Draws draws = fit.inference().draws();
        double[] gaps = draws.pooled(design.data().indexOf(pair.get(1))).clone();
        Vectors.addScaled(gaps, -1, draws.pooled(design.data().indexOf(pair.get(0))));
        Arrays.sort(gaps);
        return gaps;
    }

    /**
     * The gap in its sds. The share of draws on each side is noisier than their moments, so it counts only where the
     * posterior is skewed, or where the moments would disagree with a prediction on whether the pair is settled.
     */
    private double standardGap() {
        double[] gaps = drawnGaps();
        double above = 1 - (double) Vectors.countBelow(gaps, 0) / gaps.length;
        double byShare = Normal.quantile(Math.max(0.001, Math.min(0.999, above)));
        double mean = Vectors.mean(gaps);
        double sd = Math.sqrt(Vectors.variance(gaps));
        double z = mean / sd;
        // The Cornish-Fisher term for skewness, which holds only near the centre.
        double skewness = Arrays.stream(gaps)
                .map(gap -> Math.pow((gap - mean) / sd, 3))
                .average()
                .orElseThrow();
        double byMoments = Math.abs(z) > FAR ? z : z + skewness * (z * z - 1) / 6;
        double bound = Normal.quantile(Power.SURE);
        boolean agree = (Math.abs(byShare) >= bound) == (Math.abs(byMoments) >= bound);
        return agree && (Math.abs(byShare - byMoments) < SKEWED || Math.abs(z) > FAR) ? byMoments : byShare;
    }

    private void advise(double needed, double largest) {
        List<String> sampled = FurtherStudy.of(design, Power.COMPARISON).renewed().stream()
                .map(Partition::name)
                .filter(SampledUnits.of(design)::containsKey)
                .toList();
        if (needed != 0 && !study.kept().isEmpty()) {
            remarks.notice("The further comparisons have the same " + spelled(study.kept())
                    + ", whose effects do not average out."
                    + (Double.isNaN(needed) ? " More of those may be what is needed." : ""));
        } else if (needed > 0 && !sampled.isEmpty() && rehearsals.rehearsal().isQuick()) {
            onRepeating(sampled);
        }
        if (largest > Math.ceil(information.reach() * perCopy)) {
            remarks.notice("Studies of up to " + Words.number(Math.rint(information.reach() * perCopy))
                    + " more were simulated. Beyond that, the information was taken to grow in proportion.");
        }
        WinLossRecords records = WinLossRecords.of(design.data());
        if (pair.stream()
                .anyMatch(name ->
                        records.unbeaten().contains(name) || records.winless().contains(name))) {
            remarks.notice("One of the two has only won or only lost,"
                    + " so its worth is far from normal and the chances are rough.");
        } else if (pair.stream()
                .map(design.data()::indexOf)
                .anyMatch(i -> records.wins()[i] + records.ties()[i] + records.losses()[i] < FEW_COMPARISONS)) {
            remarks.notice("One of the two has few comparisons, so the true chance moves in steps that this curve"
                    + " smooths over. Its first rows are rough, and any amount can be a third off.");
        }
        if (!rehearsals.rehearsal().isQuick()) {
            remarks.notice(
                    "Expectation propagation cannot fit this model, so a few short chains did. The amounts are rough.");
        }
        if (!pair.isEmpty() && Math.abs(standardGap()) < Normal.quantile(ENOUGH)) {
            double[] gaps = drawnGaps();
            double points = -fit.board().pointsPerUnit();
            remarks.notice("The two may simply be equal, and then no amount settles it except by chance. The lead of "
                    + Words.quote(pair.get(0)) + " lies between "
                    + Words.decimal(points * Vectors.quantile(gaps, 0.975), 0)
                    + " and " + Words.decimal(points * Vectors.quantile(gaps, 0.025), 0)
                    + " Elo points (95%). If no gap in that range matters to you, you need no more data.");
        }
        List<String> ignored = SampledUnits.ignored(fit);
        if (!ignored.isEmpty()) {
            remarks.notice(
                    "The fit does not allow for comparisons going together by " + Words.and(ignored)
                            + ". If those are a sample of many, the amounts are too hopeful, so fit again with ",
                    Flag.CLUSTER.any(),
                    ".");
        }
    }

    /** Says so if any number of comparisons on the same levels falls short. */
    private void onRepeating(List<String> sampled) {
        double copies = rehearsals.mostCopies();
        rehearsals
                .repeating(copies)
                .map(later -> at(0, later).pSettled())
                .filter(chance -> chance < Power.AIM - ROUNDING)
                .ifPresent(chance -> remarks.notice("More comparisons with the same " + spelled(sampled)
                        + " would not reach a chance of 80%. Even " + Words.number(Math.floor(copies))
                        + " times as many would give roughly "
                        + Math.round(100 * ROUNDING * Math.round(chance / ROUNDING)) + "%."));
    }

    private static String spelled(List<String> units) {
        return Words.and(units.stream()
                .map(name -> name.equals(Partition.JUDGE) || name.equals(ScaleReliability.PAIR)
                        ? name + "s"
                        : "values of " + Words.quote(name))
                .toList());
    }
}
