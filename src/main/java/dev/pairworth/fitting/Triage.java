package dev.pairworth.fitting;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Remedy;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a fit's remarks in order of harm, and lets them advise one preset, since a command can name only one. */
final class Triage {
    private static final Pattern SENTENCES = Pattern.compile("(?<=\\.) (?=[A-Z-])");

    /** What this allows for hardly bears on the ranking, so it is not worth a notice that has no remedy. */
    private static final Remedy HARMLESS = Flag.MODEL.set("judge-thresholds");

    private Triage() {}

    /**
     * A ranking that may be wrong comes before intervals that are too narrow, and those before what is only good to know.
     *
     * @param first the fit before its board was added
     * @param advice what was said of the model before it was fitted
     */
    static Remarks of(Fit first, Remarks advice, Remarks all) {
        List<String> warnings = all.warnings().stream()
                .sorted(Comparator.comparing(advice.warnings()::contains))
                .toList();
        List<String> ofReading = first.setup().data().reading().notices();
        List<String> notices = all.notices().stream()
                .sorted(Comparator.comparingInt(text -> ofReading.contains(text)
                        ? 0
                        : !first.remarks().notices().contains(text)
                                ? 1
                                : advice.notices().contains(text) ? 2 : 3))
                .toList();
        List<Remedy> presets = all.remedies().stream()
                .filter(remedy -> remedy.flag().equals(Flag.MODEL.any().flag()))
                .toList();
        List<Remedy> chosen = Stream.concat(warnings.stream(), notices.stream())
                .map(text -> spelled(presets, text))
                .filter(named -> !named.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Remedy> rivals =
                presets.stream().filter(preset -> !chosen.contains(preset)).toList();
        return new Remarks(
                without(
                        rivals,
                        notices.stream()
                                .filter(text -> !rivals.contains(HARMLESS) || !HARMLESS.isSpelledIn(text))
                                .toList()),
                without(rivals, warnings),
                all.converged(),
                all.remedies().stream()
                        .filter(remedy -> !rivals.contains(remedy))
                        .toList());
    }

    private static List<Remedy> spelled(List<Remedy> remedies, String text) {
        return remedies.stream().filter(remedy -> remedy.isSpelledIn(text)).toList();
    }

    /** Each finding stays, up to the sentence that advises another preset. */
    private static List<String> without(List<Remedy> rivals, List<String> texts) {
        return texts.stream()
                .map(text -> spelled(rivals, text).isEmpty()
                        ? text
                        : SENTENCES
                                .splitAsStream(text)
                                .takeWhile(sentence -> spelled(rivals, sentence).isEmpty())
                                .collect(Collectors.joining(" ")))
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
