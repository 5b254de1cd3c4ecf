package dev.pairworth.io.sheet;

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

/** Reads chess games in Portable Game Notation. Each game is a row, and its tags are the columns. */
final class PgnRows {
    static final Pattern START =
            Pattern.compile("(?:\\s*+(?:[%;].*+|\\{[^}\"]*+})){0,50}\\s*\\[\\s*[A-Za-z]\\w*\\s+\"");
    private static final Pattern TAG =
            Pattern.compile("\\G\\s*\\[\\s*(\\w+)\\s*\"(.*?)\"\\s*](?=\\s*(?:$|[\\[{;]|\\d|\\*))");
    private static final Pattern ENDING = Pattern.compile("(?:^|\\s)(1-0|0-1|1/2-1/2|\\*)\\s*$");
    private static final String RESULT = "Result";
    private static final List<String> ROSTER = List.of("White", "Black", RESULT);

    private record Game(long line, Map<String, String> tags) {}

    private final Input input;
    private final BufferedReader text;
    private long line;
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
                            tags.stream()
                                    .map(tag -> game.tags().getOrDefault(tag, ""))
                                    .toList());
        });
    }

    private @Nullable Game next() {
        for (String row = readLine(); row != null; row = readLine()) {
            Game done = commentFrom == 0 && row.startsWith("%") ? null : take(row.replace("\uFEFF", ""));
            if (done != null) {
                return done;
            }
        }
        if (commentFrom > 0) {
            throw input.error(
                    commentFrom,
                    "the comment that begins here is never closed. End it with }, and check that the file is whole.");
        }
        return finish();
    }

    /** Returns the game before, if this line begins another. */
    private @Nullable Game take(String row) {
        Game done = null;
        int at = 0;
        for (Matcher tag = TAG.matcher(row); commentFrom == 0 && tag.find(); at = tag.end()) {
            if (hasMoves
                    || (at == 0
                            && open.tags().containsKey(tag.group(1))
                            && open.tags().keySet().containsAll(ROSTER)
                            && tag.group(1)
                                    .equals(open.tags().keySet().iterator().next()))) {
                done = finish();
            }
            open = open.tags().isEmpty() ? new Game(line, open.tags()) : open;
            if (open.tags().put(tag.group(1), value(tag.group(2))) != null && ROSTER.contains(tag.group(1))) {
                throw input.error(line, "this game has the tag " + Words.quote(tag.group(1)) + " twice. Keep one.");
            }
        }
        if (commentFrom == 0 && row.substring(at).stripLeading().startsWith("[")) {
            throw input.error(
                    line, "this is not a whole tag. Write it as [White \"Name\"], and check that the file is whole.");
        }
        if (commentFrom > 0 && row.startsWith("[" + RESULT + " \"")) {
            input.warnings()
                    .add(
                            input.name() + ", line " + commentFrom
                                    + ": the comment that begins here holds the tags of a game, which was not read. If it lacks its }, add that.");
        }
        takeMoves(row.substring(at));
        return done;
    }

    /** Variations need no care, since they hold neither tags nor the game's ending. */
    private void takeMoves(String row) {
        StringBuilder moves = new StringBuilder();
        for (int i = 0; i < row.length() && (commentFrom > 0 || row.charAt(i) != ';'); i++) {
            char c = row.charAt(i);
            if (commentFrom > 0) {
                commentFrom = c == '}' ? 0 : commentFrom;
            } else if (c == '{') {
                commentFrom = line;
                moves.append(' ');
            } else {
                moves.append(c);
            }
        }
        if (!moves.toString().isBlank() && !open.tags().isEmpty()) {
            hasMoves = true;
            Matcher end = ENDING.matcher(moves)
                    .region(Math.max(0, moves.toString().stripTrailing().length() - 8), moves.length());
            ending = end.find() ? end.group(1) : ending;
        }
    }

    /** A game of an unknown player, or one that both forfeited, counts as unplayed. */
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
            String row = text.readLine();
            if (row != null && row.length() > Limits.LINE_LENGTH) {
                throw input.error(
                        line,
                        "this line has more than " + Words.count(Limits.LINE_LENGTH, "character")
                                + ". Break it between games.");
            }
            return row;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
