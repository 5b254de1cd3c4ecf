package dev.pairworth.design.covariate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Names;
import dev.pairworth.data.Profiles;
import dev.pairworth.design.Channel;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Origin;
import dev.pairworth.model.ParameterFamily;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.UnitSigns;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the covariates that one node names into regressors, and explains those that cannot work. */
public final class Terms {
    private static final int MAX_COEFFICIENTS = 1000;

    private final Comparisons data;
    private final Catalogue catalogue;
    private final Origin origin;
    private final String node;
    private final Channel channel;
    private final ModelFrame frame;
    private final List<Regressor> regressors = new ArrayList<>();
    private final List<Recipe> recipes = new ArrayList<>();
    private final Set<Integer> incompleteObjects = new TreeSet<>();
    private int covariates;
    private @Nullable Spline spline;
    private String covariate = "";
    /** Whether nothing in the current covariate tells the sides apart, so that its sign must. */
    private boolean signed;

    public Terms(Catalogue catalogue, ModelFrame frame, String node, Channel channel) {
        this.data = catalogue.data();
        this.catalogue = catalogue;
        this.origin = frame.model().origin();
        this.node = node;
        this.channel = channel;
        this.frame = frame;
    }

    /** What a node may group by. */
    public Catalogue.Entry unit(String name) {
        covariate = name;
        return find(catalogue.factors(name).get(0));
    }

    /** A covariate that multiplies something else, and so need have no effect alone. */
    public Recipe multiplier(String text) {
        covariate = text;
        return single(product(catalogue.factors(text)));
    }

    /** Replaces the one covariate's first factor by a line and the curves of a spline. */
    public Terms curved(int knots) {
        List<Covariate> factors = catalogue.factors(covariate);
        if (!(single(code(factors.get(0))) instanceof Recipe.Single first) || first.level() != null) {
            throw error("a smooth needs a column of numbers, and " + Words.quote(covariate) + " holds categories.");
        }
        Variable variable = catalogue.variable(first.column(), first.unit());
        DoubleSummaryStatistics range = IntStream.range(0, variable.units())
                .mapToDouble(variable.filled(variable.coded(null), first.fill()))
                .summaryStatistics();
        if (!(range.getMax() > range.getMin())) {
            throw error(Words.quote(covariate) + " has only one value, so it has no curve. Remove the node.");
        }
        Spline basis = new Spline(range.getMin(), range.getMax(), knots);
        UnaryOperator<Recipe> multiplied = factors.size() == 1
                ? UnaryOperator.identity()
                : single(product(factors.subList(1, factors.size())))::times;
        recipes.clear();
        recipes.add(multiplied.apply(first.through(basis::line)));
        IntStream.range(0, basis.curves())
                .forEach(k -> recipes.add(multiplied.apply(first.through(x -> basis.curve(k, x)))));
        spline = basis;
        return this;
    }

    public Spline spline() {
        return Objects.requireNonNull(spline);
    }

    private Recipe single(List<Recipe> made) {
        if (made.size() != 1) {
            throw error(Words.quote(covariate)
                    + " must be one number, but it has several categories. Pick one, as in column=level.");
        }
        return made.get(0);
    }

    private List<Recipe> product(List<Covariate> factors) {
        List<Recipe> made = code(factors.get(0));
        for (Covariate factor : factors.subList(1, factors.size())) {
            List<Recipe> next = code(factor);
            requireFew((long) made.size() * next.size());
            made = made.stream().flatMap(a -> next.stream().map(a::times)).toList();
        }
        return made;
    }

    public List<Regressor> regressors(Catalogue of) {
        return recipes.stream().map(recipe -> recipe.on(of)).toList();
    }

    /** The objects that lack a covariate of their worth. */
    public int[] incompleteObjects() {
        return incompleteObjects.stream().mapToInt(i -> i).toArray();
    }

