package dev.pairworth.io.ranking;

import dev.pairworth.data.Role;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns whose headers differ only by counting: choice1, choice2, ...; item_a, item_b, ...; or first, second, ....
 *
 * @param stem the words of the header without the one that counts
 * @param marks the word that counts in each
 */
public record Series(List<String> stem, Counting counting, List<Integer> columns, List<String> marks) {
    private static final Pattern WORD =
            Pattern.compile("\\d{1,6}(?:(?i:st|nd|rd|th)(?!\\p{Ll}))?|\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\p{L}+");
    private static final List<String> ORDINALS =
            Texts.words("first second third fourth fifth sixth seventh eighth ninth"
                    + " tenth eleventh twelfth thirteenth fourteenth fifteenth"
                    + " sixteenth seventeenth eighteenth nineteenth twentieth");
    private static final List<String> MEDALS = Texts.words("gold silver bronze");

    enum Counting {
        ORDINALS,
        NUMBERS,
        LETTERS,
        NONE
    }

    private record Form(List<String> before, Counting counting, List<String> after) {}

    private record Member(int column, String mark) {}

    /** The series among the free columns that count from 0 or 1 without a gap, to at least three. */
    static List<Series> in(RankingSheet sheet) {
        Map<Form, TreeMap<Integer, Member>> forms = new LinkedHashMap<>();
        sheet.freeColumns().forEach(column -> {
            List<String> words = words(sheet.header().name(column));
            for (int k = 0; k < words.size(); k++) {
                String word = words.get(k);
                int index = index(word);
                if (index >= 0) {
                    Counting counting = word.matches("\\d+")
                            ? Counting.NUMBERS
                            : word.length() == 1 ? Counting.LETTERS : Counting.ORDINALS;
                    forms.computeIfAbsent(
                                    new Form(words.subList(0, k), counting, words.subList(k + 1, words.size())),
                                    any -> new TreeMap<>())
                            .putIfAbsent(index, new Member(column, word));
                }
            }
        });
        List<Series> found = new ArrayList<>();
        forms.forEach((form, members) -> {
            List<Member> run = new ArrayList<>();
            for (int index = members.containsKey(0) ? 0 : 1; members.containsKey(index); index++) {
                run.add(members.get(index));
            }
            if (run.size() > 2) {
                found.add(new Series(
                        Stream.concat(form.before().stream(), form.after().stream())
                                .toList(),
                        form.counting(),
                        run.stream().map(Member::column).toList(),
                        run.stream().map(Member::mark).toList()));
            }
        });
        return found;
    }

    /** The columns that the user named for a role, if any; their headers need not count. */
    static Optional<Series> given(RankingSheet sheet, Role role) {
        List<Integer> columns = sheet.given(role);
        List<String> numbers = IntStream.rangeClosed(1, columns.size())
                .mapToObj(Integer::toString)
                .toList();
        return columns.size() < 2
                ? Optional.empty()
                : in(sheet).stream()
                        .filter(series -> series.columns().equals(columns))
                        .findFirst()
                        .or(() -> Optional.of(new Series(
                                words(sheet.header().name(columns.get(0))).stream()
                                        .filter(word -> index(word) < 0)
                                        .toList(),
                                Counting.NONE,
                                columns,
                                numbers)));
    }

    /** The words and numbers of a header, in lower case; none for one as long as a question. */
    public static List<String> words(String name) {
        return name.length() > 200
                ? List.of()
                : WORD.matcher(name)
                        .results()
                        .map(word -> Texts.fold(word.group()))
                        .toList();
    }

    private static int index(String word) {
        if (Character.isDigit(word.charAt(0))) {
            return Integer.parseInt(word.replaceAll("\\D", ""));
        }
        if (word.length() == 1) {
            return word.charAt(0) >= 'a' && word.charAt(0) <= 'z' ? word.charAt(0) - 'a' + 1 : -1;
        }
        int index = Math.max(ORDINALS.indexOf(word), MEDALS.indexOf(word));
        return index < 0 ? -1 : index + 1;
    }

    String key() {
        return String.join("", stem);
    }

    int size() {
        return columns.size();
    }

    boolean goesWith(Series other) {
        return !columns.equals(other.columns) && counting != Counting.NONE && marks.equals(other.marks);
    }

    /** The others that count alike, as covariates of the alternatives; their columns are claimed. */
    List<Covariates.Source> companions(RankingSheet sheet) {
        List<Covariates.Source> sources = new ArrayList<>();
        for (Series other : in(sheet)) {
            if (goesWith(other)
                    && !other.stem.isEmpty()
                    && other.columns.stream().allMatch(sheet::isFree)) {
                sheet.claim(other.columns);
                sources.add(new Covariates.Source(String.join("_", other.stem), other.columns));
            }
        }
        return sources;
    }
}
