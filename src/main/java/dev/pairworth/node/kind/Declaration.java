package dev.pairworth.node.kind;

import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.yaml.Yaml;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a model file says of one node. A key that may be left out has a usual value.
 *
 * @param declared the names of all the file's nodes
 */
public record Declaration(Yaml yaml, Set<String> declared) {
    public String name() {
        return yaml.key();
    }

    public boolean has(String key) {
        return yaml.optional(key).isPresent();
    }

    /** Refuses any key but these. */
    public void allow(List<String> keys) {
        yaml.entries(keys.toArray(String[]::new));
    }

    public Yaml require(String key, String example) {
        return yaml.require(key, example);
    }

    public Optional<String> text(String key) {
        return yaml.optional(key).map(Yaml::text);
    }

    public double number(String key, double usual) {
        return yaml.optional(key).map(Yaml::number).orElse(usual);
    }

    public int whole(String key, int usual) {
        return yaml.optional(key).map(Yaml::whole).orElse(usual);
    }

    /** The value of "sd", which may be a number, a prior or the name of a node. */
    public Sd sd(Sd usual) {
        return yaml.optional("sd").map(Yaml::sd).orElse(usual);
    }

    public Prior prior(String key, Prior usual) {
        return yaml.optional(key).map(Yaml::prior).orElse(usual);
    }

    /** One of some words, of which the first is the usual one. An error says that there is no such "what". */
    public String word(String key, String what, String... words) {
        return yaml.optional(key)
                .map(value -> value.choice(value.text(), what, List.of(words)))
                .orElse(words[0]);
    }

    public <E extends Enum<E>> E choice(String key, E usual) {
        E[] constants = usual.getDeclaringClass().getEnumConstants();
        return yaml.optional(key)
                .map(value -> value.choice(value.text(), key, constants))
                .orElse(usual);
    }

    public boolean isTrue(String key) {
        return has(key) && word(key, "answer", "true", "false").equals("true");
    }

    /** The units under a key, with "object", "judge" and "pair" in lower case. */
    public List<String> units(String key, String example) {
        return require(key, example).texts().stream()
                .map(unit -> List.of("object", "judge", "pair").contains(Texts.fold(unit)) ? Texts.fold(unit) : unit)
                .toList();
    }

    /** Whether it is over just these units, in any order. */
    public boolean isOver(String... units) {
        return Set.copyOf(units("over", "object")).equals(Set.of(units));
    }

    /** The node that is its mean. A constant mean cancels out, so it is the same as none. */
    public @Nullable String mean() {
        return text("mean").filter(text -> Double.isNaN(Numbers.parse(text))).orElse(null);
    }

    /** Puts the node's line on what a constructor objects to. Read the values before, since they name their own. */
    public <T> T build(Supplier<T> constructor) {
        return yaml.located(constructor);
    }
}
