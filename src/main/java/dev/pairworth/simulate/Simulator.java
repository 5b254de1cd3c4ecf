package dev.pairworth.simulate;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Memory;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Block;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Curve;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Joint;
import dev.pairworth.design.JudgeMap;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.design.Positives;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Skipping;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.design.likelihood.Outcomes;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.design.readout.Readout;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Family;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Simulation;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;

/** Draws parameters and outcomes from a design. */
public final class Simulator {
    private static final double MAX_COMPARISONS = 1e9;

    private static final int MAX_ROUNDS = 300;

    private final Design design;
    private final List<String> objects;

    public Simulator(Design design) {
        this.design = design;
        objects = design.data().objects();
    }

    /** Draws what is not given from the prior, and then outcomes. */
    public static Simulation run(Design bound, Map<String, Double> values, long seed) {
        Variates random = Variates.seeded(~seed); // not the stream that a schedule or a fit has from this seed
        Simulator simulator = new Simulator(bound);
        double[] state = simulator.state(UtilityScale.onLatentScale(bound, values), random);
        Quantities plain = new Quantities(bound, Quantities.CENTRED);
        Readout quantities = UtilityScale.suits(bound) ? new UtilityScale(bound, plain, Quantities.CENTRED) : plain;
        Map<String, Double> truth = new LinkedHashMap<>();
        for (double value : quantities.at(new Alignment(bound).canonical(state))) {
            truth.put(quantities.names().get(truth.size()), value);
        }
        return new Simulation(simulator.outcomes(state, random), truth);
    }

    /** A state with the given values, named as in a fit; all else is drawn from the prior given those. */
    public double[] state(Map<String, Double> given, Variates random) {
        Map<String, Double> unused = new LinkedHashMap<>(given);
        unused.keySet().removeAll(design.derived().keySet());
        given.forEach(
                (name, value) -> require(Double.isFinite(value), Words.quote(name) + " must be a finite number."));
        Memory.require(8.0 * design.stateSize(), "This simulation", "ask for fewer --objects or --judges");
        double[] state = new double[design.stateSize()];
        for (Block block : design.blocks()) {
            block.draw(state, random);
            block.reported()
                    .forEach(
                            (name, slot) -> state[slot] = Objects.requireNonNullElse(unused.remove(name), state[slot]));
            block.requireValid(state);
            block.takeOthers(state, given.keySet(), unused);
        }
        new GivenCategories(design, given).set(state, unused);
        List<String> derived =
                given.keySet().stream().filter(design.derived()::containsKey).toList();
        derived.forEach(name -> requireSources(name, given.keySet()));
        boolean allGiven = design.blocks().stream()
                .allMatch(block -> block instanceof Positives
                        || given.keySet().containsAll(block.reported().keySet()));
        // A posterior's mean worths are not those of its mean places, so the places decide.
        boolean placed = allGiven && !design.blocks(JudgeMap.class).isEmpty();
        setWorths(
                state,
                unused,
                !placed
                        && design.joint()
                                .map(joint -> joint.derived().keySet())
                                .orElse(Set.of())
                                .containsAll(derived),
                allGiven);
        for (CategoryWorths categories : CategoryWorths.all(design)) {
            if (categories instanceof CategoryWorths.Sampled sampled) {
                sampled.take(design, state, unused);
            }
        }

        for (String name : unused.keySet()) {
            require(
                    false,
                    "The model has no parameter " + Words.quote(name) + ". "
                            + Spelling.suggest(name, new Quantities(design, Quantities.CENTRED).names()));
        }
        return state;
    }

    /** The design's comparisons with new outcomes. */
    public Comparisons outcomes(double[] state, Variates random) {
        Comparisons data = design.data();
        return (data.hasRankings()
                        ? orders(state, random)
                        : design.joint()
                                .map(joint -> units(joint, state, random))
                                .orElseGet(() -> pairs(state, random)))
                .withTablesOf(data);
    }

