package dev.pairworth.report.page;

import dev.pairworth.json.Json;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a page needs to give the chances of any two objects, overall or in one category.
 *
 * @param scores for each object in turn, the same draws of its worth as standard scores times {@link #PER_SD}
 * @param curves the first side's chance of a win at the same few gaps between the worths, on the grounds of a
 *     {@link View}; on neutral ground alone where being at home is not worth the same to all
 */
public record PairField(
        String label, List<Standing> objects, byte[] scores, List<NavigableMap<Double, Double>> curves) {
    public static final int PER_SD = 24;

    Json json() {
        Function<Stream<Double>, String> numbers = all ->
                all.map(value -> String.format(Locale.ROOT, "%.4g", value)).collect(Collectors.joining(" "));
        return new Json()
                .put("label", Words.printable(label))
                .put(
                        "worths",
                        numbers.apply(objects.stream()
                                .map(standing -> standing.worth().estimate())))
                .put(
                        "units",
                        numbers.apply(objects.stream()
                                .map(standing -> standing.worth().sd() / PER_SD)))
                .put("scores", Base64.getEncoder().encodeToString(scores))
                .put("gaps", numbers.apply(curves.get(0).keySet().stream()))
                .put("wins", curves, curve -> numbers.apply(curve.values().stream()));
    }
}
