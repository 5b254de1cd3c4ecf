package dev.pairworth;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Table;
import dev.pairworth.design.Design;
import dev.pairworth.design.Quantities;
import dev.pairworth.design.Simulator;
import dev.pairworth.io.ComparisonReader;
import dev.pairworth.io.ComparisonWriter;
import dev.pairworth.io.ModelReader;
import dev.pairworth.io.Presets;
import dev.pairworth.io.TableReader;
import dev.pairworth.io.ValuesReader;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.model.Values;
import dev.pairworth.report.AgreementJson;
import dev.pairworth.report.AgreementText;
import dev.pairworth.report.FitJson;
import dev.pairworth.report.FitText;
import dev.pairworth.report.PresetsJson;
import dev.pairworth.report.SimulationJson;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Simulation;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads paired comparisons, fits models to them and writes the results.
 *
 * <pre>{@code
 * Fit fit = Pairworth.fit(Pairworth.read(Path.of("data/universities.csv")));
 * System.out.print(Pairworth.text(fit));
 * }</pre>
 *
 * Input that cannot be used raises {@link InputException}.
 */
public final class Pairworth {
    private Pairworth() {}

    /** Reads comparisons in any of the forms in docs/input.md. The path "-" stands for standard input. */
    public static Comparisons read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    public static Comparisons read(Path file, ReadOptions options) {
        return ComparisonReader.read(file, options);
    }

    /** Reads covariates of objects, keyed by the column {@code object}. */
    public static Table readObjects(Path file) {
        return readObjects(file, ReadOptions.defaults());
    }

    /** Of the options, those on encoding and decimals apply to tables. */
    public static Table readObjects(Path file, ReadOptions options) {
        return TableReader.objects(file, options);
    }

    /** Reads covariates of judges, keyed by the column {@code judge}. */
    public static Table readJudges(Path file) {
        return readJudges(file, ReadOptions.defaults());
    }

    public static Table readJudges(Path file, ReadOptions options) {
        return TableReader.judges(file, options);
    }

    /** Reads the estimates in a fit's JSON, or a JSON object of names and numbers. */
    public static Values readValues(Path file) {
        return ValuesReader.read(file);
    }

    public static Model readModel(Path file) {
        return ModelReader.read(file);
    }

    /** The names of the built-in models. */
    public static List<String> presets() {
        return Presets.NAMES;
    }

    public static Model preset(String name) {
        return Presets.load(name);
    }

    /** A built-in model's file, to edit. */
    public static String presetText(String name) {
        return Presets.text(name);
    }

    /** The files of the named presets, as JSON. */
    public static String presetsJson(List<String> names) {
        return PresetsJson.of(names, Presets::text);
    }

    /** Fits the model that suits the data. */
    public static Fit fit(Comparisons data) {
        return fit(data, FitOptions.defaults());
    }

    public static Fit fit(Comparisons data, FitOptions options) {
        return fit(Problem.of(data, null, options.values()), options.values());
    }

    public static Fit fit(Comparisons data, Model model) {
        return fit(data, model, FitOptions.defaults());
    }

    public static Fit fit(Comparisons data, Model model, FitOptions options) {
        return fit(Problem.of(data, model, options.values()), options.values());
    }

    private static Fit fit(Problem problem, FitOptions.Values options) {
        if (options.method != Method.BAYES) {
            return new FrequentistFit(problem, options).run(options.method);
        }
        if (options.bootstrap > 0 || options.against != null) {
            throw new InputException((options.bootstrap > 0 ? "--bootstrap" : "--against")
                    + " belongs to a frequentist fit. Add --method, or use 'pairworth compare'.");
        }
        return new BayesianFit(problem, options).run();
    }

    /**
     * Fits the model that suits the data twice: its posterior, and by the options' frequentist method. If they name
     * none, that is pairwise likelihood where there are random effects, and otherwise maximum likelihood.
     */
    public static Agreement compare(Comparisons data, FitOptions options) {
        return compare(Problem.of(data, null, options.values()), options.values());
    }

    public static Agreement compare(Comparisons data, Model model, FitOptions options) {
        return compare(Problem.of(data, model, options.values()), options.values());
    }

    private static Agreement compare(Problem problem, FitOptions.Values options) {
        FrequentistFit frequentist = new FrequentistFit(problem, options);
        BayesianFit bayesian = new BayesianFit(problem, options);
        Fit estimate = frequentist.run(frequentist.counterpart()); // first, since it is the one that may refuse
        return Agreement.of(bayesian.run(), estimate);
    }

    /**
     * Draws new outcomes for the comparisons of a design, on its scale of grades.
     *
     * @param values parameter values, named as in a fit; those not given are drawn from their priors
     */
    public static Simulation simulate(Model model, Comparisons design, Map<String, Double> values, long seed) {
        Design bound = Design.of(model, design);
        Variates random = Variates.seeded(~seed); // not the stream that a schedule or a fit has from this seed
        Simulator simulator = new Simulator(bound);
        double[] state = simulator.state(values, random);
        Quantities quantities = new Quantities(bound, Quantities.CENTRED);
        Map<String, Double> truth = new LinkedHashMap<>();
        for (double value : quantities.at(state)) {
            truth.put(quantities.names().get(truth.size()), value);
        }
        return new Simulation(simulator.outcomes(state, random), truth);
    }

    /** A fit as a person would read it. */
    public static String text(Fit fit) {
        return FitText.of(fit);
    }

    public static String text(Agreement agreement) {
        return AgreementText.of(agreement);
    }

    public static String json(Fit fit) {
        return FitJson.of(fit);
    }

    public static String json(Agreement agreement) {
        return AgreementJson.of(agreement);
    }

    /** Writes the true values and the comparisons. */
    public static void writeJson(Simulation simulation, Writer out) {
        SimulationJson.write(simulation, true, out);
    }

    /** Writes the true values alone, in a form that {@link #readValues} reads. */
    public static void writeTruth(Simulation simulation, Writer out) {
        SimulationJson.write(simulation, false, out);
    }

    /** Writes comparisons in the plain form. */
    public static void writeCsv(Comparisons data, Writer out) {
        ComparisonWriter.write(data, out);
    }
}
