package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Table;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Values;
import dev.pairworth.result.Simulation;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code pairworth simulate}. */
@Command(
        name = "simulate",
        description = "Draws comparisons from a model, and prints them as CSV.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExample:",
            "  pairworth simulate --model tournament --objects 20 --pairs 500 --set spread=0.5 > games.csv"
        })
final class SimulateCommand implements Runnable {
    private static final int DEFAULT_OBJECTS = 6;
    private static final int DEFAULT_JUDGES = 100;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description = Models.HELP + " Default: that of the fit in --values, or tournament.")
    @Nullable
    String modelName;

    @Option(names = "--link", paramLabel = "NAME", description = "probit, logit or cauchit, in place of the model's.")
    @Nullable
    Link link;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "Comparisons whose pairs, judges and covariates are kept. It needs no outcomes.")
    @Nullable
    Path designFile;

    @Option(
            names = "--objects",
            paramLabel = "N|FILE",
            description = "How many objects, or their table. Default: those whose worths are given, or 6.")
    @Nullable
    String objects;

    @Option(
            names = "--judges",
            paramLabel = "N|FILE",
            description = "How many judges, or their table. Default: 100 if the model has judge effects.")
    @Nullable
    String judges;

    @Option(
            names = "--pairs",
            paramLabel = "N",
            description = "Comparisons by each judge, or in all without judges. Default: every pair once.")
    @Nullable
    Long pairs;

    @Option(names = "--home", description = "Puts the first side of a generated design at home.")
    boolean home;

    @Option(names = "--team-size", paramLabel = "N", description = "Objects on each side, drawn at random. Default: 1.")
    int teamSize = 1;

    @Option(
            names = "--years",
            paramLabel = "N",
            description = "Spreads the comparisons over N years. Default: 10 if the model needs dates.")
    @Nullable
    Integer years;

    @Option(
            names = "--grades",
            paramLabel = "N",
            description =
                    "2 for wins and losses, 3 with ties, or more. Default: as in the design, or as the given thresholds need.")
    @Nullable
    Integer grades;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A parameter's value, named as in a fit. Others are drawn from their priors.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--values",
            paramLabel = "FILE",
            description = "Values from the JSON of a fit, or a JSON object of names and numbers.")
    @Nullable
    Path valuesFile;

    @Option(names = "--truth", paramLabel = "FILE", description = "Writes the values that were used, as JSON.")
    @Nullable
    Path truthFile;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = FitOptions.DEFAULT_SEED;

    @Option(names = "--json", description = "Prints the values and the comparisons as JSON.")
    boolean json;

    @ArgGroup(validate = false, heading = InputFlags.HEADING)
    InputFlags input = new InputFlags();

    @Override
    public void run() {
        Values stored = valuesFile == null ? Values.NONE : Pairworth.readValues(valuesFile);
        Model named = model(stored);
        Model model = Optional.ofNullable(link)
                .or(() -> stored.link().filter(any -> named.family() instanceof Family.Cumulative))
                .map(named::withLink)
                .orElse(named);
        Map<String, Double> values = values(stored, model);
        Table objectTable = objects == null || isCount(objects)
                ? Table.EMPTY
                : Pairworth.readObjects(Path.of(objects), input.options());
        Table judgeTable = judges == null || isCount(judges)
                ? Table.EMPTY
                : Pairworth.readJudges(Path.of(judges), input.options());
        Comparisons design =
                designFile == null ? generate(model, values, objectTable, judgeTable) : readDesign(designFile);
        design = design.withObjects(objectTable)
                .asDesign(grades(stored.grades().orElse(design.grades()), values, model));
        design = judgeTable.names().isEmpty() ? design : design.withJudges(judgeTable);
        Simulation simulation = Pairworth.simulate(model, design, values, seed);
        if (truthFile != null) {
            writeTruth(simulation, truthFile);
        }
        if (json) {
            Pairworth.writeJson(simulation, spec.commandLine().getOut());
        } else {
            Pairworth.writeCsv(simulation.data(), spec.commandLine().getOut());
        }
    }

    /** The fit's model with what was added to it, as far as the design allows: a generated one has no columns. */
    private Model model(Values stored) {
        Model named =
                Models.named(modelName != null ? modelName : stored.model().orElse("tournament"));
        Model fitted = stored.graph().filter(any -> modelName == null).orElse(named);
        Predicate<String> added = name -> !named.nodes().containsKey(name)
                && !List.of("order").containsAll(fitted.node(name).covariates());
        if (designFile != null || fitted.nodes().keySet().stream().noneMatch(added)) {
            return fitted;
        }
        Model.Builder builder = Model.builder()
                .link(fitted.link())
                .family(fitted.family())
                .predictor(fitted.predictor().stream().filter(added.negate()).toArray(String[]::new))
                .threshold(fitted.threshold().toArray(String[]::new))
                .noise(fitted.noise().toArray(String[]::new));
        fitted.nodes().keySet().stream()
                .filter(added.negate())
                .map(fitted::node)
                .forEach(builder::node);
        return builder.build();
    }

    private Map<String, Double> values(Values stored, Model model) {
        Map<String, Double> values = new LinkedHashMap<>(stored.numbers());
        for (Node node : stored.graph().map(graph -> graph.nodes().values()).orElse(List.of())) {
            boolean addable = node instanceof Node.GroupEffect || node.name().equals("adjust[]");
            if (addable
                    && !model.nodes().containsKey(node.name())
                    && values.keySet()
                            .removeIf(name -> name.equals(node.name() + ".sd")
                                    || name.startsWith(node.name().replace("[]", "") + "["))) {
                spec.commandLine()
                        .getErr()
                        .println("note: The fit's node " + Words.quote(node.name())
                                + " was left out. With --design and without --model, all its nodes are simulated.");
            }
        }
        for (String setting : settings) {
            int equals = setting.lastIndexOf('=');
            double value = Numbers.parse(setting.substring(equals + 1).strip());
            if (equals < 0 || Double.isNaN(value)) {
                throw new InputException(
                        "--set takes a name and a number, as in spread=0.5, not " + Words.quote(setting) + ".");
            }
            values.put(Texts.unescape(setting.substring(0, equals).strip()), value);
        }
        return values;
    }

    private Comparisons readDesign(Path file) {
        if (pairs != null
                || home
                || teamSize != 1
                || years != null
                || (objects != null && isCount(objects))
                || (judges != null && isCount(judges))) {
            throw new InputException(
                    "--design already says who compares what. Leave out --pairs, --home, --team-size, --years and numbers of objects or judges.");
        }
        return Pairworth.read(file, input.options().asDesign());
    }

    private Comparisons generate(Model model, Map<String, Double> values, Table objectTable, Table judgeTable) {
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.GroupEffect effect
                    && effect.times() == null
                    && !effect.covariates().isEmpty()
                    && objectTable.names().isEmpty()
                    && judgeTable.names().isEmpty()
                    && !List.of("home", "order", "members", Model.DATE).containsAll(effect.covariates())) {
                throw new InputException("The model groups by " + Words.and(effect.covariates())
                        + ", which a generated design lacks. Give a file that has it with --design.");
            }
        }
        List<String> given = values.keySet().stream()
                .filter(name -> name.startsWith("worth[") && name.endsWith("]"))
                .map(name -> name.substring("worth[".length(), name.length() - 1))
                .toList();
        List<String> objectNames =
                objects == null && !given.isEmpty() ? given : names(objects, objectTable, "object", DEFAULT_OBJECTS);
        boolean needsJudges = model.nodes().values().stream().anyMatch(Node::needsJudges);
        List<String> judgeNames = names(judges, judgeTable, "judge", needsJudges ? DEFAULT_JUDGES : 0);
        long everyPair = (long) objectNames.size() * (objectNames.size() - 1) / 2;
        return new Plan(
                        objectNames,
                        judgeNames,
                        pairs == null ? everyPair : pairs,
                        home || values.containsKey("advantage"),
                        teamSize,
                        years != null ? years : model.columns().contains(Model.DATE) ? 10 : 0)
                .schedule(seed);
    }

    private Grades grades(Grades known, Map<String, Double> values, Model model) {
        if (grades != null) {
            return Grades.of(grades);
        }
        int thresholds = (int) values.keySet().stream()
                .filter(name -> name.startsWith("threshold["))
                .count();
        thresholds = Math.max(
                thresholds, values.containsKey("log_tie") || !model.threshold().isEmpty() ? 1 : 0);
        return thresholds > known.thresholds() ? Grades.of(2 * thresholds + 1) : known;
    }

    private static List<String> names(@Nullable String flag, Table table, String stem, int otherwise) {
        if (flag == null || isCount(flag)) {
            return Plan.numbered(stem, flag == null ? otherwise : Integer.parseInt(flag));
        }
        return List.copyOf(table.names());
    }

    private static boolean isCount(String flag) {
        return flag.matches("\\d{1,9}");
    }

    private static void writeTruth(Simulation simulation, Path file) {
        try {
            WholeFile.write(file, out -> Pairworth.writeTruth(simulation, out));
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + " cannot be written. Check that its folder exists and has room.", e);
        }
    }
}
