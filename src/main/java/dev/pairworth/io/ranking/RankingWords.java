package dev.pairworth.io.ranking;

import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.text.Texts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual headers in files of rankings and choices, as keys, the most telling first. */
public final class RankingWords {
    public static final List<String> EVENT =
            named("event race heat game match contest bout fight fixture chid obs observation situation"
                    + " choicesituation choiceset choicetask task set block"
                    + " question ques scenario trial screen ballot ranking"
                    + " tournament competition leg stage round case group session");
    /** Headers of columns that tell apart events whose names or numbers come again. */
    public static final List<String> OCCASION = Texts.words("season year date week day division");

    public static final List<String> ALTERNATIVE = Stream.of(
                    named("object alternative alt driver runner rider horse athlete"
                            + " skier swimmer racer golfer sailor boat dog player"),
                    Vocabulary.OBJECT.stream()
                            .filter(key -> !key.startsWith("choice"))
                            .toList(),
                    named("concept brand variety mode profile entry"),
                    List.of("name"))
            .flatMap(List::stream)
            .toList();

    /** Kinds of real things, whose numbers are codes and no slots. */
    static final List<String> KINDS = named("object driver runner rider horse athlete skier swimmer"
            + " racer golfer sailor boat dog player team brand variety mode");

    /** Columns that name judges where those of the usual names are lacking. */
    static final Pattern RESPONDENT =
            Pattern.compile("id|responseid|(sys)?resp(id|num)?|(individual|farmer|household)(id)?|"
                    + Vocabulary.POSSIBLE_JUDGE.pattern());

    static final List<String> PLACE = Texts.words("place finish finishposition finishingposition finishpos finishplace"
            + " finalposition positionorder placing placement finalrank");
    static final List<String> RANK = Texts.words("rank ranking");
    /** Headers that in a survey say where an object was shown. */
    static final List<String> POSITION = Texts.words("position pos");

    static final List<String> LOW =
            Texts.words("time finishtime racetime totaltime nettime seconds elapsed duration strokes");
    static final List<String> HIGH = Texts.words("goals votes");
    static final List<String> CHOSEN =
            Texts.words("choice chosen ischosen selected isselected picked chose bestworst bws bw maxdiff");
    static final List<String> WON = Texts.words("winner won win");
    /** Headers whose meaning only their values tell, if anything does. */
    static final List<String> ANSWER = Texts.words("response answer value outcome y");

    static final List<String> SCORE = Texts.words("result score points pts total rating");

    static final Pattern BEST =
            Pattern.compile("(is|overall)?(best|most)(item|choice|option|important|preferred|liked)?|overallpos");
    static final Pattern WORST =
            Pattern.compile("(is|overall)?(worst|least)(item|choice|option|important|preferred|liked)?|overallneg");

    private RankingWords() {}

    private static List<String> named(String nouns) {
        return Texts.words(nouns).stream()
                .flatMap(noun ->
                        Stream.of("name", "", "id", "no", "nr", "num", "number").map(end -> noun + end))
                .toList();
    }
}
