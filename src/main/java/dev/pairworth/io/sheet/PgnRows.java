package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads chess games in Portable Game Notation. Each game is a row, and its tags are the columns. In the standard's
 * import format (sections 7 and 8.1) a line may hold any number of tags and games, and a tag may take several lines.
 */
final class PgnRows {
    /** How a file begins: up to 50 comments or escaped lines, and then the start of a tag. */
    static final Pattern START =
            Pattern.compile("(?:\\s*+(?:[%;].*+|\\{[^}\"]*+})){0,50}\\s*\\[\\s*[A-Za-z]\\w*\\s*\"");
    /** A whole tag: its name, and a string as the standard has it or else one whose quotes were not escaped. */
    private static final Pattern TAG = Pattern.compile("\\[\\s*+(\\w++)\\s*+\"(?:((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+]"
            + "|(.{0,1000}?)\"\\s*+](?=\\s*+(?:$|[\\[{;\\d*])))");
    /** The tokens of a tag that goes on in the next line. */
    private static final Pattern UNFINISHED =
            Pattern.compile("\\[\\s*+(?:\\w++\\s*+(?:\"(?:[^\"\\\\]++|\\\\.)*+\"\\s*+)?)?");

    /** The start of a tag, which tells a broken one from a bracket among the moves. */
    private static final Pattern BROKEN = Pattern.compile("\\[\\s*+\\w++\\s*+\"");
    /** The result that ends a game's moves. */
    private static final Pattern ENDING = Pattern.compile("(?:^|[^-\\w/])(1-0|0-1|1/2-1/2|\\*)\\s*$");

    private static final String RESULT = "Result";
    private static final List<String> ROSTER = List.of("White", "Black", RESULT);

    private record Game(long line, Map<String, String> tags) {}

    private final Input input;
    private final BufferedReader text;
    private long line;
    private String row = "";
    private int at;
    /** The line on which the open comment began; 0 outside a comment. */
    private long commentFrom;

    private Game open = new Game(0, new LinkedHashMap<>());
    private boolean hasMoves;
    private String ending = "*";

    private PgnRows(Input input, Reader reader) {
        this.input = input;
        text = new BufferedReader(reader);
    }

    /** The first reader serves to find every tag, since a game may leave some out. */
    static Sheet sheet(Input input, Reader first, Reader second) {
        Set<String> tags = new LinkedHashSet<>(ROSTER);
        PgnRows survey = new PgnRows(input, first);
        for (Game game = survey.next(); game != null; game = survey.next()) {
            tags.addAll(game.tags().keySet());
            if (tags.size() > Limits.COLUMNS) {
                throw Limits.tooManyColumns(input.name(), game.line());
            }
        }
        PgnRows games = new PgnRows(input, second);
        return Sheet.headed(input, "", Sheet.Kind.PGN, List.copyOf(tags), () -> {
            Game game = games.next();
            return game == null
                    ? null
                    : new Line(
                            game.line(),
                            tags.stream().map(tag -> cell(game, tag)).toList());
        });
    }

    /** Servers leave Date unknown and give UTCDate. */
    private static String cell(Game game, String tag) {
        String own = game.tags().getOrDefault(tag, "");
        String universal = tag.equals("Date") ? game.tags().getOrDefault("UTCDate", "") : "";
        return own.length() < "2024.03.04".length() && universal.length() > own.length() ? universal : own;
    }

    private @Nullable Game next() {
        while (at < row.length() || nextRow()) {
            if (inComment()) {
                int end = row.indexOf('}', at);
                at = end < 0 ? row.length() : end + 1;
                commentFrom = end < 0 ? commentFrom : 0;
            } else if (row.charAt(at) == '{') {
                commentFrom = line;
            } else if (row.charAt(at) == ';') {
                at = row.length();
            } else if (row.charAt(at) != '[') {
                takeMoves();
            } else {
                Game done = takeTag();
                if (done != null) {
                    return done;
                }
            }
        }
        if (inComment()) {
            throw input.error(
                    commentFrom,
                    "the comment that begins here is never closed. End it with }, and check that the file is whole.");
        }
        return finish();
    }

    private boolean inComment() {
        return commentFrom > 0;
    }

