package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Merges names that differ only in letter case into their commonest spelling, and 7.0 into 7. */
public final class Spellings {
    /** A seed or a place in a poll, as in "(3) Georgia". */
    private static final Pattern SEED = Pattern.compile("^[(\\[]\\d{1,2}[)\\]] ");

    /** What a spreadsheet shows in place of a value that it could not work out, in several languages. */
    private static final Pattern ERROR_CELL = Pattern.compile("#(N/[ADB]|NV|[¡¿]?[\\p{Lu}/0_]{3,12}[!?])|Err:\\d{3}");

    private final Map<String, Double> uses = new HashMap<>();
    private final Map<String, String> chosen = new HashMap<>();

    /** Why a cell cannot be a name, if it cannot. */
    public static Optional<String> flaw(String name) {
        return (name.startsWith("#") || name.startsWith("Err:"))
                        && ERROR_CELL.matcher(name).matches()
                ? Optional.of(Words.quote(name)
                        + " is a spreadsheet's error and no name. Correct the cell, or remove the row.")
                : Optional.empty();
    }

    public void note(String name, double count) {
        uses.merge(name, count, Double::sum);
    }

    /** Chooses the spellings; returns a notice if any were merged. */
    public Optional<Message> merge() {
        List<String> merged = new ArrayList<>();
        Set<String> differences = new TreeSet<>();
        for (List<String> same : uses.keySet().stream()
                .collect(Collectors.groupingBy(Texts::identity))
                .values()) {
            if (same.size() > 1) {
                boolean numbers = same.stream().map(Texts::fold).distinct().count() > 1;
                differences.add(numbers ? "how a number is written" : "case");
                List<String> ordered = same.stream()
                        .sorted(Comparator.<String, Boolean>comparing(
                                        name -> numbers && !name.equals(Texts.identity(name)))
                                .thenComparing(uses::get, Comparator.reverseOrder())
                                .thenComparing(name -> name))
                        .toList();
                ordered.stream().skip(1).forEach(name -> {
                    chosen.put(name, ordered.get(0));
                    merged.add(Words.quote(name) + " into " + Words.quote(ordered.get(0)));
                });
            }
        }
        Collections.sort(merged);
        return merged.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of(
                        "Merged names that differ only in " + String.join(" or ", differences) + ": "
                                + Words.and(merged) + ". Use ",
                        Flag.KEEP_CASE.any(),
                        " to keep them apart."));
    }

    /** A notice of names that differ only in accents, spaces, punctuation or a seed, which are not merged. */
    public Optional<String> lookalikes() {
        List<String> alike = uses.keySet().stream()
                .filter(name -> !chosen.containsKey(name) && name.chars().anyMatch(Character::isLetter))
                .collect(Collectors.groupingBy(name ->
                        Texts.key(Normalizer.normalize(SEED.matcher(name).replaceAll(""), Normalizer.Form.NFKD))))
                .values()
                .stream()
                .filter(names -> names.size() > 1)
                .map(names -> names.stream().sorted().map(Words::quote).collect(Collectors.joining(" / ")))
                .sorted()
                .toList();
        return alike.isEmpty()
                ? Optional.empty()
                : Optional.of("These names look alike but count as different objects: " + Words.and(alike)
                        + ". Spell them the same if they are one.");
    }

    public String of(String name) {
        return chosen.getOrDefault(name, name);
    }
}
