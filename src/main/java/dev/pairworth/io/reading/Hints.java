package dev.pairworth.io.reading;

import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.ranking.RankingWords;
import java.util.List;
import java.util.regex.Pattern;

/** What the words of a header suggest. They order the readings that the values allow, and make none. */
final class Hints {
    private static final Pattern GOOD =
            Pattern.compile("wins?|won|winn\\w+|victor\\w*|best|better|pref\\w*|choices?|choo?sen?|select\\w*"
                    + "|pick\\w*|top|most|pos|favou?r\\w*|dominant|stronger|champion|bought|purchase\\w*");
    private static final Pattern BAD = Pattern.compile("loo?s[eit]\\w*|loss|defeated|wors[et]|less\\w*|least\\w*"
            + "|bottom|neg|last|reject\\w*|subordinate|weaker|not|dislike\\w*");
    private static final Pattern RESULT =
            Pattern.compile("results?|res|outcome|verdict|decision|answer|response|votes?|label|judge?ment|depvar|wl");
    private static final Pattern SCORE = Pattern.compile("scores?|goals?|points?|pts|runs|sets|games|frames|results?"
            + "|votes|wins?|won|rating|accuracy|acc|value|metric|perf\\w*");
    private static final Pattern LOW =
            Pattern.compile("rank\\w*|place\\w*|placing|position|pos|finish\\w*|time|seconds|err\\w*|loss|rmse"
                    + "|mae|mse|latency|runtime|cost|perplexity|conceded|against|allowed|par|penalty|strokes");
    private static final Pattern PLACE = Pattern.compile("rank\\w*|place\\w*|placing|position|pos|finish\\w*");
    private static final Pattern ACTOR = Pattern.compile(
            "actor|initiator|aggressor|agent|attacker|sender|giver|source|focal|recipient|receiver|target|victim");
    private static final Pattern TASK =
            Pattern.compile("data ?sets?|benchmarks?|problems?|instances?|from|voter|jury|map|course|track");

    /** Headers of columns that name a side or count rows too, but say how things were shown or where they met. */
    private static final Pattern DISPLAY = Pattern.compile("shown|presented|display\\w*|order|side|host|home|venue"
            + "|toss|serv\\w*|grid|start\\w*|seed|lane|draw|slot|country");

    private Hints() {}

    /** 1 if the column is about the better, -1 if about the worse, and otherwise 0. */
    static int direction(List<String> words) {
        return has(words, BAD) ? -1 : has(words, GOOD) ? 1 : 0;
    }

    static boolean isResult(Field field) {
        return (direction(field.words()) != 0 || has(field.words(), RESULT)) && !isDisplay(field);
    }

    static boolean isScore(Field field) {
        return has(field.words(), SCORE);
    }

    static boolean isLowBest(Field field) {
        return has(field.words(), LOW);
    }

    static boolean isPlace(Field field) {
        return has(field.words(), PLACE) && !isDisplay(field);
    }

    static boolean isActor(Field field) {
        return has(field.words(), ACTOR);
    }

    static boolean isDisplay(Field field) {
        return has(field.words(), DISPLAY);
    }

    static boolean isObject(Field field) {
        return field.words().stream().anyMatch(RankingWords.ALTERNATIVE::contains) && !isEvent(field);
    }

    /** Whether it is headed as what holds a ranking: a race, a task or a judge. */
    static boolean isEvent(Field field) {
        return has(field.words(), TASK)
                || field.words().stream()
                        .anyMatch(word -> RankingWords.EVENT.contains(word)
                                || RankingWords.OCCASION.contains(word)
                                || Vocabulary.JUDGE.contains(word));
    }

    private static boolean has(List<String> words, Pattern pattern) {
        return words.stream().anyMatch(pattern.asMatchPredicate());
    }
}
