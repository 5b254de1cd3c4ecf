package dev.pairworth.report.text;

import dev.pairworth.model.ParameterFamily;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Board;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.Standing;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit as a person reads it in a terminal. */
public final class FitText {
    private static final double USELESS_QUASI_ERROR = 0.5;

    /** A longer family of parameters is shown by its ends. */
    private static final int LONGEST_FAMILY = 24;

    private static final int LONGEST_NAME = 70;
    private static final int JUDGES_LISTED = 12;

    private FitText() {}

    public static String of(Fit fit) {
        if (fit.isPriorOnly()) {
            return String.join(
                    "\n",
                    SetupText.of(fit.setup()),
                    Prose.paragraph(String.join(" ", PriorText.expectations(fit))),
                    others(fit).isEmpty()
                            ? ""
                            : parameters(others(fit), fit.method()).toString(),
                    outcome(fit));
        }
        List<String> sections = new ArrayList<>(List.of(SetupText.of(fit.setup()), ranking(fit)));
        fit.classes().ifPresent(classes -> sections.add(Part.join(ClassesText.parts(classes))));
        if (!fit.categories().isEmpty()) {
            sections.add(Part.join(CategoryText.parts(fit)).stripLeading());
        }
        if (!fit.judges().isEmpty()) {
            sections.add(JudgeText.table(fit.judges(), JUDGES_LISTED)
                    + Prose.paragraph(JudgeText.legend(fit.judges(), JUDGES_LISTED)));
        }
        fit.breakdown().extras().stream()
                .map(found -> Part.join(found.parts(fit)))
                .filter(text -> !text.isEmpty())
                .forEach(sections::add);
        List<Parameter> others = others(fit);
        if (!others.isEmpty()) {
            sections.add(parameters(others, fit.method())
                    + (others.size() < singles(fit).count()
                            ? Prose.paragraph(
                                    "Of a long list only the highest and the lowest are shown; --json has all.")
                            : ""));
        }
        fit.tastes().forEach(tastes -> sections.add(TasteText.of(tastes, fit)));
        sections.add(outcome(fit));
        return String.join("\n", sections);
    }

