package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a layout has to tell the user, and the comparisons that it left out before they reached the ledger. */
public record Findings(
        List<String> notices, List<String> warnings, List<Remedy> remedies, Map<String, Double> skipped) {
    public Findings() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    }

    public void notice(String text, Remedy... offered) {
        notices.add(text);
        advise(text, offered);
    }

    public void warn(String text, Remedy... offered) {
        warnings.add(text);
        advise(text, offered);
    }

    private void advise(String text, Remedy... offered) {
        Arrays.stream(offered)
                .filter(remedy -> remedy.isSpelledIn(text) && !remedies.contains(remedy))
                .forEach(remedies::add);
    }

    public void skip(String reason, double count) {
        skipped.merge(reason, count, Double::sum);
    }

    public Reading reading(
            Header header,
            String layout,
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
                Stream.concat(header.sheet().warnings().stream(), warnings.stream())
                        .toList(),
                allRemedies(),
                winnerFirst,
                otherColumns,
                (System.nanoTime() - startNanos) / 1e9);
    }

    /** With those of the notices that come from the container, the header and the names. */
    private List<Remedy> allRemedies() {
        Map<String, List<Remedy>> offers = new LinkedHashMap<>();
        offers.put("use --encoding", List.of(Flag.ENCODING.any()));
        offers.put(
                "add --no-header --winner 2 --loser 1",
                List.of(Flag.NO_HEADER.any(), Role.WINNER.set("2"), Role.LOSER.set("1")));
        offers.put("Name one with --date", List.of(Role.DATE.set("")));
        offers.put("Use --keep-case", List.of(Flag.KEEP_CASE.any()));
        offers.keySet().removeIf(words -> notices.stream().noneMatch(text -> text.contains(words)));
        return Stream.concat(remedies.stream(), offers.values().stream().flatMap(List::stream))
                .toList();
    }
}
