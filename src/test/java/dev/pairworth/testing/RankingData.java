package dev.pairworth.testing;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Observation.Alternative;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The published rankings in data/, as lists that a test can change. They do not depend on the readers. */
public final class RankingData {
    private RankingData() {}

    public static List<Observation> nascar() {
        Map<String, List<Alternative>> races = new LinkedHashMap<>();
        rows("nascar")
                .forEach(row -> races.computeIfAbsent(row[0], race -> new ArrayList<>())
                        .add(Alternative.of(row[1], Integer.parseInt(row[2]))));
        return races.values().stream().map(Observation::of).toList();
    }

    /** Each farmer's triple, and perhaps each of its varieties against the local one. */
    public static List<Observation> beans(boolean withLocal) {
        List<Observation> all = new ArrayList<>();
        for (String[] row : rows("beans")) {
            int best = row[3].charAt(0) - 'A';
            int worst = row[4].charAt(0) - 'A';
            all.add(Observation.ranking(row[best], row[3 - best - worst], row[worst]));
            for (int k = 0; k < 3 && withLocal; k++) {
                all.add(
                        row[5 + k].equals("Better")
                                ? Observation.ranking(row[k], "Local")
                                : Observation.ranking("Local", row[k]));
            }
        }
        return all;
    }

    public static List<Observation> salad() {
        return rows("salad").stream()
                .map(row -> Observation.of(IntStream.range(0, 4)
                                .mapToObj(k -> Alternative.of("ABCD".substring(k, k + 1), Integer.parseInt(row[k + 1])))
                                .toList())
                        .by(row[0]))
                .toList();
    }

    public static List<Observation> politicalGoals() {
        return rows("political-goals").stream()
                .map(row -> Observation.ranking(Arrays.copyOf(row, 4)).times(Integer.parseInt(row[4])))
                .toList();
    }

    /** The survey rice or issues-bws. */
    public static Comparisons bestWorst(String name) {
        Map<List<String>, List<Alternative>> questions = new LinkedHashMap<>();
        rows(name)
                .forEach(row -> questions
                        .computeIfAbsent(List.of(row[0], row[1]), question -> new ArrayList<>())
                        .add(Alternative.of(row[2], -Integer.parseInt(row[3]))));
        return Comparisons.ofObservations(questions.entrySet().stream()
                .map(question ->
                        Observation.of(question.getValue()).by(question.getKey().get(0)))
                .toList());
    }

    private static List<String[]> rows(String name) {
        try {
            return Files.readAllLines(Path.of("data", name + ".csv")).stream()
                    .skip(1)
                    .map(line -> line.replace(", Jr", " Jr").replace("\"", "").split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
