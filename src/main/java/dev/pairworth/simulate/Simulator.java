package dev.pairworth.simulate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Memory;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Block;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Curve;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Joint;
import dev.pairworth.design.JudgeMap;
import dev.pairworth.design.ObservationModel;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Profile;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.Worths;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.design.readout.Readout;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Simulation;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
                .allMatch(block -> block instanceof PositiveBlock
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
        ObservationModel model = design.observationModel();
        require(
                model.isDrawable(design),
                "Outcomes can be drawn only for whole comparisons, but the design has fractional counts.");
        require(
                design.data().total() <= MAX_COMPARISONS,
                "The design has more than " + Words.count(MAX_COMPARISONS, "comparison") + ". Ask for fewer.");
        return model.simulate(design, state, random).withTablesOf(design.data());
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
