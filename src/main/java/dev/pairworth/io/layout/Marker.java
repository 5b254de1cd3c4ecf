package dev.pairworth.io.layout;

import dev.pairworth.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A pair of words by which headers tell the two sides apart, as in home_team and away_team. */
record Marker(String first, String second) {
    static final Marker PLAIN = new Marker("first", "second");
    /** The markers whose first side won. */
    private static final List<Marker> WINNING =
            list("winner/loser winner/looser winning/losing chosen/notchosen chosen/unchosen chosen/rejected"
                    + " preferred/notpreferred preferred/other preferred/rejected"
                    + " selected/notselected selected/unselected better/worse w/l");

    private static final List<Marker> HOSTING =
            list("home/away home/visitor home/visiting home/guest host/guest host/visitor");
    private static final List<Marker> OTHERS =
            list("first/second left/right white/black red/blue row/col row/column one/two a/b 1/2 x/y i/j");

    /** The markers of rows that are written from the first side's point of view. */
    private static final List<Marker> FACING =
            list("team/opponent player/opponent team/opp player/opp tm/opp school/opponent club/opponent"
                    + " team/opponentteam team/oppteam team/opposingteam");

    /** So many names hold these digits that they mark only sides and their scores. */
    static final Marker FROM_ZERO = new Marker("0", "1");

    static final List<Marker> ALL = Stream.of(WINNING, HOSTING, OTHERS, FACING, List.of(FROM_ZERO))
            .flatMap(List::stream)
            .toList();

    static List<Marker> list(String pairs) {
        return Texts.words(pairs).stream()
                .map(pair -> pair.split("/", -1))
                .map(words -> new Marker(words[0], words[1]))
                .toList();
    }

    boolean namesWinner() {
        return WINNING.contains(this);
    }

    boolean namesOpponent() {
        return FACING.contains(this);
    }

    /** What a third side would be marked by. */
    Optional<String> third() {
        return Optional.ofNullable(Map.of("1", "3", "0", "2", "a", "c", "first", "third", "one", "three")
                .get(first));
    }

    boolean namesHost() {
        return HOSTING.contains(this);
    }

    Marker reversed() {
        return new Marker(second, first);
    }
}
