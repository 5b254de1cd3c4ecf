package dev.pairworth.cli;

import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how a file is read. */
final class InputFlags {
    static final String HEADING =
            "%nReading the file, where its header leaves doubt (COL is a name, a number from 1, or none):%n";

    @Option(
            names = "--layout",
            paramLabel = "NAME",
            description =
                    "pairs, matrix, survey, events, orders, ranks, scores, choices, questions, grid, text or preflib.")
    ReadOptions.@Nullable Layout layout;

    @Option(
            names = "--first",
            paramLabel = "COL",
            description = "The first side; COL+COL if two columns name it together.")
    @Nullable
    String first;

    @Option(names = "--second", paramLabel = "COL", description = "The second side.")
    @Nullable
    String second;

    @Option(
            names = "--outcome",
            paramLabel = "COL",
            description = "The verdict; in rankings, the place, score or choice.")
    @Nullable
    String outcome;

    @Option(
            names = "--worst",
            paramLabel = "COL",
            description = "The pick of the worst; in pairs, a verdict that names the loser.")
    @Nullable
    String worst;

    @Option(names = "--winner", paramLabel = "COL", description = "With --loser, in place of sides and a verdict.")
    @Nullable
    String winner;

    @Option(names = "--loser", paramLabel = "COL", description = "The loser.")
    @Nullable
    String loser;

    @Option(names = "--first-score", paramLabel = "COL", description = "With --second-score, in place of a verdict.")
    @Nullable
    String firstScore;

    @Option(names = "--second-score", paramLabel = "COL", description = "The second side's score.")
    @Nullable
    String secondScore;

    @Option(names = "--first-wins", paramLabel = "COL", description = "With --second-wins, in place of a verdict.")
    @Nullable
    String firstWins;

    @Option(names = "--second-wins", paramLabel = "COL", description = "How often the second side won.")
    @Nullable
    String secondWins;

    @Option(names = "--tie-count", paramLabel = "COL", description = "How often they tied.")
    @Nullable
    String tieCount;

    @Option(names = "--judge", paramLabel = "COL", description = "Who compared.")
    @Nullable
    String judge;

    @Option(names = "--count", paramLabel = "COL", description = "How many comparisons the row stands for.")
    @Nullable
    String count;

    @Option(names = "--date", paramLabel = "COL", description = "When they were compared.")
    @Nullable
    String date;

    @Option(
            names = "--at-home",
            paramLabel = "COL",
            description = "Who was at home: 1 the first side, -1 the second, 0 neither.")
    @Nullable
    String atHome;

    @Option(
            names = "--neutral",
            paramLabel = "COL",
            description = "True on neutral ground; otherwise the first side is at home.")
    @Nullable
    String neutral;

    @Option(
            names = "--event",
            paramLabel = "COL",
            description = "What the rows of one race, ranking or choice share; COL+COL if it takes two.")
    @Nullable
    String event;

    @Option(
            names = "--alternative",
            paramLabel = "COL",
            description = "The object that such a row is about, or the columns of a row's objects;"
                    + " none for profiles, which have only attributes.")
    @Nullable
    String alternative;

    @Option(
            names = "--best",
            paramLabel = "WHICH",
            description = "In rankings: the low or the high number, or the object in the first column.")
    ReadOptions.@Nullable Best best;

    @Option(
            names = "--unlisted",
            paramLabel = "WHERE",
            description = "Objects that a ranking leaves out are below the others, or absent.")
    ReadOptions.@Nullable Unlisted unlisted;

    @Option(names = "--opt-out", description = "Where nothing in a set was chosen, 'none of these' was.")
    boolean optOut;

    @Option(names = "--shown", paramLabel = "FILE", description = "The objects that each question of a survey showed.")
    @Nullable
    Path shown;

    @Option(
            names = "--levels",
            paramLabel = "A,B,...",
            description = "The verdicts in order, from the best for the second side to the best for the first;"
                    + " or 'names'; or a range such as 0..1, for shares of a win.")
    @Nullable
    String levels;

    @Option(names = "--skip", paramLabel = "VERDICT", description = "A verdict that means no answer. May be repeated.")
    List<String> skipped = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description = "Keeps only such rows; also !=, < and >. May be repeated.")
    List<String> conditions = new ArrayList<>();

    @Option(names = "--skip-bad-rows", description = "Leaves out the few rows that cannot be read, with a warning.")
    boolean skipBadRows;

    @Option(names = "--no-header", description = "The columns are winner and loser, or first, second and outcome.")
    boolean noHeader;

    @Option(names = "--keep-case", description = "Keeps names apart that differ only in letter case.")
    boolean keepCase;

    @Option(
            names = "--teams",
            paramLabel = "MARK",
            description = "Sides are teams, with this mark between their members, such as +.")
    @Nullable
    String teams;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook, or the list in a JSON object.")
    @Nullable
    String sheet;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "One character, or tab or space.")
    @Nullable
    String delimiter;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250 or Shift_JIS.")
    @Nullable
    String encoding;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    ReadOptions.@Nullable Decimal decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    ReadOptions.@Nullable DateOrder dateOrder;

    ReadOptions options() {
        ReadOptions options = ReadOptions.defaults().withSkipped(skipped).withConditions(conditions);
        for (Role role : Role.values()) {
            String column = column(role);
            options = column == null ? options : options.withColumn(role, column);
        }
        options = levels == null
                ? options
                : options.withLevels(List.of(levels.split(levels.contains(";") ? ";" : ",", -1)));
        options = layout == null ? options : options.withLayout(layout);
        options = skipBadRows ? options.skippingBadRows() : options;
        options = noHeader ? options.withoutHeader() : options;
        options = keepCase ? options.keepingCase() : options;
        options = teams == null ? options : options.withTeams(teams);
        options = best == null ? options : options.withBest(best);
        options = unlisted == null ? options : options.withUnlisted(unlisted);
        options = optOut ? options.withOptOut() : options;
        options = shown == null ? options : options.withShown(shown);
        options = sheet == null ? options : options.withSheet(sheet);
        options = delimiter == null ? options : options.withDelimiter(mark(delimiter));
        options = encoding == null ? options : options.withEncoding(charset(encoding));
        options = decimal == null ? options : options.withDecimal(decimal);
        return dateOrder == null ? options : options.withDateOrder(dateOrder);
    }

    private @Nullable String column(Role role) {
        return switch (role) {
            case FIRST -> first;
            case SECOND -> second;
            case OUTCOME -> outcome;
            case WINNER -> winner;
            case LOSER -> loser;
            case FIRST_SCORE -> firstScore;
            case SECOND_SCORE -> secondScore;
            case FIRST_WINS -> firstWins;
            case SECOND_WINS -> secondWins;
            case TIE_COUNT -> tieCount;
            case JUDGE -> judge;
            case COUNT -> count;
            case DATE -> date;
            case AT_HOME -> atHome;
            case NEUTRAL -> neutral;
            case EVENT -> event;
            case ALTERNATIVE -> alternative;
            case WORST -> worst;
        };
    }

    private static char mark(String word) {
        String mark = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
                .getOrDefault(word, word);
        if (mark.length() != 1) {
            throw new InputException(
                    "--delimiter takes one character, or tab or space, not " + Words.quote(word) + ".");
        }
        return mark.charAt(0);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "There is no encoding " + Words.quote(name) + ". "
                            + Spelling.suggest(name, Charset.availableCharsets().keySet()),
                    e);
        }
    }
}
