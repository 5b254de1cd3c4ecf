package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.data.Names;
import dev.pairworth.data.Role;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Period;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;

/**
 * What the fitted comparisons settled about a model, and other comparisons must share. The nodes add to it while they
 * are settled, and it does not change afterwards.
 */
public final class ModelFrame {
    /**
     * A column of comparisons that are asked about, which no file can have: -1 if the second side comes first, and 0 if
     * neither does.
     */
    public static final String ORDER = "\0order";

    private final Model model;
    private final Comparisons data;
    private final List<String> covariates;
    private final BiFunction<Comparisons, IntToDoubleFunction, Design> binding;
    private final Set<Message> notices = new LinkedHashSet<>();
    private final Set<String> grouped = new LinkedHashSet<>();
    private final Set<String> interacting = new LinkedHashSet<>();
    private final Map<String, Timeline> timelines = new LinkedHashMap<>();

    /**
     * The covariates are the names that the data offer. The binding takes comparisons, and the share of its count that
     * each row keeps.
     */
    public ModelFrame(
            Model model,
            Comparisons data,
            List<String> covariates,
            BiFunction<Comparisons, IntToDoubleFunction, Design> binding) {
        this.model = model;
        this.data = data;
        this.covariates = covariates;
        this.binding = binding;
    }

    public void notice(Object... parts) {
        notices.add(Message.of(parts));
    }

    public void addGroupedColumn(String column) {
        grouped.add(column);
    }

    public void addInteractingColumn(String column) {
        interacting.add(column);
    }

    public Timeline addTimeline(String node, String column, Period period) {
        return timelines.computeIfAbsent(node, absent -> timeline(node + "/time", column, period));
    }

    /** The columns by whose values some node groups. */
    public List<String> groupedColumns() {
        return List.copyOf(grouped);
    }

    /** The columns of the comparisons, other than time, that make the objects' worths differ from one to another. */
    public List<String> interactingColumns() {
        return interacting.stream()
                .filter(column -> timelines.values().stream()
                        .noneMatch(timeline -> timeline.column().equals(column)))
                .toList();
    }

    /** Binds the model's blocks to other comparisons with the same objects and columns, which do not age. */
    public Design bind(Comparisons others) {
        return bind(others, row -> 1);
    }

    Design bind(Comparisons others, IntToDoubleFunction ageing) {
        return binding.apply(others, ageing);
    }

    public Model model() {
        return model;
    }

    /** The periods of each node that changes in time. */
    public Map<String, Timeline> timelines() {
        return Collections.unmodifiableMap(timelines);
    }

    /** Each product of covariates that the model multiplies something by. */
    public List<List<Covariate>> products() {
        return model.nodes().values().stream().flatMap(Node::multipliers).toList();
    }

    List<Message> notices() {
        return List.copyOf(notices);
    }

    public Channel channel(String node) {
        return model.threshold().contains(node)
                ? Channel.THRESHOLD
                : model.noise().contains(node) ? Channel.NOISE : Channel.MEAN;
    }

    /** The share of its count that each fitted row keeps at its age. */
    public IntToDoubleFunction ageing() {
        return ageing(data);
    }

    /** The share of its count that each of some rows keeps, at its age as of the latest among them. */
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

    private Timeline timeline(String path, String column, Period period) {
        String name = Names.column(column, data.covariates().keySet())
                .orElseThrow(() -> model.origin()
                        .error(
                                path,
                                data.reading().source() + " has no column " + Words.quote(column)
                                        + " to say when comparisons were made. ",
                                (column.equals(Model.DATE)
                                        ? Message.of("Add one, or name it with ", Role.DATE.set(""), ".")
                                        : Spelling.suggest(column, covariates))));
        return Timeline.of(name, Objects.requireNonNull(data.covariates().get(name)), period, data);
    }
}
