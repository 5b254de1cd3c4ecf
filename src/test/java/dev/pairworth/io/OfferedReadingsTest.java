package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Files of many layouts, under headers that mean nothing, with their columns in any order and idle ones among them. */
@Tag("long")
class OfferedReadingsTest {
    private static final List<String> OBJECTS = List.of("Oak", "Elm", "Fir", "Yew", "Ash", "Box", "Lime", "Pine");
    private static final int ROWS = 80;

    private enum Kind {
        WINNER_BY_NAME,
        WINNER_BY_CODE,
        TWO_SCORES,
        WINNER_FIRST,
        PICK_BY_NAME,
        PICK_BY_LETTER,
        ORDER,
        MARKS,
        SCORES
    }

    /** The rows of a file, and the observation that each set of objects stands for. */
    private record Invented(List<List<String>> rows, List<String> truth) {}

    private static Invented invent(Kind kind, Random random) {
        List<List<String>> rows = new ArrayList<>();
        List<String> truth = new ArrayList<>();
        int size = kind.compareTo(Kind.PICK_BY_NAME) < 0 ? 2 : 3 + random.nextInt(2);
        for (int event = 0; event < ROWS; event++) {
            List<String> shown = new ArrayList<>(OBJECTS);
            Collections.shuffle(shown, random);
            shown = shown.subList(0, size);
            Map<String, Double> utility = new HashMap<>();
            shown.forEach(name -> utility.put(name, 50 - 8 * OBJECTS.indexOf(name) + 10 * random.nextGaussian() + 100));
            List<String> order = shown.stream()
                    .sorted(Comparator.comparing(utility::get).reversed())
                    .toList();
            rows.addAll(rows(kind, "e" + event, shown, order, utility));
            boolean whole = size == 2 || kind == Kind.ORDER || kind == Kind.SCORES;
            truth.add((whole
                            ? Observation.ranking(order.toArray(String[]::new))
                            : Observation.ofPlaces(List.of(order.subList(0, 1), order.subList(1, size))))
                    .spelled());
        }
        return new Invented(rows, truth);
    }

    private static List<List<String>> rows(
            Kind kind, String event, List<String> shown, List<String> order, Map<String, Double> utility) {
        String best = order.get(0);
        Function<List<String>, List<List<String>>> beside =
                cells -> List.of(Stream.concat(shown.stream(), cells.stream()).toList());
        return switch (kind) {
            case WINNER_BY_NAME, PICK_BY_NAME -> beside.apply(List.of(best));
            case WINNER_BY_CODE -> beside.apply(List.of(Integer.toString(shown.indexOf(best))));
            case PICK_BY_LETTER -> beside.apply(List.of(Character.toString('A' + shown.indexOf(best))));
            case TWO_SCORES ->
                beside.apply(shown.stream()
                        .map(name -> Words.decimal(utility.get(name), 6))
                        .toList());
            case WINNER_FIRST, ORDER -> List.of(order);
            case MARKS ->
                shown.stream()
                        .map(name -> List.of(event, name, name.equals(best) ? "1" : "0"))
                        .toList();
            case SCORES ->
                shown.stream()
                        .map(name -> List.of(event, name, Words.decimal(utility.get(name), 6)))
                        .toList();
        };
    }

    /** An idle column stands at either end. */
    private static String text(List<List<String>> rows, Random random) {
        int width = rows.get(0).size();
        List<String> header =
                new ArrayList<>(List.of("kolme", "vastaus", "nimi", "toinen", "peli", "arvo", "kohde", "tulos"));
        Collections.shuffle(header, random);
        boolean before = random.nextBoolean();
        int idle = random.nextInt(3);
        StringBuilder text = new StringBuilder();
        for (int row = -1; row < rows.size(); row++) {
            String cells = String.join(",", row < 0 ? header.subList(0, width) : rows.get(row));
            String extra = row < 0
                    ? header.get(width)
                    : List.of("note " + row, Integer.toString(row), "spring").get(idle);
            text.append(before ? extra + "," + cells : cells + "," + extra).append('\n');
        }
        return text.toString();
    }

    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyOfferedReadingWorksAndMeansWhatItSaysAndOneIsTrue(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        Invented invented = invent(kind, random);
        String text = text(invented.rows(), random);
        Path file = Files.writeString(Files.createTempFile("sample", ".csv"), text);
        try {
            List<Comparisons> readings = readings(file);
            assertThat(readings).as(text).hasSizeBetween(1, 3);
            for (Comparisons data : readings) {
                Observation first = data.observations().stream()
                        .filter(each -> each.spelled().contains(">"))
                        .findFirst()
                        .orElseThrow();
                // A long ranking is shown without its middle.
                String said = data.reading().firstRow().replace(" beat ", " > ").replaceAll(".* means that |\\.$", "");
                assertThat(first.spelled()).as(text).matches(said.replace("...", ".*"));
            }
            assertThat(readings.stream().map(OfferedReadingsTest::spelled))
                    .as(kind + "\n" + text)
                    .contains(invented.truth().stream().sorted().toList());
        } finally {
            Files.delete(file);
        }
    }

    private static List<Comparisons> readings(Path file) {
        try {
            return List.of(Pairworth.read(file));
        } catch (InputException refusal) {
            return refusal.readings().stream()
                    .map(offered -> {
                        Comparisons data =
                                Pairworth.read(file, ReadOptions.defaults().withFlags(offered.flags()));
                        assertThat(data.reading().firstRow()).isEqualTo(offered.firstRow());
                        return data;
                    })
                    .toList();
        }
    }

    private static List<String> spelled(Comparisons data) {
        return data.observations().stream()
                .flatMap(each -> Collections.nCopies((int) each.count(), each.spelled()).stream())
                .sorted()
                .toList();
    }
}