    /** A lone numeric coefficient goes by its node's name, and others by the node's and their own. */
    public List<String> names() {
        if (covariates == 1
                && !node.endsWith(Covariate.INDEXED)
                && regressors.size() == 1
                && !regressors.get(0).label().contains("=")) {
            return List.of(node);
        }
        return regressors.stream()
                .map(regressor -> ParameterFamily.coefficients(node).member(regressor.label()))
                .toList();
    }

    public void add(String text) {
        covariates++;
        covariate = text;
        Optional<String> inner = Covariate.usual(text)
                .filter(any -> catalogue.find(new Covariate(null, text, null)).isEmpty());
        if (inner.isPresent()) {
            addUsual(inner.get());
            return;
        }
        List<Covariate> factors = catalogue.factors(text);
        List<Catalogue.Entry> entries = factors.stream().map(this::find).toList();
        List<Catalogue.Unit> units = entries.stream().map(Catalogue.Entry::unit).toList();
        boolean ofLead = channel == Channel.MEAN && !units.contains(Catalogue.Unit.SIDE);
        signed = ofLead && !units.contains(Catalogue.Unit.OBJECT);
        entries.stream()
                .filter(entry -> ofLead && !signed && entry.unit() == Catalogue.Unit.ROW)
                .forEach(entry -> frame.addInteractingColumn(entry.name()));
        boolean heldEqual = Covariate.held(text).isPresent() && units.stream().allMatch(Catalogue.Unit.OBJECT::equals);
        List<Recipe> made = product(factors).stream()
                .<Recipe>map(recipe -> heldEqual ? of -> recipe.on(of).held() : recipe)
                .toList();
        if (factors.stream().anyMatch(factor -> factor.column().equals(Comparisons.HOME)) && !data.hasHome()) {
            return;
        }
        recipes.addAll(made);
        List<Regressor> product =
                made.stream().map(recipe -> recipe.on(catalogue)).toList();
        requireEffect(product);
        if (signed && data.reading().winnerFirst()) {
            throw error(Words.quote(covariate)
                    + (data.hasRankings()
                            ? " is the same for all alternatives of an observation, so it favours none."
                            : " counts for the first side, but "
                                    + data.reading().source()
                                    + " lists the winner first, so it would give the outcome away.")
                    + " Let it interact with the objects, as in " + Words.quote(covariate + ":object")
                    + ", or give it a column for each side.");
        }
        for (Regressor regressor : product) {
            if (regressors.stream().anyMatch(other -> factors(other).equals(factors(regressor)))) {
                throw error(
                        Words.quote(regressor.label()) + " is already part of another covariate. Remove one of them.");
            }
            regressors.add(regressor);
        }
    }

    /** The objects keep their fitted values in any other comparisons, and a new one has their mean. */
    private void addUsual(String inner) {
        Terms own = new Terms(catalogue, frame, node, channel);
        own.add(inner);
        for (Regressor regressor : own.regressors) {
            if (!regressor.isOfComparisons()) {
                throw error(Words.quote(covariate) + " takes a covariate that differs between an object's comparisons,"
                        + " such as order or home, and " + Words.quote(inner) + " is none. Name it without 'usual'.");
            }
            double[] values = Between.of(regressor).values();
            String label = Covariate.usualOf(regressor.label());
            double ofNew = Arrays.stream(values).average().orElseThrow();
            Recipe recipe = of ->
                    Regressor.of(of.data(), label, Catalogue.Unit.OBJECT, i -> i < values.length ? values[i] : ofNew);
            recipes.add(recipe);
            regressors.add(recipe.on(catalogue));
        }
    }

    /**
     * The part between objects of each regressor that one of a node's covariates gives, unless it interacts with them.
     */
    public static List<Between> between(Model model, Comparisons data, String node, String covariate) {
        return alone(model, data, node, covariate).stream()
                .filter(Regressor::isOfComparisons)
                .map(Between::of)
                .toList();
    }

    /** Whether one of a node's covariates has one value for each object, and so would be part of the worths. */
    public static boolean describesObjects(Model model, Comparisons data, String node, String covariate) {
        return alone(model, data, node, covariate).stream().anyMatch(x -> !x.variesByRow() && !x.variesByJudge());
    }

