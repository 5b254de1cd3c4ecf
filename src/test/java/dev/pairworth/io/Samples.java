package dev.pairworth.io;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Small invented files, and what they should come to. */
final class Samples {
    private Samples() {}

    /** Writes a file whose lines are separated by " / ". */
    static Path write(Path folder, String lines) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), lines.replace(" / ", "\n") + "\n");
    }

    /** Options from words such as "first=x levels=a,b no-header". */
    static ReadOptions options(String words) {
        ReadOptions options = ReadOptions.defaults().withCovariates(Set.of());
        for (String word : words == null ? new String[0] : words.split(" ")) {
            String[] parts = word.split("=");
            options = switch (parts[0]) {
                case "no-header" -> options.withoutHeader();
                case "keep-case" -> options.keepingCase();
                case "levels" -> options.withLevels(List.of(parts[1].split(",")));
                case "where" ->
                    options.withConditions(
                            List.of(word.substring("where=".length()).split("&")));
                case "best" -> options.withBest(ReadOptions.Best.valueOf(parts[1].toUpperCase(Locale.ROOT)));
                case "unlisted" ->
                    options.withUnlisted(ReadOptions.Unlisted.valueOf(parts[1].toUpperCase(Locale.ROOT)));
                case "teams" -> options.withTeams(parts[1]);
                case "design" -> options.asDesign();
                case "groupings" -> options.keepingGroupings();
                case "skip" -> options.withSkipped(List.of(parts[1]));
                case "keep" -> options.withCovariates(List.of(parts[1].split(",")));
                case "decimal" -> options.withDecimal(ReadOptions.Decimal.valueOf(parts[1]));
                case "order" -> options.withDateOrder(ReadOptions.DateOrder.valueOf(parts[1]));
                default -> options.withColumn(Role.valueOf(parts[0].toUpperCase(Locale.ROOT)), parts[1]);
            };
        }
        return options;
    }

    /** The observations in the file's order. "ann:P>Q=R*2" is the judge ann choosing P from three, twice. */
    static String rankings(Comparisons data) {
        return data.observations().stream()
                .map(each -> (each.judge() == null ? "" : each.judge() + ":")
                        + each.spelled().replace(" > ", ">").replace(" = ", "=")
                        + (each.count() == 1 ? "" : "*" + Words.exact(each.count())))
                .collect(Collectors.joining(" "));
    }

    /**
     * The comparisons in a short sorted form. "ann:P>Q@P*2" is two wins of P over Q, at P's home, before the judge ann;
     * "P=Q" is a tie, and "P>>Q" a strong preference.
     */
    static String summary(Comparisons data) {
        Map<String, Double> counts = new TreeMap<>();
        for (int r = 0; r < data.size(); r++) {
            Comparison row = data.get(r);
            boolean turned =
                    row.outcome() < 0 || (row.outcome() == 0 && row.first().compareTo(row.second()) > 0);
            String home = row.covariates().getOrDefault("home", "0");
            counts.merge(
                    (row.judge() == null ? "" : row.judge() + ":")
                            + (turned ? row.second() : row.first())
                            + (row.outcome() == 0 ? "=" : ">".repeat(Math.abs(row.outcome())))
                            + (turned ? row.first() : row.second())
                            + (home.equals("0") ? "" : "@" + (home.equals("1") ? row.first() : row.second())),
                    row.count(),
                    Double::sum);
        }
        return counts.entrySet().stream()
                .map(e -> e.getKey() + (e.getValue() == 1 ? "" : "*" + Words.exact(e.getValue())))
                .collect(Collectors.joining(" "));
    }

    /** The message with which a reading is refused, on one line. */
    static String refusal(ThrowingCallable reading) {
        return catchThrowableOfType(InputException.class, reading).getMessage().replaceAll("\\s+", " ");
    }
}
