package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Table;
import dev.pairworth.model.Categories;
import dev.pairworth.model.Cycles;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Values;
import dev.pairworth.result.Simulation;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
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

    @Option(
            names = "--places",
            paramLabel = "N,...",
            split = ",",
            description = "Sets in place of pairs: 5 for rankings of five, 1,3 for a choice from four,"
                    + " 1,2,1 for their best and worst. --pairs then counts the sets.")
    List<Integer> places = new ArrayList<>();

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
            description = "2 for wins and losses, 3 with ties, or more."
                    + " Default: as in the design, or as the given thresholds need.")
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
        boolean needsJudges = model.nodes().values().stream().anyMatch(Node::needsJudges);
        Roster objectRoster =
                Roster.of(objects, "object", DEFAULT_OBJECTS, file -> Pairworth.readObjects(file, input.options()));
        Roster judgeRoster = Roster.of(
                judges, "judge", needsJudges ? DEFAULT_JUDGES : 0, file -> Pairworth.readJudges(file, input.options()));
        Table objectTable = objectRoster.table();
        Table judgeTable = judgeRoster.table();
        Comparisons design =
                designFile == null ? generate(model, values, objectRoster, judgeRoster) : readDesign(designFile);
        design = design.withObjects(objectTable)
                .asDesign(grades(stored.grades().orElse(design.grades()), values, model));
        design = judgeTable.names().isEmpty() ? design : design.withJudges(judgeTable);
        if (!design.hasHome()) {
            model.nodes().values().stream()
                    .filter(node -> node.covariates().equals(List.of(Comparisons.HOME)))
                    .forEach(node -> values.keySet()
                            .removeIf(name -> isOf(node, name)
                                    && stored.numbers().containsKey(name)
                                    && stored.graph().isPresent()));
        }
        Simulation simulation = Pairworth.simulate(model, design, values, seed);
        design.reading().notices().forEach(this::note);
        noteIdleFlags(model);
        if (model.nodes().values().stream()
                .filter(Cycles.class::isInstance)
                .anyMatch(node -> values.containsKey(node.name() + ".share"))) {
            note("The values say how large the cycles are, and not who beats whom in them, so new cycles were drawn.");
        }
        if (truthFile != null) {
            WholeFile.save(truthFile, out -> Pairworth.writeTruth(simulation, out));
        }
        if (Host.of(spec).isPresent()) {
            Host.of(spec).orElseThrow().answer(simulation);
        } else if (json) {
            Pairworth.writeJson(simulation, spec.commandLine().getOut());
        } else {
            Pairworth.writeCsv(simulation.data(), spec.commandLine().getOut());
        }
    }

    private void noteIdleFlags(Model model) {
        if (designFile == null) {
            boolean readsTable = Stream.of(objects, judges).anyMatch(flag -> flag != null && !Roster.isCount(flag));
            List<String> idle = spec.commandLine().getParseResult().matchedOptions().stream()
                    .filter(option -> option.group() != null)
                    .map(OptionSpec::longestName)
                    .filter(name ->
                            !readsTable || !List.of("--encoding", "--decimal").contains(name))
                    .distinct()
                    .toList();
            Idle.notice(idle, "there is no --design to read").ifPresent(this::note);
        } else if (model.nodes().values().stream()
                .noneMatch(node -> node instanceof Node.RelatedEffect
                        || !List.of("home", "order").containsAll(node.covariates()))) {
            List<String> tables = new ArrayList<>(objects == null ? List.of() : List.of("--objects"));
            tables.addAll(judges == null ? List.of() : List.of("--judges"));
            Idle.notice(tables, "--design names who takes part, and the model uses no column of a table")
                    .ifPresent(this::note);
        }
        if (designFile == null && home && !model.columns().contains(Comparisons.HOME)) {
            note("--home has no effect on the outcomes: the model has no node with the covariate 'home'.");
        }
        if (years != null && !model.columns().contains(Model.DATE)) {
            note("--years has no effect on the outcomes: the model does not use the dates.");
        }
    }

    private void note(String notice) {
        String line = "note: " + notice;
        spec.commandLine().getErr().println(Host.of(spec).isPresent() ? line : Words.wrapped(line, "  "));
    }

    /**
     * The fit's model with what was added to it, as far as the design allows: a generated one has no columns but
     * categories.
     */
    private Model model(Values stored) {
        if (modelName != null || stored.graph().isEmpty()) {
            return Models.named(modelName != null ? modelName : stored.model().orElse("tournament"));
        }
        Model fitted = stored.graph().orElseThrow();
        // The file of the model may be gone, and the fit holds all that it said.
        Model named = stored.model()
                .filter(name -> designFile == null && (Pairworth.presets().contains(name) || new File(name).isFile()))
                .map(Models::named)
                .orElse(fitted);
        Predicate<String> added = name -> !named.nodes().containsKey(name) && !needsNoColumn(fitted.node(name), fitted);
        if (fitted.nodes().keySet().stream().noneMatch(added)) {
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

    /** The values name the categories, and the rows of a wide file come with its criteria. */
    private static boolean needsNoColumn(Node node, Model model) {
        return node instanceof Categories
                || List.of("order", "usual(order)", "usual(home)").containsAll(node.covariates())
                || (node.covariates().equals(List.of(Reading.ROW))
                        && model.covariates().contains(Reading.CRITERION));
    }

    private static boolean isOf(Node node, String parameter) {
        return parameter.equals(node.name())
                || parameter.startsWith(node.name().replace("[]", "") + ".")
                || parameter.startsWith(node.name().replace("[]", "") + "[");
    }

    private Map<String, Double> values(Values stored, Model model) {
        Map<String, Double> values = new LinkedHashMap<>(stored.numbers());
        for (Node node : stored.graph().map(graph -> graph.nodes().values()).orElse(List.of())) {
            boolean addable = node instanceof Node.GroupEffect
                    || node instanceof Categories
                    || node.name().equals("adjust[]");
            if (addable
                    && !model.nodes().containsKey(node.name())
                    && values.keySet().removeIf(name -> isOf(node, name))) {
                note("The fit's node " + Words.quote(node.name())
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
                || !places.isEmpty()
                || home
                || teamSize != 1
                || years != null
                || Roster.isCount(objects)
                || Roster.isCount(judges)) {
            throw new InputException("--design already says who compares what. Leave out --pairs, --places,"
                    + " --home, --team-size, --years and numbers of objects or judges.");
        }
        Comparisons design = Pairworth.read(file, input.options().asDesign());
        try {
            // Where no outcome is needed, two columns of ranks can pass for the sides of a pair,
            // and columns of verdicts for covariates.
            return design.hasRankings() || !Files.isRegularFile(file)
                    ? design
                    : Optional.of(Pairworth.read(file, input.options()))
                            .filter(full -> full.hasRankings() || (hasCriteria(full) && !hasCriteria(design)))
                            .orElse(design);
        } catch (InputException hasNoResults) {
            return design;
        }
    }

    private static boolean hasCriteria(Comparisons data) {
        return data.get(0).covariates().containsKey(Reading.CRITERION);
    }

    private Comparisons generate(Model model, Map<String, Double> values, Roster objectRoster, Roster judgeRoster) {
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.GroupEffect effect
                    && effect.times() == null
                    && !needsNoColumn(effect, model)
                    && objectRoster.table().names().isEmpty()
                    && judgeRoster.table().names().isEmpty()
                    && !List.of("home", "order", "members", Model.DATE).containsAll(effect.covariates())) {
                throw new InputException("The model groups by " + Words.and(effect.covariates())
                        + ", which a generated design lacks. Give a file that has it with --design.");
            }
        }
        List<String> given = values.keySet().stream()
                .filter(name -> name.startsWith("worth[") && name.endsWith("]"))
                .map(name -> name.substring("worth[".length(), name.length() - 1))
                .toList();
        boolean named = objects == null && !given.isEmpty();
        long count = named ? given.size() : objectRoster.size();
        long pairsEach = pairs == null ? count * (count - 1) / 2 : pairs;
        Footprint.requireForSimulation(
                count,
                judgeRoster.size(),
                pairsEach,
                model.nodes().values().stream().anyMatch(Node::needsJudges));
        Plan plan = new Plan(
                named ? given : objectRoster.names(),
                judgeRoster.names(),
                pairsEach,
                home || values.containsKey("advantage"),
                teamSize,
                years != null ? years : needsDates(model) ? 10 : 0);
        return places.isEmpty() ? plan.schedule(seed) : plan.schedule(places(model, count), seed);
    }

    /** Categories may be in a column of that name. */
    private static boolean needsDates(Model model) {
        return model.columns().contains(Model.DATE)
                && model.nodes().values().stream()
                        .noneMatch(node ->
                                node instanceof Categories by && by.column().equals(Model.DATE));
    }

    /** One number stands for a whole ranking, or for as much of it as a best-worst model takes. */
    private List<Integer> places(Model model, long objectCount) {
        int size = places.get(0);
        if (places.size() > 1 || size < 2 || size > objectCount) {
            return places;
        }
        return model.family() instanceof Family.BestWorst && size > 2
                ? List.of(1, size - 2, 1)
                : Collections.nCopies(size, 1);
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
}
