package dev.pairworth.bridge;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Remedy;
import dev.pairworth.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.OptionSpec;

/** Puts a message in a package's terms: flags become arguments, commands functions, and a frame's lines rows. */
final class Wording {
    private static final String QUOTED = "(?<!\\w)'(?:[^'\\n]|'\\\\''|'(?=\\w))*'";
    private static final String BARE = "(?!--)[\\w@%+/-](?:[\\w@%+=:,./|-]*[\\w@%+/])?";

    /** A command, a flag with the word after it, or a user's text in quotes, which stays as it is. */
    private static final Pattern PART = Pattern.compile("'(?:pairworth\\s|(?=fit\\s--))([a-z]+)(\\s[^']*)?'"
            + "|'(--[a-z][a-z-]*)'(?: \\([A-Z|]+\\))?(?=:)"
            + "|(?<![\\w'-])(--[a-z][a-z-]*)(?:(\\s+|=)(" + QUOTED + "|" + BARE + "))?"
            + "|" + QUOTED);

    private static final Pattern FLAGS =
            Pattern.compile(QUOTED + "|\\b((?:[Tt]he|[Tt]hese|its|another)\\s)flag(?=s?\\b)");
    private static final Pattern OF_FILES =
            Pattern.compile(QUOTED + "|\\b((?<!, )[Ll]ine(?=s?\\s\\d)|(?<=\\b(?:[Tt]he|[Tt]his)\\s)file\\b)");

    private static final Map<String, String> OF_FRAMES = Map.of("line", "row", "Line", "Row", "file", "data frame");

    /** Values that are plain words, and neither a preset nor one of their flag's fixed choices. */
    private static final Pattern SETTING = Pattern.compile(
            "\\S+ none|--(cluster|leave-out) (judge|comparison|future)" + "|--adjust (order|members)|--levels names");

    private final Language language;
    private final String command;
    private final Map<String, String> labels;
    private final boolean ofFrame;
    private final Set<String> recommended = new HashSet<>();

    /** The labels take the place of the paths of temporary files. */
    Wording(Language language, String command, Map<String, String> labels, boolean ofFrame) {
        this.language = language;
        this.command = command;
        this.labels = labels;
        this.ofFrame = ofFrame;
    }

    /** Learns which words are values, as "prompt" is in "--cluster prompt". */
    void expect(List<Remedy> remedies) {
        remedies.forEach(remedy -> recommended.add(remedy.toString()));
    }

    String of(String message) {
        String text = message;
        for (Map.Entry<String, String> label : labels.entrySet()) {
            text = text.replace(label.getKey() + ", line ", label.getValue() + ", row ")
                    .replace(label.getKey(), label.getValue());
        }
        String labelled = text.replaceAll("(--csv,\\s--markdown,\\s)?--json(?=\\s(has|and))", "the result's tables")
                .replaceAll("tables\\shas", "tables have");
        text = PART.matcher(labelled).replaceAll(part -> Matcher.quoteReplacement(spell(part, labelled)));
        text = FLAGS.matcher(text).replaceAll(word -> word.group(1) == null ? "$0" : "$1argument");
        return ofFrame ? OF_FILES.matcher(text).replaceAll(word -> OF_FRAMES.getOrDefault(word.group(), "$0")) : text;
    }

    /** Rewords the paragraphs of a printed result, and leaves its tables alone. */
    String ofPrinted(String printed) {
        return Pattern.compile("\n\n")
                .splitAsStream(printed)
                .map(block -> {
                    // A table's lines have columns, and its notes follow it.
                    int notes = block.lastIndexOf("  ") < 0 || block.contains("\n  --")
                            ? 0
                            : block.indexOf('\n', block.lastIndexOf("  "));
                    return notes < 0 ? block : block.substring(0, notes) + of(block.substring(notes));
                })
                .collect(Collectors.joining("\n\n"));
    }

