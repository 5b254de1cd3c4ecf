package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.Reading;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.likelihood.Outcomes;
import dev.pairworth.design.readout.CorrelationScale;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.design.readout.Readout;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.estimate.uncertainty.Clustering;
import dev.pairworth.math.Workers;
import dev.pairworth.node.Designs;
import dev.pairworth.predict.Classification;
import dev.pairworth.predict.Ranking;
import dev.pairworth.result.Breakdown;
import dev.pairworth.result.Candidate;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Inference;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Setup;
import dev.pairworth.result.Standing;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Data and a model made ready for any method, and the steps from that method's numbers to a {@link Fit}. */
record Problem(
        Setup setup,
        Set<String> clusterNodes,
        Design design,
        Readout readout,
        Method method,
        Clustering clustering,
        Remarks advice,
        Settings options) {
    private static final double CLEAR_MAJORITY = 0.52;

    /** The values of the clusters' nodes are many and of little interest, so only their sds are reported. */
    static Problem of(
            Setup setup,
            Set<String> clusterNodes,
            Method method,
            Clustering clustering,
            Remarks advice,
            Settings options) {
        List<String> objects = setup.data().objects();
        String reference = options.reference;
        int index = reference == null ? Quantities.CENTRED : Names.indexOf(reference, objects, "object");
        Design design = Designs.of(setup.model(), setup.data());
        new Outcomes(setup.model().family(), setup.data()).requireComplete(setup.data());
        Quantities quantities = new Quantities(design, index, clusterNodes, method == Method.BAYES);
        Remarks confounding = Confounding.of(design, options.scale);
        return new Problem(
                setup,
                clusterNodes,
                design,
                options.scale == Scale.ERROR
                        ? UtilityScale.suits(design) ? new UtilityScale(design, quantities, index) : quantities
                        : new CorrelationScale(design, quantities, anchor(options, objects)),
                method,
                clustering,
                advice.plus(confounding),
                options);
    }

    /** This problem without the columns that the options adjust for, if they name any. The built-in covariates stay. */
    Optional<Problem> unadjusted() {
        if (Profiles.areIn(setup.data())) {
            return Optional.empty();
        }
        Settings plain = options.copy();
        plain.bootstrap = 0;
        plain.against = null;
        plain.start = null;
        plain.advises = false;
        return Extension.of(setup.model())
                .unadjusted(options.adjustments)
                .map(model -> of(
                        new Setup(setup.data(), model, null, setup.reference(), setup.scale()),
                        clusterNodes,
                        method,
                        clustering,
                        Remarks.NONE,
                        plain));
    }

    private static Optional<CorrelationScale.Anchor> anchor(Settings options, List<String> objects) {
        return Optional.ofNullable(options.fixedCorrelation)
                .map(fixed -> new CorrelationScale.Anchor(
                        Names.indexOf(fixed.first(), objects, "object"),
                        Names.indexOf(fixed.second(), objects, "object"),
                        fixed.value()));
    }

    /** An estimate would be infinite for these, and says so itself. */
    private List<String> extremes() {
        return method != Method.BAYES || design.likelihood().isContinuous()
                ? List.of()
                : WinLossRecords.extremes(setup.data())
                        .map(text -> text + ", so the data bound such a worth on one side only.")
                        .stream()
                        .toList();
    }

    /** Majorities need not agree with scores against the field, and may even go round in circles. */
    private List<String> reversal(List<Parameter> parameters, States states) {
        MarginalWorths worths = new MarginalWorths(design);
        List<String> objects = setup.data().objects();
        if (worths.isMean()) {
            return List.of();
        }
        return worths
                .reversal(parameters.stream().mapToDouble(Parameter::estimate).toArray(), states.centre())
                .filter(pair -> pair.score() > CLEAR_MAJORITY)
                .map(pair -> (worths.variesByComparison()
                                ? "The order depends on the kind of comparison. "
                                : "Judges are divided. ")
                        + Words.quote(objects.get(pair.higher())) + " is ranked above "
                        + Words.quote(objects.get(pair.lower()))
                        + " because it does better against the field,"
                        + " but head to head a random judge is likelier to choose "
                        + Words.quote(objects.get(pair.lower()))
                        + ". 'pairworth predict' gives the chances of any pair.")
                .stream()
                .toList();
    }

    private List<String> ofObservationModel(List<Parameter> parameters) {
        List<String> names = readout.names();
        return design.observationModel()
                .notices(
                        setup.data(),
                        method == Method.PAIRWISE,
                        name -> parameters.get(names.indexOf(name)).estimate());
    }

    Fit fit(
            List<Parameter> parameters,
            Inference inference,
            States states,
            Remarks ofMethod,
            Map<String, Double> stages,
            Workers workers) {
        BoundDesigns.keep(states, design);
        Comparisons data = setup.data();
        boolean profiles = Profiles.areIn(data);
        int[] groups = ConnectedComponents.of(data);
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put("read", data.reading().seconds());
        seconds.putAll(stages);
        List<String> warnings = new ArrayList<>(DataWarnings.of(data, groups));
        List<Correlations> tastes = new ArrayList<>();
        readout.tastes(parameters.stream().mapToDouble(Parameter::estimate).toArray())
                .forEach((node, matrix) -> {
                    double rescaling =
                            setup.scale() == Scale.CORRELATION ? CorrelationScale.largestRescaling(matrix) : Double.NaN;
                    tastes.add(Correlations.of(node, data.objects(), matrix, rescaling));
                    if (setup.scale() == Scale.CORRELATION && !(rescaling > 1)) {
                        warnings.add("The correlation matrix of " + Words.quote(node) + " is not positive definite."
                                + (rescaling > 0 ? " An equivalent one is: choose it with --fix-correlation." : ""));
                    }
                });
        List<String> notices = Stream.of(
                        profiles ? List.<String>of() : extremes(),
                        profiles ? List.<String>of() : reversal(parameters, states),
                        ofObservationModel(parameters))
                .flatMap(List::stream)
                .toList();
        List<Standing> ranking =
                profiles ? List.of() : Ranking.of(data.objects(), parameters, inference.draws(), groups, workers);
        return new Fit(
                setup,
                parameters,
                ranking,
                tastes,
                design.classes()
                        .map(effect -> new Classification(
                                        design,
                                        effect,
                                        parameters.stream()
                                                .collect(Collectors.toMap(Parameter::name, each -> each, (a, b) -> a)),
                                        states,
                                        workers)
                                .summarise(inference.method() == Method.BAYES)),
                inference,
                remarks(ofMethod, notices, warnings),
                seconds,
                options.provenance(inference.method()),
                states,
                Breakdown.NONE);
    }

    /** The notices go in the order of the work, and the method's warnings come first. */
    private Remarks remarks(Remarks ofMethod, List<String> ofResult, List<String> ofData) {
        Reading reading = setup.data().reading();
        return new Remarks(reading.notices(), List.of(), true, reading.remedies())
                .plus(ofMethod.warnings(any -> true))
                .plus(Remarks.of(design.notices(), List.of(), true))
                .plus(new Remarks(List.of(), ofData, true))
                .plus(advice)
                .plus(ofMethod)
                .plus(new Remarks(ofResult, List.of(), true));
    }

    /** This problem with other candidates in its setup. */
    Problem having(List<Candidate> tried) {
        Setup told = new Setup(
                setup.data(),
                setup.model(),
                setup.reason(),
                setup.reference(),
                setup.scale(),
                setup.dependence(),
                tried);
        return new Problem(told, clusterNodes, design, readout, method, clustering, advice, options);
    }
}