    private static List<Regressor> alone(Model model, Comparisons data, String node, String covariate) {
        Catalogue catalogue = new Catalogue(data);
        ModelFrame unbound = new ModelFrame(model, data, catalogue.names(), (others, ageing) -> {
            throw new IllegalStateException("This frame has no nodes to bind");
        });
        Terms terms = new Terms(catalogue, unbound, node, Channel.MEAN);
        terms.add(covariate);
        return terms.regressors;
    }

    private static List<String> factors(Regressor regressor) {
        return Arrays.stream(regressor.label().split(":", -1)).sorted().toList();
    }

    private void requireEffect(List<Regressor> product) {
        if (covariate.equals(Catalogue.MEMBERS)
                || product.stream()
                        .map(x -> x.in(channel))
                        .anyMatch(x -> IntStream.range(0, data.size()).anyMatch(row -> x.at(row, false) != 0))) {
            return;
        }
        if (channel != Channel.MEAN) {
            throw error(Words.quote(covariate) + " has only one value, so the data say nothing about it. Remove it.");
        }
        if (product.stream().anyMatch(x -> !x.sided() && !x.variesByRow())) {
            throw error(Words.quote(covariate)
                    + " describes only the judge, so it adds the same to both sides and cancels out"
                    + " of every comparison. Let it interact with the objects: " + Words.quote(covariate + ":object")
                    + " gives it an"
                    + " effect for each object, and "
                    + Words.quote(covariate + ":object=" + data.objects().get(0)) + " for one.");
        }
        throw error(Words.quote(covariate)
                + " is the same on both sides of every comparison, so it cancels out and the data"
                + " say nothing about it. Remove it.");
    }

    private List<Recipe> code(Covariate factor) {
        Catalogue.Entry entry = find(factor);
        Variable variable = entry.variable().get();
        if (factor.level() == null) {
            variable.requireUnmixed().run();
        }
        noteMissing(entry.unit(), variable);
        String name = factor.table() == null ? entry.name() : factor.table() + "/" + entry.name();
        if (variable.numbers() != null && factor.level() == null) {
            // A signed covariate of a comparison has no mean that survives swapping the sides.
            double fill = signed && entry.unit() == Catalogue.Unit.ROW ? 0 : variable.mean(null, weight(entry.unit()));
            return List.of(new Recipe.Single(name, entry.name(), entry.unit(), null, fill));
        }
        return levels(factor, variable).stream()
                .<Recipe>map(level -> new Recipe.Single(
                        name + "=" + level,
                        entry.name(),
                        entry.unit(),
                        level,
                        variable.mean(level, weight(entry.unit()))))
                .toList();
    }

    private List<String> levels(Covariate factor, Variable variable) {
        List<String> levels = variable.levels();
        String wanted = factor.level();
        if (wanted == null) {
            requireFew(levels.size());
            // The first level is the baseline; but no object is, so that the objects' names do not shape the prior.
            return variable.name().equals(Catalogue.OBJECT) ? levels : levels.subList(1, levels.size());
        }
        return List.of(levels.stream()
                .filter(level -> levels.contains(wanted)
                        ? level.equals(wanted)
                        : Texts.fold(level).equals(Texts.fold(Texts.clean(wanted)))
                                || level.equals(UnitSigns.strip(wanted)))
                .findFirst()
                .orElseThrow(() -> error(Words.quote(variable.name()) + " is never " + Words.quote(wanted) + ". "
                        + Spelling.suggest(wanted, levels))));
    }

    private IntToDoubleFunction weight(Catalogue.Unit unit) {
        return switch (unit) {
            case OBJECT, JUDGE -> index -> 1;
            case ROW, SIDE -> index -> data.count(index % data.size());
        };
    }