    /** The parameters other than worths and the entries of tastes' matrices, with long families cut short. */
    public static List<Parameter> others(Fit fit) {
        return singles(fit)
                .collect(Collectors.groupingBy(
                        parameter -> ParameterFamily.of(parameter.name()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(family -> (family.size() > LONGEST_FAMILY ? extremes(family, 10) : family).stream())
                .toList();
    }

    /** The parameters with the highest and the lowest estimates, at most so many in all. */
    public static List<Parameter> extremes(List<Parameter> parameters, int count) {
        List<Parameter> sorted = parameters.stream()
                .sorted(Comparator.comparingDouble(parameter -> -parameter.estimate()))
                .toList();
        return IntStream.range(0, sorted.size())
                .filter(k -> k < count / 2 || k >= sorted.size() - count / 2)
                .mapToObj(sorted::get)
                .toList();
    }

    private static Stream<Parameter> singles(Fit fit) {
        // Attributes, classes and tastes have tables of their own.
        Set<String> elsewhere = new HashSet<>(fit.isPriorOnly() ? Posterior.EXPECTATIONS : AttributeText.shown(fit));
        List<ParameterFamily> unlisted = new ArrayList<>();
        fit.setup().model().nodes().values().forEach(node -> unlisted.addAll(node.unlisted()));
        fit.classes().ifPresent(found -> {
            unlisted.add(ParameterFamily.worths(found.node()));
            IntStream.range(0, found.classes().size())
                    .forEach(c -> elsewhere.add(ParameterNames.classSize(found.node(), c)));
        });
        for (Correlations tastes : fit.tastes()) {
            unlisted.add(ParameterFamily.covariances(tastes.node()));
            unlisted.add(ParameterFamily.correlations(tastes.node()));
        }
        boolean ownWorths = fit.isOfProfiles() && fit.setup().model().has(Trait.OVER_OBJECTS);
        return fit.parameters().stream()
                .skip(ownWorths ? 0 : fit.setup().data().objects().size())
                .filter(parameter -> !elsewhere.contains(parameter.name()))
                .filter(parameter -> unlisted.stream()
                        .noneMatch(family -> family.has(parameter.name())
                                || (parameter.isConstant() && family.stem().equals(parameter.name()))));
    }

    /** How the computation went. */
    public static String outcome(Fit fit) {
        if (fit.isPriorOnly()) {
            Draws draws = fit.posterior().draws();
            return Prose.paragraph("These are " + Words.count(draws.chains() * draws.length(), "independent draw")
                    + " from the prior (seed " + fit.posterior().seed()
                    + "), so they say nothing of which object is better.");
        }
        return fit.inference() instanceof Estimation estimation
                ? EstimationText.of(estimation, fit.converged())
                : fit.posterior().isApproximate() ? approximation(fit) : convergence(fit);
    }

    private static String ranking(Fit fit) {
        if (fit.isOfProfiles()) {
            return AttributeText.table(fit) + Prose.paragraph(AttributeText.legend(fit));
        }
        Board board = fit.board();
        Map<String, Integer> unadjusted = BoardText.ranks(fit.unadjusted());
        boolean grouped = board.ranking().stream().anyMatch(standing -> standing.group() > 1);
        boolean bayes = fit.method() == Method.BAYES;
        int places = Math.max(
                bayes ? 2 : 3,
                places(board.ranking().stream().map(Standing::worth).toList()));
        TextTable table = BoardText.start(board.entries(), Integer.MAX_VALUE, places)
                .decimals(
                        bayes ? "" : "se",
                        places,
                        entry -> entry.standing().worth().sd())
                .decimals(
                        bayes ? "" : "Quasi-se",
                        places,
                        entry -> entry.standing().worth().quasiSe())
                .right("95% interval", entry -> interval(entry.standing().worth(), places))
                .cells("Rank interval", entry -> TableCells.ranks(entry.standing()))
                .numbers(
                        bayes ? "Chance best" : "Leads",
                        Words::chance,
                        entry -> entry.standing().pBest())
                .decimals(
                        board.anchors().isEmpty() ? "" : "Elo",
                        0,
                        entry -> entry.elo().value())
                .integers(
                        unadjusted.isEmpty() ? "" : "Unadjusted rank",
                        entry -> unadjusted.getOrDefault(entry.standing().object(), 0))
                .integers(grouped ? "Group" : "", entry -> entry.standing().group())
                .table();
        return table + Prose.paragraph(legend(fit));
    }

    public static String legend(Fit fit) {
        String reference = fit.setup().reference();
        boolean grouped = fit.ranking().stream().anyMatch(standing -> standing.group() > 1);
        boolean bayes = fit.method() == Method.BAYES;
        boolean changing = fit.setup().model().has(Trait.CHANGES_IN_TIME);
        List<String> held =
                fit.setup().model().held().stream().map(Words::quote).toList();
        boolean conditional = fit.setup().model().has(Trait.CONDITIONS_WORTHS);
        return "A higher worth is preferred more often"
                + (conditional ? " when the judge's other answers are held fixed" : "") + ". Worths "
                + (changing ? "are for the last period, and " : "")
                + (reference == null ? "sum to zero." : "are measured from " + reference + ".")
                + (held.isEmpty() ? "" : " They are for objects that are equal in " + Words.and(held) + ".")
                + (bayes ? "" : frequentistLegend(fit.estimation()))
                + (grouped ? " Objects in different groups never met, directly or through others." : "")
                + CategoryText.legend(fit)
                + BoardText.legend(fit);
    }

    private static String frequentistLegend(Estimation estimation) {
        double error = Statistic.QUASI_SE_WORST_ERROR.in(estimation);
        return (Double.isNaN(error)
                        ? ""
                        : error > USELESS_QUASI_ERROR
                                ? " Do not combine two quasi-standard errors here:"
                                        + " that can miss the standard error of the difference by "
                                        + Words.decimal(100 * error, 0) + "%."
                                : " Two quasi-standard errors combine,"
                                        + " as if independent, to that of the difference, within "
                                        + Words.decimal(100 * error, 1) + "%.")
                + " 'Leads' is how often the object comes first as the estimates vary by their sampling error.";
    }

    public static TextTable parameters(List<Parameter> parameters, Method method) {
        ToIntFunction<Parameter> places = parameter -> Math.max(3, places(List.of(parameter)));
        return Columns.of(parameters)
                .left("Parameter", each -> Words.shorten(each.name(), LONGEST_NAME))
                .right("Estimate", each -> Words.decimal(each.estimate(), places.applyAsInt(each)))
                .right(method == Method.BAYES ? "sd" : "se", each -> Words.decimal(each.sd(), places.applyAsInt(each)))
                .right("95% interval", each -> interval(each, places.applyAsInt(each)))
                .table();
    }

    /** Enough decimals to show the smallest sd. */
    public static int places(List<Parameter> parameters) {
        double sd = parameters.stream()
                .mapToDouble(Parameter::sd)
                .filter(value -> value > 1e-18)
                .min()
                .orElse(1);
        return (int) Math.min(20, Math.max(2, Math.ceil(-Math.log10(sd / 3))));
    }

    static String interval(Parameter parameter, int places) {
        if (parameter.isConstant()) {
            return parameter.estimate() == 0
                            && ParameterFamily.of(parameter.name()).isOfSds()
                    ? "on a boundary"
                    : "fixed";
        }
        String upper = Words.decimal(parameter.upper(), places);
        return Words.decimal(parameter.lower(), places) + " to " + (upper.startsWith("-") ? "" : " ") + upper;
    }

    private static String approximation(Fit fit) {
        Posterior posterior = fit.posterior();
        Draws draws = posterior.draws();
        if (!fit.converged()) {
            return Prose.paragraph(
                    "NOT CONVERGED: expectation propagation did not settle, so do not rely on these numbers.");
        }
        return Prose.paragraph("An approximation to the posterior, by expectation propagation ("
                + Words.count(draws.chains() * draws.length(), "independent draw") + ", seed " + posterior.seed()
                + "). Its "
                + (Double.isNaN(posterior.logEvidence())
                        ? ""
                        : "log evidence is " + Words.decimal(posterior.logEvidence(), 1) + ", and its ")
                + "log score on comparisons left out one at a time (elpd) is "
                + Words.decimal(posterior.elpd(), 1)
                + ". Upsets flatter that score, and 'pairworth check' gives a surer one.");
    }

    private static String convergence(Fit fit) {
        Posterior posterior = fit.posterior();
        return Prose.paragraph((fit.converged() ? "Converged: " : "NOT CONVERGED, so do not rely on these numbers: ")
                + diagnostics(fit) + " ("
                + Words.count(
                        posterior.draws().chains(), posterior.sampler().equals("nuts") ? "NUTS chain" : "Gibbs chain")
                + " of "
                + Words.count(posterior.iterations(), "iteration") + ", seed " + posterior.seed() + ").");
    }

    /** The worst of the chains' diagnostics. */
    static String diagnostics(Fit fit) {
        Posterior posterior = fit.posterior();
        List<Parameter> free = fit.parameters().stream()
                .filter(parameter -> !parameter.isConstant())
                .toList();
        double rhat = free.stream().mapToDouble(Parameter::rhat).max().orElse(Double.NaN);
        double ess = free.stream()
                .mapToDouble(parameter -> Math.min(parameter.essBulk(), parameter.essTail()))
                .min()
                .orElse(Double.NaN);
        boolean nuts = posterior.sampler().equals("nuts");
        return (Double.isNaN(rhat + ess)
                        ? "too few distinct draws to judge"
                        : "largest R-hat " + Words.decimal(Math.floor(1000 * rhat) / 1000, 3)
                                + ", smallest effective sample size " + Words.number(Math.floor(ess)))
                + (nuts ? ", " + Words.count((double) posterior.divergences(), "divergence") : "");
    }
}