    /** Each keeps the sizes of its places. */
    private Comparisons orders(double[] state, Variates random) {
        Comparisons data = design.data();
        requireDrawable(data.hasWholeCounts());
        Orders orders = design.orders().orElseThrow();
        OrderLikelihood likelihood = orders.likelihood();
        double[] lead = Predictors.of(design).set(design.effects(), state).mean();
        ObservationBuilder builder = new ObservationBuilder(data.similar());
        List<Observation> observations = data.observations();
        for (int o = 0; o < observations.size(); o++) {
            Observation given = observations.get(o);
            List<Observation.Alternative> all = given.alternatives();
            Order order = orders.all().get(orders.orderOf()[o]);
            double[] utilities = order.utilities(lead, new double[order.size()]);
            int[] ranking = new int[order.size()];
            for (int copy = 0; copy < given.count(); copy++) {
                likelihood.draw(state, order, utilities, random, ranking);
                builder.addAt(
                        0,
                        new Observation(
                                IntStream.range(0, ranking.length)
                                        .mapToObj(at -> new Observation.Alternative(
                                                all.get(ranking[at]).name(),
                                                all.get(at).place(),
                                                all.get(ranking[at]).covariates()))
                                        .toList(),
                                1,
                                given.judge(),
                                given.covariates()));
            }
        }
        return builder.build();
    }

    private Comparisons units(Joint joint, double[] state, Variates random) {
        Comparisons data = design.data();
        requireDrawable(data.hasWholeCounts());
        if (joint instanceof Skipping selection) {
            return selection.simulate(design, state, random);
        }
        Comparisons.Builder builder = data.similar();
        Joint.Scorer scorer = joint.scorer(design);
        scorer.set(state);
        scorer.draw(
                random,
                (r, outcome, count) ->
                        builder.add(question(r).withOutcome(outcome).times(count)));
        return builder.build();
    }

    private void requireDrawable(boolean whole) {
        require(whole, "Outcomes can be drawn only for whole comparisons, but the design has fractional counts.");
        require(
                design.data().total() <= MAX_COMPARISONS,
                "The design has more than " + Words.count(MAX_COMPARISONS, "comparison") + ". Ask for fewer.");
    }

    private Comparisons pairs(double[] state, Variates random) {
        Comparisons data = design.data();
        Rows rows = design.rows();
        double[] undrawn = new double[rows.size()];
        IntStream.range(0, data.size()).forEach(r -> undrawn[rows.rowOf()[r]] += data.count(r));
        requireDrawable(Arrays.stream(undrawn).allMatch(count -> count == Math.rint(count)));
        Predictors predictors = Predictors.of(design).set(design.effects(), state);
        Optional<String> margin = new Outcomes(design.frame().model().family(), data).marginColumn();
        Comparisons.Builder builder = data.similar(margin.stream().toArray(String[]::new));
        double[] point = new double[Channel.COUNT];
        for (int r = 0; r < data.size(); r++) {
            int row = rows.rowOf()[r];
            predictors.atDataRow(rows, r, point);
            Map<Double, Integer> counts = new TreeMap<>();
            // Two half counts may share a row, which then gets one outcome.
            for (int copy = 0; copy < data.count(r) && undrawn[row] > 0; copy++, undrawn[row]--) {
                counts.merge(design.likelihood().draw(state, point, random) + 0.0, 1, Integer::sum);
            }
            Comparison pair = question(r);
            counts.forEach((outcome, count) -> builder.add(margin.map(column ->
                            pair.withOutcome((int) Math.signum(outcome)).with(column, outcome.floatValue()))
                    .orElseGet(() -> pair.withOutcome(outcome.intValue()))
                    .times(count)));
        }
        return builder.build();
    }

    /** A row without its real margin, which would contradict the new outcome. */
    private Comparison question(int row) {
        Comparison pair = design.data().get(row);
        String margin = Family.Margin.COLUMN;
        return pair.covariates().containsKey(margin)
                        && !design.frame().model().covariates().contains(margin)
                ? pair.with(margin, "")
                : pair;
    }