    private Catalogue.Entry find(Covariate factor) {
        List<Catalogue.Entry> found = catalogue.find(factor);
        String column = Covariate.relative(factor.column()).orElse(factor.column());
        if (found.isEmpty()) {
            if (column.equals(Catalogue.MEMBERS)) {
                throw error(
                        "'members' counts the members of teams, and the sides were not read as teams."
                                + " Give the mark between members with ",
                        Flag.TEAMS.any(),
                        ".");
            }
            if (data.objects().stream().allMatch(Profiles::isName)
                    && Profiles.attributes(data).isEmpty()) {
                throw error("the profiles have no attribute " + Words.quote(column)
                        + ". To simulate their choices, give a file of sets with --design.");
            }
            boolean lacksTable = data.objectTable().columns().isEmpty()
                    || data.judgeTable().columns().isEmpty();
            String offer = Names.suggestColumn(column, catalogue.names());
            boolean near = Spelling.nearest(column, catalogue.names()).isPresent()
                    || !offer.equals(Spelling.suggest(column, catalogue.names()));
            throw error(
                    "the data have no covariate " + Words.quote(column) + ". " + offer,
                    Message.when(
                            lacksTable && !near,
                            " If it describes objects or judges, give their table with ",
                            Flag.OBJECTS.any(),
                            " or ",
                            Flag.JUDGES.any(),
                            "."));
        }
        if (found.size() > 1) {
            List<String> choices = found.stream()
                    .map(entry -> Words.quote(entry.unit().table() + "/" + entry.name()))
                    .distinct()
                    .toList();
            throw error("there are several columns called " + Words.quote(column) + ". "
                    + (choices.size() > 1 ? "Write " + Words.or(choices) + "." : "Rename one in the data."));
        }
        if (found.get(0).name().equals(Catalogue.ORDER)
                && found.get(0).unit() == Catalogue.Unit.SIDE
                && data.reading().winnerFirst()) {
            throw error(data.reading().source() + " lists the winner first, so it holds no order effect to estimate."
                    + " Remove 'order', or give the sides in the order in which they were shown.");
        }
        return found.get(0);
    }

    private void noteMissing(Catalogue.Unit unit, Variable variable) {
        int[] missing = variable.missing();
        String name = Words.quote(variable.name());
        if (missing.length == variable.units()) {
            throw error(name + " has no value for any of the " + unit.table()
                    + ". Check that the names in its table match those in the comparisons.");
        }
        if (missing.length == 0) {
            return;
        }
        switch (unit) {
            case OBJECT -> {
                Arrays.stream(missing).forEach(incompleteObjects::add);
                frame.notice(name + " is missing for "
                        + Words.and(Arrays.stream(missing)
                                .mapToObj(data.objects()::get)
                                .toList())
                        + ": the mean stands in"
                        + (covariates == 0 ? "." : ", and each such object gets an extra effect of its own."));
            }
            case JUDGE ->
                frame.notice(
                        name + " is missing for " + Words.count(missing.length, "judge") + ": the mean stands in.");
            case ROW, SIDE -> {
                double count = Arrays.stream(missing)
                        .map(i -> data.runs().start(i % data.size()))
                        .distinct()
                        .mapToDouble(data::observed)
                        .sum();
                boolean zero = signed && unit == Catalogue.Unit.ROW && variable.numbers() != null;
                frame.notice(
                        name + " is missing in " + Words.count(count, Profiles.areIn(data) ? "set" : data.noun()) + ": "
                                + (Covariate.relative(variable.name()).isPresent()
                                        ? "those are not adjusted for it, so the adjustment is only partial."
                                        : (zero ? "zero" : "the mean") + " stands in."));
            }
        }
    }

    private void requireFew(long more) {
        if (regressors.size() + more > MAX_COEFFICIENTS) {
            throw error(Words.quote(covariate) + " would give the node "
                    + Words.count((double) (regressors.size() + more), "coefficient") + "; the limit is "
                    + Words.number(MAX_COEFFICIENTS)
                    + ". Merge its categories, or pick single ones with column=level.");
        }
    }

    private InputException error(Object... parts) {
        return origin.error(node + "/covariates/" + covariate, parts);
    }
}
