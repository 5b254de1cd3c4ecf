package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Lines;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** PrefLib's files of orders: soc, soi, toc and toi, in the current format and the old one. */
public final class PrefLibLayout implements Layout {
    private static final Pattern NAME = Pattern.compile("# ?ALTERNATIVE NAME (\\d+):(.*)");
    private static final Pattern VOTERS = Pattern.compile("# ?NUMBER VOTERS: ?(\\d{1,12})");
    private static final Pattern OLD_NAME = Pattern.compile("(\\d+),(.*)");
    private static final Pattern OLD_TOTALS = Pattern.compile("\\d+ ?, ?(\\d{1,12}) ?, ?\\d+");
    private static final Pattern ORDER = Pattern.compile("(\\d{1,12})(?:[:,](.*))?");
    private static final Pattern PLACE = Pattern.compile("\\G(?:(\\d+)|\\{([\\d,]*+)})(?:,|$)");

    private final RankingSheet sheet;
    private final Map<String, String> names = new LinkedHashMap<>();
    private final Set<String> allNames = new LinkedHashSet<>();
    private final Drafts drafts;
    /** The lines of names and totals that are still to come, in the old format. */
    private int preamble;

    private double declared = Double.NaN;
    private double voters;
    private int distinct;
    private int file = -1;

    public PrefLibLayout(RankingSheet sheet) {
        this.sheet = sheet;
        sheet.claim(List.of(0));
        drafts = new Drafts(sheet, new Covariates(sheet), Omissions.UNCLEAR);
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        Sheet lines = sheet.header().sheet();
        boolean old = !lines.sample().get(0).text(0).startsWith("#");
        lines.read(0, this::read);
        endFile();
        if (!Double.isNaN(declared) && declared != voters) {
            sheet.findings()
                    .warn(lines.source() + " says that it has " + Words.count(declared, "voter")
                            + ", but its counts add up to " + Words.number(voters) + ". Check that it is whole.");
        }
        drafts.declare(allNames);
        return drafts.build(
                "It is in PrefLib's " + (old ? "old " : "") + "format, with a count before each order",
                notices,
                startNanos);
    }

    private void read(Line line) {
        String text = line.text(0);
        if (Lines.file(line.number()) != file) {
            endFile();
            file = Lines.file(line.number());
            preamble = text.startsWith("#") ? 0 : Integer.parseInt(text) + 1;
            if (preamble > 0) {
                return;
            }
        }
        boolean heading = preamble > 0 || text.startsWith("#");
        if (!heading) {
            numberNamesakes();
            order(line, text);
            return;
        }
        Matcher name = (preamble > 0 ? OLD_NAME : NAME).matcher(text);
        Matcher total = (preamble > 0 ? OLD_TOTALS : VOTERS).matcher(text);
        if (preamble != 1 && name.matches()) {
            String given =
                    name.group(2).strip().replaceFirst("^\"(.*)\"$", "$1").strip();
            String object = given.isEmpty() ? name.group(1) : given;
            if (names.put(name.group(1), object) != null) {
                throw sheet.error(line.number(), "an earlier alternative has this number. Give each its own.");
            }
        } else if (total.matches()) {
            declared = (Double.isNaN(declared) ? 0 : declared) + Double.parseDouble(total.group(1));
        } else if (preamble > 0) {
            throw sheet.error(
                    line.number(),
                    "this should be an alternative's number and name, or after those the three totals. Correct it.");
        }
        preamble = Math.max(0, preamble - 1);
    }

    /** Each of several files numbers its alternatives in its own way. */
    private void endFile() {
        allNames.addAll(names.values());
        names.clear();
        distinct = 0;
    }

    /** An alternative is known by its number, so several may have one name. */
    private void numberNamesakes() {
        if (distinct == names.size()) {
            return;
        }
        distinct = names.size();
        UnaryOperator<String> identity = sheet.options().keepsCase() ? name -> name : Texts::identity;
        Map<String, Long> uses =
                names.values().stream().collect(Collectors.groupingBy(identity, Collectors.counting()));
        List<String> renamed = new ArrayList<>();
        for (Map.Entry<String, String> name : names.entrySet()) {
            if (uses.getOrDefault(identity.apply(name.getValue()), 0L) > 1) {
                name.setValue(name.getValue() + " (" + name.getKey() + ")");
                renamed.add(Words.quote(name.getValue()));
            }
        }
        if (!renamed.isEmpty()) {
            sheet.findings()
                    .notice("Alternatives that share a name have their numbers added: " + Words.and(renamed) + ".");
        }
    }

    private void order(Line line, String text) {
        Matcher order = ORDER.matcher(text.replaceAll(" ?([:,{}]) ?", "$1"));
        String places = order.matches() ? Objects.requireNonNullElse(order.group(2), "") : text;
        List<Entry> entries = new ArrayList<>();
        int end = 0;
        for (Matcher place = PLACE.matcher(places); place.find(); end = place.end()) {
            String numbers = place.group(1) != null ? place.group(1) : place.group(2);
            for (String number : numbers.isEmpty() ? new String[0] : numbers.split(",", -1)) {
                String name = names.isEmpty() && !number.isEmpty() ? number : names.get(number);
                if (name == null) {
                    throw sheet.error(
                            line.number(),
                            "there is no alternative " + Words.quote(number)
                                    + ". Correct it, or name it at the top of the file.");
                }
                entries.add(new Entry(name, end, line.number(), List.of()));
            }
        }
        if (!order.matches() || end < places.length()) {
            throw sheet.error(
                    line.number(),
                    Words.quote(text)
                            + " is no order. Write a count and then the alternatives' numbers, as in 4: 3,{1,2}.");
        }
        double count = Double.parseDouble(order.group(1));
        voters += count;
        drafts.add(new Draft(line.number(), "", count, entries));
    }
}