    /** Moves to the next line that holds anything; returns whether there is one. */
    private boolean nextRow() {
        for (String read = readLine(); read != null; read = readLine()) {
            row = read.replace("\uFEFF", "").stripLeading();
            at = 0;
            if (inComment() && read.startsWith("[" + RESULT + " \"")) {
                input.warnings()
                        .add(input.name() + ", line " + commentFrom
                                + ": the comment that begins here holds the tags of a game,"
                                + " which was not read. If it lacks its }, add that.");
            }
            if (!row.isEmpty() && (inComment() || !read.startsWith("%"))) {
                return true;
            }
        }
        row = "";
        return false;
    }

    /** Reads a tag. Returns the game before, if this tag begins another. */
    private @Nullable Game takeTag() {
        long from = line;
        boolean beginsLine = at == 0;
        Matcher tag = here(TAG);
        while (!tag.lookingAt() && here(UNFINISHED).matches()) {
            String begun = row.substring(at);
            if (!nextRow()) {
                throw brokenTag(from);
            }
            row = begun + " " + row;
            tag = here(TAG);
        }
        if (!tag.lookingAt()) {
            if (beginsLine || !hasMoves || here(BROKEN).lookingAt()) {
                throw brokenTag(from);
            }
            at++; // a bracket among the moves, such as a diagram's [#]
            return null;
        }
        at = tag.end();
        String name = tag.group(1);
        Game done = hasMoves || restarts(name) ? finish() : null;
        open = open.tags().isEmpty() ? new Game(from, open.tags()) : open;
        if (open.tags().put(name, value(tag.group(tag.start(2) < 0 ? 3 : 2))) != null && ROSTER.contains(name)) {
            throw input.error(line, "this game has the tag " + Words.quote(name) + " twice. Keep one.");
        }
        return done;
    }

    /** Whether a tag begins a new game after one without moves: it repeats the first tag of a complete game. */
    private boolean restarts(String tag) {
        Set<String> seen = open.tags().keySet();
        return seen.containsAll(ROSTER) && tag.equals(seen.iterator().next());
    }

    private Matcher here(Pattern pattern) {
        return pattern.matcher(row).region(at, row.length());
    }

    private InputException brokenTag(long from) {
        return input.error(
                from, "this is not a whole tag. Write it as [White \"Name\"], and check that the file is whole.");
    }

    /** Reads moves up to a comment or a tag. Variations need no care: they hold neither tags nor the game's ending. */
    private void takeMoves() {
        int from = at;
        while (at < row.length() && row.charAt(at) != '[' && row.charAt(at) != '{' && row.charAt(at) != ';') {
            at++;
        }
        String moves = row.substring(from, at).strip();
        if (!moves.isEmpty() && !open.tags().isEmpty()) {
            hasMoves = true;
            Matcher end = ENDING.matcher(moves).region(Math.max(0, moves.length() - 8), moves.length());
            ending = end.find() ? end.group(1) : ending;
        }
    }

    /** Closes the open game. One of an unknown player, or one that both forfeited, counts as unplayed. */
    private @Nullable Game finish() {
        Game done = open;
        Map<String, String> tags = done.tags();
        boolean any = !tags.isEmpty();
        if (tags.getOrDefault(RESULT, "").isEmpty()) {
            tags.put(RESULT, ending);
        }
        if ("0-0".equals(tags.get(RESULT))
                || ROSTER.stream().anyMatch(tag -> tags.getOrDefault(tag, "").isBlank())) {
            tags.put(RESULT, "*");
        }
        open = new Game(0, new LinkedHashMap<>());
        hasMoves = false;
        ending = "*";
        return any ? done : null;
    }

    /** Question marks stand for what is unknown, as in the date 1985.??.??. */
    private static String value(String text) {
        String plain = text.indexOf('\\') < 0 ? text : text.replaceAll("\\\\([\"\\\\])", "$1");
        return plain.indexOf('?') < 0
                ? plain
                : plain.matches("\\?+([.?\\d]*)") ? "" : plain.replaceFirst("^(\\d{4}(\\.\\d\\d)?)\\.\\?\\?.*", "$1");
    }

    private @Nullable String readLine() {
        try {
            line++;
            String read = text.readLine();
            if (read != null && read.length() > Limits.LINE_LENGTH) {
                throw input.error(
                        line,
                        "this line has more than " + Words.count(Limits.LINE_LENGTH, "character")
                                + ". Break it between games.");
            }
            return read;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