    /** Flags as keyword arguments that a function can be called with. */
    Map<String, Object> arguments(List<Remedy> flags) {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        for (Remedy flag : flags) {
            boolean bare = option(flag.flag())
                    .filter(option -> option.arity().max() == 0)
                    .isPresent();
            if (bare || !flag.value().isEmpty()) {
                values.computeIfAbsent(language.keyword(flag.flag()), keyword -> new ArrayList<>())
                        .add(bare ? true : flag.value());
            }
        }
        Map<String, Object> arguments = new LinkedHashMap<>();
        values.forEach((keyword, all) -> arguments.put(keyword, all.size() == 1 ? all.get(0) : all));
        return arguments;
    }

    private String spell(MatchResult part, String message) {
        if (part.group(1) != null) {
            String rest = part.group(2) == null ? "" : part.group(2).strip();
            return rest.equals("--help")
                    ? (message.startsWith(". ", part.start() - 2) ? "The" : "the") + " help of "
                            + language.function(part.group(1)) + "()"
                    : language.function(part.group(1)) + "(" + inCall(rest) + ")";
        }
        String flag = part.group(3) != null ? part.group(3) : part.group(4);
        Optional<OptionSpec> option = flag == null ? Optional.empty() : option(flag);
        if (flag == null || option.isEmpty()) {
            return part.group();
        }
        String word = part.group(6);
        String after = word == null ? "" : part.group(5) + word;
        String comma = message.startsWith(" --", part.end()) ? "," : "";
        if (option.get().arity().max() == 0) {
            return language.argument(flag, language.truth(true)) + (word == null ? comma : after);
        }
        return word != null && (part.group(5).equals("=") || isValue(option.get(), word, message))
                ? language.argument(flag, code(option.get(), word)) + comma
                : "`" + language.keyword(flag) + "`" + after;
    }

    /** The arguments of a quoted command. Its placeholders are left out. */
    private String inCall(String words) {
        if (words.contains("--")) {
            return words.endsWith("--csv") ? "" : of(words.substring(words.indexOf("--")));
        }
        return Pattern.compile("\\s+")
                .splitAsStream(words)
                .filter(word -> word.equals("DIR") || !word.matches("[A-Z]*"))
                .map(word -> word.equals("DIR") ? "fit" : language.text(word))
                .collect(Collectors.joining(", "));
    }

    private Optional<OptionSpec> option(String flag) {
        return Keywords.beginningWith(command)
                .filter(option -> option.longestName().equals(flag))
                .findFirst();
    }

    private boolean isValue(OptionSpec option, String word, String message) {
        return !word.matches("[a-z]+")
                || SETTING.matcher(option.longestName() + " " + word).matches()
                || recommended.contains(option.longestName() + " " + word)
                || message.contains("'" + word + "'")
                || Pairworth.presets().contains(word)
                || (option.type().isEnum()
                        && Arrays.stream(option.type().getEnumConstants())
                                .anyMatch(constant -> constant.toString().equalsIgnoreCase(word)));
    }

    private String code(OptionSpec option, String word) {
        String value =
                word.startsWith("'") ? word.substring(1, word.length() - 1).replace("'\\''", "'") : word;
        if (word.matches("N|K|P|N\\|FILE|FILE|DIR|NAME|COL|COLUMN|DATE")) {
            return "...";
        }
        int mark = value.lastIndexOf('=');
        if (mark > 0 && option.paramLabel().matches("(NAME|COLUMN)=.*")) {
            List<String> parts = Pattern.compile(",")
                    .splitAsStream(value.substring(mark + 1))
                    .map(this::literal)
                    .toList();
            return language.entry(value.substring(0, mark), parts.size() == 1 ? parts.get(0) : language.list(parts));
        }
        return option.paramLabel().matches("[NKP](\\|FILE)?") ? literal(value) : language.text(value);
    }

    private String literal(String value) {
        return Double.isNaN(Numbers.parse(value)) ? language.text(value) : value;
    }
}
