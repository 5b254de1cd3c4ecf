package dev.pairworth.predict;

import dev.pairworth.data.Column;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Message;
import dev.pairworth.data.Table;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Method;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The objects that a prediction names and the fit never saw. It serves one thread. */
final class Newcomers {
    /** Goes before a newcomer's name, so that it sorts last and the fitted objects keep their numbers. */
    private static final String MARK = "\uffff";

    private record Debut(long time, Matchup matchup) {}

    private final Forecaster forecaster;
    private final List<String> fitted;
    private final Lookup known;

    /** The first spelling of each, by its folded name. */
    private final Map<String, String> names = new LinkedHashMap<>();

    private final Map<String, Debut> debuts = new LinkedHashMap<>();

    Newcomers(Forecaster forecaster) {
        this.forecaster = forecaster;
        fitted = forecaster.design().data().objects();
        known = new Lookup("object", fitted);
    }

    static boolean isIn(String side) {
        return side.contains(MARK);
    }

    /** A side's name as the user knows it. */
    static String plain(String side) {
        return side.replace(MARK, "");
    }

    /** An object as the fit spells it, or a newcomer's marked name. */
    String find(String typed) {
        return known.lookUp(typed).orElseGet(() -> admit(typed));
    }

    private String admit(String typed) {
        String name = Texts.clean(typed);
        Optional<Message> obstacle = obstacle();
        if (!forecaster.admitsNewcomers() || name.isEmpty()) {
            throw InputException.of(
                    known.refusal(typed),
                    Message.when(obstacle.isEmpty() && !name.isEmpty(), " If it is new, add ", Flag.NEW.any(), "."));
        }
        if (obstacle.isPresent()) {
            throw InputException.of(Words.quote(name) + " is new to the fit, and ", obstacle.get());
        }
        return MARK + names.computeIfAbsent(Texts.fold(name), folded -> name);
    }

    private Optional<Message> obstacle() {
        if (forecaster.fit().method() != Method.BAYES) {
            return Optional.of(Message.of(
                    "a frequentist fit has no prior to take its worth from. Fit with ", Flag.METHOD.set("bayes"), "."));
        }
        Design design = forecaster.design();
        return Stream.concat(
                        Stream.of(Trait.READS_OBJECT_TABLE, Trait.CONDITIONS_WORTHS, Trait.READS_UNANSWERED)
                                .flatMap(trait -> design.frame().model().nodes(trait).stream())
                                .map(Node::name),
                        design.effects().stream()
                                .filter(effect -> !effect.takesNewObjects())
                                .map(Effect::name))
                .findFirst()
                .map(node -> Message.of("the node " + Words.quote(node)
                        + " has no values for a new object. Fit a model without it, or leave the object out."));
    }

    /** Notes when a matchup takes place, for the earliest one of each side that has a newcomer. */
    void note(String side, long time, Matchup matchup) {
        if (isIn(side)) {
            debuts.merge(side, new Debut(time, matchup), (one, other) -> other.time() < one.time() ? other : one);
        }
    }

    /** The matchups from which the newcomers' worths begin to drift. */
    List<Matchup> debuts() {
        return debuts.values().stream().map(Debut::matchup).toList();
    }

    boolean any() {
        return !names.isEmpty();
    }

    /** The objects' table with rows for the newcomers, if it has a column that tells them from the others. */
    Table addedTo(Table table) {
        List<String> header = List.copyOf(table.columns().keySet());
        List<String> own = header.stream()
                .map(column -> Texts.key(column).equals(Model.NEWCOMER) ? "1" : "")
                .toList();
        if (!any() || !own.contains("1")) {
            return table;
        }
        Table.Builder more = Table.builder(table.source(), header);
        Collection<Column> columns = table.columns().values();
        for (String name : table.names()) {
            more.addAt(
                    0,
                    name,
                    columns.stream().map(column -> column.text(table.row(name))).toList());
        }
        names.values().forEach(name -> more.addAt(0, MARK + name, own));
        return more.build();
    }

    List<String> notices() {
        if (!any()) {
            return List.of();
        }
        List<String> quoted = names.values().stream().map(Words::quote).toList();
        return Stream.concat(
                        Stream.of(Words.and(quoted)
                                + (quoted.size() == 1
                                        ? " is new to the fit, so its worth comes"
                                        : " are new to the fit, so their worths come")
                                + " from the model's prior for an object."),
                        names.values().stream()
                                .flatMap(name -> Spelling.nearest(name, fitted).stream()
                                        .map(near -> Words.quote(name) + " is close to the fit's " + Words.quote(near)
                                                + ". If they are the same, correct the spelling.")))
                .toList();
    }
}
