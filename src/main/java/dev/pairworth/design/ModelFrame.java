package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Period;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the fitted comparisons settled about a model, such as a covariate's levels, and other comparisons must share. */
public final class ModelFrame {
    private final Model model;
    private final Comparisons data;
    private final Catalogue catalogue;
    private final Outcomes outcomes;
    private final Set<String> notices = new LinkedHashSet<>();
    private final Map<String, Terms> terms = new LinkedHashMap<>();
    private final Map<String, Grouping.Plan> groupings = new LinkedHashMap<>();
    private final Map<String, Timeline> timelines = new LinkedHashMap<>();
    private final Map<String, double[][]> roots = new HashMap<>();

    ModelFrame(Model model, Comparisons data) {
        this.model = model;
        this.data = data;
        catalogue = new Catalogue(data);
        outcomes = new Outcomes(model.family(), data);
        model.nodes().values().forEach(this::settle);
        if (data.hasHome() && !model.columns().contains(Comparisons.HOME)) {
            notices.add("The data say who was at home, but the model has no node with the covariate 'home'.");
        }
        if (!model.threshold().isEmpty() && data.grades().thresholds() == 0) {
            throw model.origin()
                    .error(
                            "threshold",
                            "the outcomes are only wins and losses, so there is no threshold to vary. Remove 'threshold' and its nodes.");
        }
    }

    public Model model() {
        return model;
    }

    /** Refuses data that serve as a design but cannot be fitted. */
    public void requireOutcomes() {
        outcomes.requireComplete(data);
    }

    /** The periods of each node that changes in time. */
    public Map<String, Timeline> timelines() {
        return Collections.unmodifiableMap(timelines);
    }

    /** The columns by whose values some node groups. */
    public List<String> groupedColumns() {
        return groupings.values().stream()
                .flatMap(plan -> plan.units().stream())
                .flatMap(Optional::stream)
                .map(Catalogue.Entry::name)
                .toList();
    }

    /** Each product of covariates that the model multiplies something by. */
    public List<List<Covariate>> products() {
        return model.nodes().values().stream()
                .flatMap(node -> node instanceof Node.GroupEffect effect
                        ? Stream.ofNullable(effect.times())
                        : node.covariates().stream())
                .map(Covariate::parse)
                .toList();
    }