    /** A derived value cannot be set, but it may come along with all that it follows from, as in a fit's JSON. */
    private void requireSources(String derived, Set<String> given) {
        Optional<String> joint = design.joint()
                .filter(block -> block.derived().containsKey(derived))
                .map(Joint::name);
        String node = joint.or(() -> Stream.concat(
                                design.effects().stream()
                                        .filter(effect -> effect.derived().containsKey(derived))
                                        .map(Effect::name),
                                design.curves().stream()
                                        .filter(curve -> curve.values().keySet().stream()
                                                .map(curve::parameter)
                                                .anyMatch(derived::equals))
                                        .map(Curve::name))
                        .findFirst())
                .orElseThrow();
        List<String> lacking = design.blocks().stream()
                .flatMap(block -> block.reported().keySet().stream())
                .filter(name -> (joint.isPresent()
                                ? name.equals(node) || name.startsWith(node + "[")
                                : name.startsWith(node + "."))
                        && !given.contains(name))
                .toList();
        require(
                lacking.isEmpty(),
                Words.quote(derived) + " follows from other parameters, so it cannot be set. Give " + Words.and(lacking)
                        + " instead.");
    }

    /** Where the worths are not linear in the parameters, a posterior's means do not agree with each other exactly. */
    private void setWorths(double[] state, Map<String, Double> unused, boolean linear, boolean allGiven) {
        List<String> names = objects.stream().map(ParameterNames::worth).toList();
        if (names.stream().noneMatch(unused::containsKey)) {
            return;
        }
        List<String> lacking =
                names.stream().filter(name -> !unused.containsKey(name)).toList();
        require(lacking.isEmpty(), "Give all the worths or none: " + Words.and(lacking) + " must be added.");
        double[] wanted = names.stream()
                .mapToDouble(name -> Objects.requireNonNull(unused.remove(name)))
                .toArray();
        Worths worths = Worths.of(design);
        MarginalWorths reported = new MarginalWorths(design);
        if (!reported.isMean()) {
            // The reported worths follow the objects' own effects, though not one for one.
            for (int round = 0; round < MAX_ROUNDS; round++) {
                double[] moved = worths.at(state);
                Vectors.addScaled(moved, 1, Quantities.relative(wanted, Quantities.CENTRED));
                Vectors.addScaled(moved, -1, Quantities.relative(reported.at(state), Quantities.CENTRED));
                if (!worths.set(state, moved)) {
                    require(
                            !linear || allGiven,
                            "In this model the worths follow from the coefficients. Give those instead.");
                    return;
                }
            }
        } else if (!worths.set(state, wanted) && linear) {
            solveForUnreported(worths, state, wanted);
            double[] implied = worths.at(state);
            require(
                    IntStream.range(0, wanted.length)
                            .allMatch(i -> Math.abs(wanted[i] - wanted[0] - implied[i] + implied[0]) < 1e-6),
                    "In this model the worths follow from the coefficients. Give those instead.");
        }
    }

    /** Worths with a known covariance are sums of weights that no fit reports. Least squares finds those. */
    private void solveForUnreported(Worths worths, double[] state, double[] wanted) {
        Set<Integer> reported = design.blocks().stream()
                .flatMap(block -> block.reported().values().stream())
                .collect(Collectors.toSet());
        List<WorthTerm.Linear> free = worths.linear().stream()
                .filter(term -> !reported.contains(term.slot()))
                .toList();
        if (free.isEmpty()) {
            return;
        }
        // The last column is the worths' level, which is arbitrary.
        DMatrixRMaj profiles = new DMatrixRMaj(wanted.length, free.size() + 1);
        for (int j = 0; j < free.size(); j++) {
            Profile profile = free.get(j).profile();
            for (int k = 0; k < profile.objects().length; k++) {
                profiles.set(profile.objects()[k], j, profile.values()[k]);
            }
        }
        IntStream.range(0, wanted.length).forEach(i -> profiles.set(i, free.size(), 1));
        double[] gaps = wanted.clone();
        Vectors.addScaled(gaps, -1, worths.at(state));
        DMatrixRMaj steps = new DMatrixRMaj(free.size() + 1, 1);
        SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM();
        solver.setThreshold(1e-9);
        solver.setA(profiles);
        solver.solve(new DMatrixRMaj(gaps), steps);
        IntStream.range(0, free.size()).forEach(j -> state[free.get(j).slot()] += steps.get(j));
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InputException(message);
        }
    }
}
