package dev.pairworth.yaml;

import dev.pairworth.data.InputException;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Causes;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * A YAML value that knows its line, with accessors that explain a wrong shape.
 *
 * @param key the key that it stands under, for messages
 */
public record Yaml(String source, String key, int line, Node node) {
    private static final int MAX_ALIASES = 50;
    private static final int MAX_DEPTH = 20;
    private static final Pattern CALL = Pattern.compile("([^()]*?)\\s*\\(\\s*([^()]*?)\\s*\\)");

    public static Yaml parse(String text, String source) {
        LoadSettings settings =
                LoadSettings.builder().setMaxAliasesForCollections(MAX_ALIASES).build();
        try {
            requireShallow(text, source, settings);
            Node root = new Composer(settings, parser(text, settings))
                    .getSingleNode()
                    .orElseThrow(() -> InputException.at(
                            source,
                            0,
                            "the file is empty. 'pairworth model tournament' prints a model to start from."));
            return new Yaml(source, "the model", line(root.getStartMark()), root);
        } catch (MarkedYamlEngineException e) {
            int begun = line(e.getContextMark());
            int found = line(e.getProblemMark());
            throw InputException.at(
                    source,
                    found,
                    "this is not well-formed YAML: " + Words.printable(e.getProblem())
                            + (begun > 0 && begun != found ? ", in what begins on line " + begun : "")
                            + ". Check brackets, quotes and indentation, and indent with spaces.");
        } catch (YamlEngineException e) {
            throw InputException.at(
                    source,
                    0,
                    "this cannot be read as a model: " + Words.printable(Causes.of(e, "it is not YAML"))
                            + ". A model is plain text with at most " + MAX_ALIASES + " aliases.");
        }
    }

    /** SnakeYAML's module does not export its shorthands Parse and Compose. */
    private static Parser parser(String text, LoadSettings settings) {
        return new ParserImpl(settings, new StreamReader(settings, text));
    }

    /** The composer recurses, so depth is checked on the flat stream of events first. */
    private static void requireShallow(String text, String source, LoadSettings settings) {
        int depth = 0;
        for (Parser events = parser(text, settings); events.hasNext(); ) {
            Event event = events.next();
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH) {
                throw InputException.at(
                        source,
                        line(event.getStartMark()),
                        "this is nested more than " + MAX_DEPTH + " deep, and a model needs 4. Check the brackets.");
            }
        }
    }

    public boolean isText() {
        return node instanceof ScalarNode;
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    public String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        if (node instanceof MappingNode && key.equals("covariates")) {
            throw error("a space after a colon starts a mapping."
                    + " Write a product of covariates without it, as in age:object.");
        }
        throw error(Words.quote(key)
                + (isText() ? " has no value. Give it one." : " takes a single value, not a list or a mapping."));
    }

    /** The items of a list; a single value counts as a list of one. */
    public List<Yaml> items() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(item -> new Yaml(source, key, line(item.getStartMark()), item))
                    .toList();
        }
        return List.of(this);
    }

    public Map<String, Yaml> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw error(Words.quote(key) + " must consist of 'key: value' entries, with a space after each colon.");
        }
        Map<String, Yaml> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            int at = line(tuple.getKeyNode().getStartMark());
            String name = new Yaml(source, "a key", at, tuple.getKeyNode()).text();
            Yaml earlier = entries.put(name, new Yaml(source, name, at, tuple.getValueNode()));
            if (earlier != null) {
                throw InputException.at(
                        source,
                        at,
                        Words.quote(name) + " is already given on line " + earlier.line + ". Keep one of the two.");
            }
        }
        return entries;
    }

    /** The entries, which may have only these keys. */
    public Map<String, Yaml> entries(String... allowed) {
        Map<String, Yaml> entries = entries();
        entries.forEach((name, value) -> {
            if (name.endsWith(")")) {
                throw value.error("a prior takes one number, its scale: half-normal(1),"
                        + " half-cauchy(1) or exponential(1). Remove the other.");
            }
            if (!List.of(allowed).contains(name)) {
                throw value.error(Words.quote(name) + " has no meaning in " + Words.quote(key) + ". "
                        + Spelling.suggest(name, List.of(allowed)));
            }
        });
        return entries;
    }

    public Optional<Yaml> optional(String name) {
        return Optional.ofNullable(entries().get(name));
    }

    public double number() {
        return number(text());
    }

    /** The number that a part of this value spells. */
    public double number(String text) {
        double number = Numbers.parse(text);
        if (Double.isNaN(number)) {
            throw error(Words.quote(text) + " is not a number. Give one, with a point for decimals, such as 2.5.");
        }
        return number;
    }

    public int whole() {
        if (number() != (int) number()) {
            throw error(Words.quote(key) + " takes a whole number, not " + Words.quote(text()) + ".");
        }
        return (int) number();
    }

    /** The texts of a list. */
    public List<String> texts() {
        return items().stream().map(Yaml::text).toList();
    }

    public Prior prior() {
        Matcher call = CALL.matcher(text());
        if (!call.matches()) {
            throw error(Words.quote(key) + " needs a prior with one number, such as half-normal(1), not "
                    + Words.quote(text()) + ".");
        }
        Prior.Family family = choice(call.group(1), "prior", Prior.Family.values());
        double scale = number(call.group(2));
        return located(() -> new Prior(family, scale));
    }

    /** A number, a prior, or the name of a node. */
    public Sd sd() {
        double number = Numbers.parse(text());
        if (!Double.isNaN(number)) {
            return located(() -> Sd.of(number));
        }
        return text().contains("(") ? prior() : Sd.of(text());
    }

    public Yaml require(String name, String example) {
        Yaml value = entries().get(name);
        if (value == null) {
            throw error(Words.quote(key) + " lacks " + Words.quote(name) + ". Add it, as in '" + name + ": " + example
                    + "'.");
        }
        return value;
    }

    /** The given word, which must be one of the choices. */
    public String choice(String word, String kind, List<String> choices) {
        String lower = word.toLowerCase(Locale.ROOT);
        if (!choices.contains(lower)) {
            throw error("there is no " + kind + " " + Words.quote(word) + ". " + Spelling.suggest(word, choices));
        }
        return lower;
    }

    public <E extends Enum<E>> E choice(String word, String kind, E[] constants) {
        List<String> choices = Arrays.stream(constants).map(Words::keyword).toList();
        return constants[choices.indexOf(choice(word, kind, choices))];
    }

    /** Builds a value, and puts this line on what its constructor objects to. */
    public <T> T located(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public InputException error(String message) {
        return InputException.at(source, line, message);
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(place -> place.getLine() + 1).orElse(0);
    }
}