    /** The columns of the comparisons that make the objects' worths differ from one comparison to another. */
    public Set<String> interactingColumns() {
        return terms.keySet().stream()
                .filter(node -> channel(node) == Channel.MEAN)
                .flatMap(node -> model.node(node).covariates().stream())
                .map(term -> Covariate.parse(term).stream()
                        .flatMap(factor -> catalogue.find(factor).stream())
                        .toList())
                .filter(entries -> entries.stream().anyMatch(entry -> entry.unit() == Catalogue.Unit.OBJECT)
                        && entries.stream().noneMatch(entry -> entry.unit() == Catalogue.Unit.SIDE))
                .flatMap(List::stream)
                .filter(entry -> entry.unit() == Catalogue.Unit.ROW)
                .map(Catalogue.Entry::name)
                .filter(column -> timelines.values().stream()
                        .noneMatch(timeline -> timeline.column().equals(column)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Outcomes outcomes() {
        return outcomes;
    }

    Map<String, Terms> terms() {
        return terms;
    }

    Map<String, Grouping.Plan> groupings() {
        return groupings;
    }

    double[][] root(String node) {
        return Objects.requireNonNull(roots.get(node));
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    Channel channel(String node) {
        return model.threshold().contains(node)
                ? Channel.THRESHOLD
                : model.noise().contains(node) ? Channel.NOISE : Channel.MEAN;
    }

    /** The share of its count that each fitted row keeps at its age. */
    public IntToDoubleFunction ageing() {
        return ageing(data);
    }

    /** The same for some of the rows, as of the latest among them. */
    IntToDoubleFunction ageing(Comparisons some) {
        if (!ages()) {
            return row -> 1;
        }
        long[] numbers = days().numbers(some);
        long last = Arrays.stream(numbers).max().orElseThrow();
        return row -> Math.pow(0.5, (double) (last - numbers[row]) / model.halfLife());
    }

    /** Whether comparisons count for less as they get older. */
    public boolean ages() {
        return Double.isFinite(model.halfLife());
    }

    /** The column that tells the model when comparisons were made, if time is in it. */
    public Optional<String> timeColumn() {
        return (ages() ? Optional.of(days()) : timelines.values().stream().findFirst()).map(Timeline::column);
    }

    /** The day of each fitted row by a column of dates, or its number in a column of whole numbers. */
    public long[] times(String column) {
        return timeline("likelihood", column, Period.DAY).numbers(data);
    }

    private Timeline days() {
        Timeline days = timeline("likelihood", Model.DATE, Period.DAY);
        if (days.period() == null) {
            throw model.origin()
                    .error(
                            "likelihood",
                            "a half-life needs dates, and 'date' holds numbers. Write them as 2024-12-31.");
        }
        return days;
    }

    private void settle(Node node) {
        Channel channel = channel(node.name());
        if (node instanceof Node.GroupEffect effect) {
            group(node, effect.over(), effect.times());
        } else if (node instanceof Node.ObjectEffect && channel != Channel.MEAN) {
            group(node, List.of(Catalogue.OBJECT), null);
        } else if (node instanceof Node.TimeEffect effect) {
            timelines.put(node.name(), timeline(node.name() + "/time", effect.time(), effect.period()));
        } else if (node instanceof Node.RelatedEffect effect) {
            roots.put(node.name(), KnownCovariance.root(data, model.origin(), effect));
        } else if (!node.covariates().isEmpty()) {
            // Covariates of membership describe judges alone, as those of thresholds may.
            Terms own = new Terms(
                    catalogue,
                    model.origin(),
                    node.name(),
                    node instanceof Node.Classes ? Channel.THRESHOLD : channel,
                    notices);
            node.covariates().forEach(own::add);
            terms.put(node.name(), node instanceof Node.Smooth smooth ? own.curved(smooth.knots()) : own);
        }
    }

    private void group(Node node, List<String> over, @Nullable String times) {
        Terms lookup = new Terms(catalogue, model.origin(), node.name(), channel(node.name()), notices);
        if (over.contains(Catalogue.JUDGE)) {
            TasteBinder.requireJudges(model, data, node.name());
        }
        Optional<Recipe> multiplier = Optional.ofNullable(times).map(lookup::multiplier);
        if (Comparisons.HOME.equals(times) && !data.hasHome()) {
            return;
        }
        Grouping.Plan plan = new Grouping.Plan(
                node.name(),
                channel(node.name()),
                over.stream()
                        .map(unit -> unit.equals("pair")
                                ? Optional.<Catalogue.Entry>empty()
                                : Optional.of(lookup.unit(unit)))
                        .toList(),
                multiplier);
        boolean forFirst =
                plan.channel() == Channel.MEAN && !plan.hasPair() && !new Grouping(plan, catalogue).isSided();
        if (forFirst
                && !plan.has(Catalogue.Unit.ROW)
                && multiplier
                        .filter(recipe -> recipe.on(catalogue).variesByRow())
                        .isEmpty()) {
            throw model.origin()
                    .error(
                            node.name() + "/over",
                            Words.quote(node.name())
                                    + " describes only the judge, so it cancels out of every comparison. Add 'object' to its units, or list it under 'threshold' or 'noise'.");
        }
        if (forFirst && data.reading().winnerFirst()) {
            throw model.origin()
                    .error(
                            node.name() + "/over",
                            Words.quote(node.name()) + " counts for the first side, but "
                                    + data.reading().source() + " lists the winner first. Add 'object' to its units.");
        }
        groupings.put(node.name(), plan);
    }

    private Timeline timeline(String path, String column, Period period) {
        String name = Catalogue.column(data, column)
                .orElseThrow(() -> model.origin()
                        .error(
                                path,
                                data.reading().source() + " has no column " + Words.quote(column)
                                        + " to say when comparisons were made. "
                                        + (column.equals(Model.DATE)
                                                ? "Add one, or name it with --date."
                                                : Spelling.suggest(column, catalogue.names()))));
        return Timeline.of(name, Objects.requireNonNull(data.covariates().get(name)), period, data);
    }
}
