package dev.pairworth.check;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.NormalMixture;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.store.States;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood of each unit, such as a judge, with the unit's own effects integrated out.
 *
 * <p>The integral is a product over sets of answers that share no effect. A lone answer's has a closed form or a
 * quadrature, and the others come from {@link Propagation}, which is smooth in the state; those of rankings and choices
 * come from {@link Laplace}. Importance sampling at draws from the posterior measures what they leave out. That is
 * added, and the variance of its error is kept for the standard error.
 */
final class UnitIntegrals {
    /** The cost is cubic in the number of effects that some answers share. */
    static final int MAX_DIMENSION = 500;

    /** The pairs of opposite points in each of two samples at a state. */
    private static final int PAIRS = 32;

    /** A point costs more among rankings and choices, and far more where each takes a grid, as under the probit. */
    private static final int ORDER_PAIRS = 12;

    private static final int GRID_PAIRS = 4;

    /** Answers that share effects. Their integral has either an exact form or an approximation. */
    private record Part(
            int unit,
            @Nullable ToDoubleFunction<JudgeLoadings.SharedTerms> exact,
            @Nullable Function<JudgeLoadings.SharedTerms, Approximation> approximate) {
        Approximation at(JudgeLoadings.SharedTerms sharedTerms) {
            return Objects.requireNonNull(approximate).apply(sharedTerms);
        }
    }

    private final Design design;
    private final Supplier<Function<double[], JudgeLoadings.SharedTerms>> sharedTermsAt;
    private final List<Part> parts;
    private final int units;
    /** An order's likelihood holds working storage. */
    private final ThreadLocal<OrderLikelihood> likelihoods;

    private final IdentityHashMap<Part, Correction> corrections = new IdentityHashMap<>();

