package dev.pairworth.io.ranking;

import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A survey's design: the objects that each question showed, in each version if there are several. */
record ShownSets(String source, boolean hasVersions, Map<List<String>, List<String>> sets, List<String> unused) {
    static final Pattern VERSION = Pattern.compile(".*version.*");
    static final Pattern QUESTION =
            Pattern.compile("(question|set|task|block|screen|choiceset|q)(id|no|nr|num|number)?");

    private static final Pattern NUMBERED = Pattern.compile("\\D*0*(\\d+)(\\.0)?");

    /** Reads a file that has a row for each question, or for each object in each. */
    static ShownSets read(Path file, ReadOptions options) {
        // The sheet and the delimiter that were given are those of the answers.
        ReadOptions general =
                options.encoding().map(ReadOptions.defaults()::withEncoding).orElse(ReadOptions.defaults());
        return Book.read(file, general, book -> {
            if (book.sheets().size() > 1) {
                throw InputException.at(
                        file.toString(),
                        0,
                        "it is not clear which sheet is the design. Put it into a file of its own.");
            }
            return read(new RankingSheet(Header.likeliest(book.sheets().get(0)), general));
        });
    }

    private static ShownSets read(RankingSheet sheet) {
        Header header = sheet.header();
        int version = sheet.find(VERSION);
        int question = sheet.find(QUESTION);
        sheet.claim(List.of(version, question));
        List<Series> all = Series.in(sheet);
        Optional<Series> series =
                NameColumns.among(sheet, all).or(() -> all.stream().findFirst());
        int object = series.isPresent() || question < 0 ? -1 : header.find(RankingWords.ALTERNATIVE, sheet::isFree);
        int position = object < 0 ? -1 : header.find(RankingWords.POSITION, sheet::isFree);
        if (series.isEmpty() && object < 0) {
            throw header.error("it is not clear which columns name the objects shown. Head them item1, item2 and so on,"
                    + " or give a row for each object under 'question' and 'item'.");
        }
        NameColumns names = new NameColumns(sheet, series.map(Series::columns).orElse(List.of(object)));
        sheet.claim(names.columns());
        sheet.claim(List.of(position));
        Map<List<String>, List<String>> sets = new HashMap<>();
        Map<String, Integer> rows = new HashMap<>();
        header.read(line -> {
            int row = rows.merge(line.text(version), 1, Integer::sum);
            List<String> key = key(line.text(version), question < 0 ? Integer.toString(row) : line.text(question));
            List<String> set = sets.computeIfAbsent(key, any -> new ArrayList<>());
            if (object < 0 && !set.isEmpty()) {
                throw sheet.error(
                        line.number(),
                        "this question has a row already. Remove one, or number the versions under 'version'.");
            }
            if (position >= 0 && Numbers.parse(line.text(position)) != set.size() + 1) {
                throw sheet.error(
                        line.number(),
                        "position " + (set.size() + 1) + " should come here. Sort the rows by question and position.");
            }
            for (String name : names.in(line)) {
                if (!name.isEmpty() && set.contains(name)) {
                    throw sheet.error(
                            line.number(),
                            Words.quote(name) + " stands twice in this question. Name each object once.");
                }
                set.add(name);
            }
        });
        return new ShownSets(
                header.sheet().source(),
                version >= 0 && rows.size() > 1,
                rows.size() > 1 ? sets : withoutVersions(sets),
                sheet.freeColumns()
                        .filter(c -> !header.name(c).isEmpty())
                        .mapToObj(header::quoted)
                        .toList());
    }

    private static Map<List<String>, List<String>> withoutVersions(Map<List<String>, List<String>> sets) {
        return sets.entrySet().stream()
                .collect(Collectors.toMap(set -> List.of("", set.getKey().get(1)), Map.Entry::getValue));
    }

    /** "Q03" and "3" are one question. */
    private static List<String> key(String version, String question) {
        return Stream.of(version, question)
                .map(text -> {
                    Matcher number = NUMBERED.matcher(text);
                    return number.matches() ? number.group(1) : Texts.fold(text);
                })
                .toList();
    }

    Optional<List<String>> of(String version, String question) {
        return Optional.ofNullable(sets.get(key(hasVersions ? version : "", question)));
    }
}
