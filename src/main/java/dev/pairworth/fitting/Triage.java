package dev.pairworth.fitting;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Remedy;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Puts a fit's remarks in order of harm, and lets them advise one preset, since a command can name only one. */
final class Triage {

    /** What this allows for hardly bears on the ranking, so it is not worth a notice that has no remedy. */
    private static final Remedy HARMLESS = Flag.MODEL.set("judge-thresholds");

    private Triage() {}

    /**
     * A ranking that may be wrong comes before intervals that are too narrow, and those before what is only good to
     * know.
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
        List<Remedy> chosen = Stream.concat(warnings.stream(), notices.stream())
                .map(text -> presets(all.remediesOf(text)))
                .filter(named -> !named.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Remedy> rivals = presets(all.remedies()).stream()
                .filter(preset -> !chosen.contains(preset))
                .toList();
        Stream<Message> worthTelling = notices.stream()
                .map(all::message)
                .filter(notice ->
                        !rivals.contains(HARMLESS) || !notice.remedies().contains(HARMLESS));
        Remarks kept = Remarks.of(
                without(rivals, worthTelling), without(rivals, warnings.stream().map(all::message)), all.converged());
        return new Remarks(
                kept.notices(),
                kept.warnings(),
                kept.converged(),
                all.remedies().stream()
                        .filter(remedy -> !rivals.contains(remedy))
                        .toList(),
                kept.advice());
    }

    private static List<Remedy> presets(List<Remedy> remedies) {
        return remedies.stream()
                .filter(remedy -> remedy.flag().equals(Flag.MODEL.any().flag()))
                .toList();
    }

    /** Each finding stays, up to the sentence that advises another preset. */
    private static List<Message> without(List<Remedy> rivals, Stream<Message> messages) {
        return messages.map(message -> message.before(rivals))
                .filter(message -> !message.text().isEmpty())
                .toList();
    }
}