    /**
     * The answers are rows of the design, or else its orders. The shared terms are set to a state by the function, and
     * each serves one thread.
     */
    UnitIntegrals(
            Design design,
            Buckets answersByUnit,
            Supplier<Function<double[], JudgeLoadings.SharedTerms>> sharedTermsAt,
            double[] centre,
            Workers workers) {
        this.design = design;
        this.sharedTermsAt = sharedTermsAt;
        likelihoods =
                ThreadLocal.withInitial(() -> design.orders().orElseThrow().likelihood());
        units = answersByUnit.start().length - 1;
        parts = workers
                .map(
                        units,
                        () -> sharedTermsAt.get().apply(centre),
                        (sharedTerms, unit) -> parts(unit, answersByUnit.get(unit), sharedTerms))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Whether one integral can take an effect: no nest of rankings, and no judge's own beside latent classes. */
    static boolean canIntegrate(Design design, Effect effect) {
        return (design.orders().isEmpty() || effect.channel() == Channel.MEAN)
                && (design.classes().isEmpty() || effect.groups().isPresent());
    }

    /** About how many multiplications one state takes; infinite if some answers share too many effects. */
    static double cost(Design design, Buckets answersByUnit, JudgeLoadings.SharedTerms sharedTerms) {
        Optional<Orders> orders = design.orders();
        if (orders.isPresent()) {
            return IntStream.range(0, answersByUnit.start().length - 1)
                    .mapToObj(unit -> OrderSet.components(orders.get(), answersByUnit.get(unit), sharedTerms))
                    .flatMap(List::stream)
                    .mapToDouble(set -> set.cost(design))
                    .sum();
        }
        return IntStream.range(0, answersByUnit.start().length - 1)
                .mapToObj(unit -> new JudgeLoadings(answersByUnit.get(unit), sharedTerms).components())
                .flatMap(Collection::stream)
                .mapToDouble(rows -> {
                    JudgeLoadings layout = new JudgeLoadings(rows, sharedTerms);
                    double dimension = layout.dimension();
                    return dimension > MAX_DIMENSION
                            ? Double.POSITIVE_INFINITY
                            : Math.pow(dimension, 3) + rows.length * (1000 + 6 * dimension * layout.normals(0).length);
                })
                .sum();
    }

    /**
     * Measures the error of the approximations at so many states of a posterior, and removes it from then on. The
     * number is fixed beforehand: the ratios are skewed, so stopping when they seem to agree would leave their mean too
     * low.
     */
    void correct(States states, int count, long seed, Workers workers) {
        List<Part> shared = parts.stream().filter(part -> part.exact() == null).toList();
        int pairs = design.orders().isEmpty() ? PAIRS : design.isProbit() ? GRID_PAIRS : ORDER_PAIRS;
        List<List<Correction.Trial>> byState = workers.during("integrals")
                .map(shared.isEmpty() ? 0 : count, sharedTermsAt, (atState, k) -> {
                    JudgeLoadings.SharedTerms set = atState.apply(states.get(k, count));
                    Variates random = Variates.seeded(seed + k);
                    return shared.stream()
                            .map(part -> part.at(set))
                            .map(each -> new Correction.Trial(
                                    each.information(),
                                    each.logValue(),
                                    each.sampleRatio(pairs, random),
                                    each.sampleRatio(pairs, random)))
                            .toList();
                });
        IntStream.range(0, shared.size())
                .forEach(p -> corrections.put(
                        shared.get(p),
                        new Correction(byState.stream().map(own -> own.get(p)).toList())));
    }

    /** Sums a figure of the corrections over each unit's parts. */
    double[] byUnit(ToDoubleFunction<Correction> figure) {
        double[] sums = new double[units];
        parts.forEach(part -> sums[part.unit()] += figure.applyAsDouble(correction(part)));
        return sums;
    }

    private Correction correction(Part part) {
        return corrections.getOrDefault(part, Correction.NONE);
    }

    /** A function from a state to the units' log-likelihoods, for one thread. */
    Function<double[], double[]> scorer() {
        return sharedTermsAt.get().andThen(this::at);
    }

    private double[] at(JudgeLoadings.SharedTerms sharedTerms) {
        double[] sums = new double[units];
        for (Part part : parts) {
            sums[part.unit()] +=
                    part.exact() != null ? part.exact().applyAsDouble(sharedTerms) : together(part, sharedTerms);
        }
        return sums;
    }

    private List<Part> parts(int unit, int[] answers, JudgeLoadings.SharedTerms centre) {
        return design.orders().isPresent()
                ? OrderSet.components(design.orders().get(), answers, centre).stream()
                        .map(set -> part(unit, set, centre))
                        .toList()
                : new JudgeLoadings(answers, centre)
                        .components().stream()
                                .map(rows -> part(unit, rows, centre))
                                .toList();
    }

    private Part part(int unit, int[] rows, JudgeLoadings.SharedTerms centre) {
        JudgeLoadings layout = new JudgeLoadings(rows, centre);
        if (rows.length == 1 && (design.rows().weight()[rows[0]] == 1 || layout.dimension() == 0)) {
            return new Part(unit, sharedTerms -> alone(rows[0], layout, sharedTerms), null);
        }
        Propagation.Sites sites = new Propagation(design, rows, layout, centre, null).sites();
        return new Part(unit, null, sharedTerms -> new Propagation(design, rows, layout, sharedTerms, sites));
    }

    private Part part(int unit, OrderSet set, JudgeLoadings.SharedTerms centre) {
        double[] start = new Laplace(
                        set, likelihoods.get(), centre, new double[set.layout().dimension()])
                .mode();
        return start.length == 0
                ? new Part(
                        unit, sharedTerms -> new Laplace(set, likelihoods.get(), sharedTerms, start).logValue(), null)
                : new Part(unit, null, sharedTerms -> new Laplace(set, likelihoods.get(), sharedTerms, start));
    }

    private double together(Part part, JudgeLoadings.SharedTerms sharedTerms) {
        Approximation integral = part.at(sharedTerms);
        double value = integral.logValue() + correction(part).at(integral.information(), integral.logValue());
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private double alone(int row, JudgeLoadings layout, JudgeLoadings.SharedTerms sharedTerms) {
        double[] loadings = layout.values(sharedTerms)[0];
        double[] variance = new double[Channel.COUNT];
        for (int e = 0; e < loadings.length; e++) {
            variance[layout.channels(0)[e]] += loadings[e] * loadings[e];
        }
        return design.rows().weight()[row]
                * NormalMixture.logProbability(
                        design.likelihood(),
                        sharedTerms.state(),
                        design.rows().outcome(row),
                        sharedTerms.shared().at(row, new double[Channel.COUNT]),
                        variance);
    }
}
