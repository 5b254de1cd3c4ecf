package dev.pairworth.io.layout;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a layout has to tell the user, and the comparisons that it left out before they reached the ledger.
 *
 * @param pins the flags that say what the layout found by itself
 * @param faults the error of the first row that was left out as bad, if any was
 */
public record Findings(
        List<String> notices,
        List<String> warnings,
        List<Remedy> remedies,
        Map<String, Double> skipped,
        List<Remedy> pins,
        List<InputException> faults) {
    /** The reason under which bad rows are counted. */
    public static final String BAD = "in bad rows";

    public Findings() {
        this(
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    /** Stops at a row that cannot be read, unless such rows are to be left out. */
    public void reject(InputException fault, double count, ReadOptions options) {
        if (!options.skipsBadRows() || fault.line() == 0) {
            throw fault;
        }
        if (faults.isEmpty() || fault.line() < faults.get(0).line()) {
            faults.clear();
            faults.add(fault);
        }
        skip(BAD, count);
    }

    /** The parts are those of {@link Message#of}. */
    public void notice(Object... parts) {
        notices.add(recorded(Message.of(parts)));
    }

    /** Puts the notices of the file's container before all others. */
    public void beginWith(List<Message> first) {
        notices.addAll(0, first.stream().map(this::recorded).toList());
    }

    public void warn(Object... parts) {
        warnings.add(recorded(Message.of(parts)));
    }

    private String recorded(Message message) {
        message.remedies().stream().filter(remedy -> !remedies.contains(remedy)).forEach(remedies::add);
        return message.text();
    }

    public void skip(String reason, double count) {
        skipped.merge(reason, count, Double::sum);
    }

    public Reading reading(
            Header header,
            String layout,
            Reading.Shape shape,
            String example,
            boolean winnerFirst,
            List<String> otherColumns,
            long startNanos) {
        String place = header.followsTitle() ? " The header is on line " + header.line() + "." : "";
        return new Reading(
                header.sheet().source(),
                header.sheet().sha256(),
                (layout + place + example).strip(),
                skipped,
                notices,
                Stream.of(
                                header.sheet().warnings().stream(),
                                warnings.stream(),
                                faults.stream()
                                        .map(fault -> "--skip-bad-rows left out what could not be read. The first was "
                                                + fault.getMessage()))
                        .flatMap(texts -> texts)
                        .toList(),
                remedies,
                winnerFirst,
                otherColumns,
                (System.nanoTime() - startNanos) / 1e9,
                // A flag for the dates would make a flaw in them, which a notice names, stop the reading.
                pins.stream()
                        .filter(pin -> !pin.flag().equals(Role.DATE.flag())
                                || !remedies.contains(Role.DATE.set(ReadOptions.NONE)))
                        .toList(),
                example.strip(),
                shape);
    }
}
