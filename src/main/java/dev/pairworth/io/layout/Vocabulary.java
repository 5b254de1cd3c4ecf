package dev.pairworth.io.layout;

import dev.pairworth.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual names of columns, as keys, the most telling first. */
public final class Vocabulary {
    private static final String THINGS =
            "object team player model item condition option candidate stimulus alternative product image"
                    + " system side fighter competitor contestant club animal"
                    + " sample method algorithm agent engine entity choice";

    private static final String JUDGES = "judge rater worker observer annotator subject participant respondent assessor"
            + " panelist panellist evaluator voter listener reviewer labeler taster user";

    public static final List<String> OBJECT = named(THINGS);
    public static final List<String> JUDGE = named(JUDGES);
    /** Keys of columns that name judges if their values repeat, though they could be something else. */
    public static final Pattern POSSIBLE_JUDGE =
            Pattern.compile("(crowd|human|mturk|prolific|anon|anonymous|hashed|study|llm|ai)?("
                    + (JUDGES
                                    + " student pupil teacher marker examiner grader scorer expert"
                                    + " consumer customer person interviewee informant volunteer"
                                    + " child patient juror critic labeller coder turker"
                                    + " contributor viewer reader panelmember subj pid")
                            .replace(' ', '|')
                    + ")(id|uid|name|model|no|nr|num|number|code|key|idx|index|hash)?");

    /** What may name a row of a table or a survey, if nothing better does. */
    public static final List<String> ROW_NAME = Texts.words("name id responseid");

    static final Pattern NAME_STEM = Pattern.compile("(" + THINGS.replace(' ', '|') + ")?(name|id)?");
    public static final Pattern SCORE_STEM = Pattern.compile("(team|player)?(scores?|goals?|points|pts|runs|sets|games"
            + "|frames)(ft|fulltime|for)?|(ft|fulltime|final)(scores?|goals)");
    static final Pattern WINS_STEM = Pattern.compile("(n|num)?(team|player|model|object|item)?(wins?|won|winner|counts?"
            + "|votes|preferred|chosen)(team|player|model|object|item)?|n");

    static final List<String> VERDICT =
            Texts.words("outcome winner result verdict ftr res choice chosen preference preferred"
                    + " selected decision judgment judgement vote winnername winningteam");
    /** Headers of verdicts that could as well be covariates, so that scores and counts come before them. */
    static final List<String> POSSIBLE_VERDICT =
            Texts.words("response answer label score grade rating y wl win won gameresult matchresult");
    /** Under these headers, 0 and 1 may number the sides instead of saying whether the first won. */
    static final List<String> NAMES_A_SIDE = Texts.words("winner choice chosen preference preferred selected"
            + " decision judgment judgement vote response answer label");

    static final Pattern LOSER = Pattern.compile("(loo?ser|losing|worse|worst|rejected|leastpreferred|notchosen)("
            + THINGS.replace(' ', '|') + ")?(name|id)?");
    /** Names beside a side that are not the side's own. */
    static final Pattern ATTENDANT = Pattern.compile(".*(qb|quarterback|coach|manager|pitcher|starter|captain"
            + "|keeper|goalie|stadium|city|conference|division)name");

    static final List<Marker> SCORES = Marker.list("fthg/ftag hg/ag");
    static final List<Marker> WINS = Marker.list("wins/losses win/loss won/lost win/lose wins/loses nwins/nlosses");
    static final List<String> TIE =
            Texts.words("ties tie draws draw drawn tied nties winnertie istie isdraw tiecount tiewins");
    public static final List<String> COUNT = Texts.words("count counts freq frequency times n");
    /** The last two are what pandas calls the sizes of groups. */
    static final List<String> POSSIBLE_COUNT =
            Texts.words("weight weights wins votes num number total nvotes ngames ncomparisons nobs size 0");

    public static final List<String> DATE =
            Texts.words("date matchdate gamedate tourneydate utcdate datetime timestamp tstamp");
    static final List<String> ROUND = Texts.words("round week matchweek matchday gameweek leg");
    static final String MARGIN = "margin";
    static final List<String> AT_HOME = Texts.words("home athome ishome homeadvantage homeaway wloc");
    static final List<String> NEUTRAL =
            Texts.words("neutral isneutral neutralsite neutralground neutralvenue neutralfield");

    /** Headers that say who was at home only if their values are words for that. */
    static final List<String> POSSIBLE_AT_HOME = Texts.words("venue location site loc ha ground gamelocation hav");

    /** Headers under which a lower number is the better result. */
    static final Pattern PLACE = Pattern.compile(
            ".*(rank|ranking|place|placing|position|finish)(\\d|[ab]|first|second|left|right|home|away)?");

    static final Pattern GAME_ID =
            Pattern.compile("(game|match|fixture|bout|fight|contest|race|heat)(id|no|nr|num|number|key|pk|code)?");
    static final Pattern FULL_TIME = Pattern.compile("(score|result|goals)?(ft|fulltime|final)?(score|result)?");
    static final Pattern PART_TIME = Pattern.compile(
            "(score|result|goals)?(ht|halftime|half|et|extratime|p|pens?|penalties|agg|aggregate)(score|result)?");
    static final Pattern SWAPPED = Pattern.compile("(is|was|order|sides?|positions?)*(swap(ped)?|flip(ped)?"
            + "|reversed?|switched|inverted)(order|sides?|positions?)?");

    static final List<String> VALID = Texts.words("valid isvalid validvote validresponse");
    static final List<String> INVALID =
            Texts.words("invalid isinvalid excluded isexcluded exclude deleted isdeleted spam isspam void voided");

    private static final List<String> TRUE = Texts.words("true t yes y 1 1.0 wahr vrai");
    private static final List<String> FALSE = Texts.words("false f no n 0 0.0 falsch faux");

    private Vocabulary() {}

    /** What a cell says in the way of yes and no. */
    public static Optional<Boolean> truth(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return TRUE.contains(word) || FALSE.contains(word) ? Optional.of(TRUE.contains(word)) : Optional.empty();
    }

    private static List<String> named(String nouns) {
        return Texts.words(nouns).stream()
                .flatMap(noun -> Stream.of(noun + "name", noun, noun + "id"))
                .toList();
    }
}
