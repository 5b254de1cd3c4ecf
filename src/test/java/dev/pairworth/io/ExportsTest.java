package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as other programs and people write them: each is read rightly, with what was decided said, or is refused by
 * name.
 */
class ExportsTest {
    private static final String FOLDER = "src/test/resources/input/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        two-kinds-of-side.csv  | FIR>ELM OAK>ELM@OAK OAK>FIR@FIR OAK>FIR@OAK | could also be 'home_qb_name'
        mirrored.csv           | Elm>Fir@Elm Oak>Elm@Oak Oak>Fir@Fir         | counted once
        winner-or-tie.csv      | Elm=Fir@Fir Oak>Elm@Elm Oak>Fir@Oak         | unless the scores are level
        students.csv           | 1:Elm>Fir 1:Fir=Oak 1:Oak>Elm 2:Elm>Fir 2:Elm>Oak 2:Oak>Fir | judges are in 'student'
        idle-object.csv        | Elm>Fir*2 Elm>Oak Oak>Elm*4 Oak>Fir*3       | 'Yew' is named
        sides-0-and-1.csv      | Elm>Fir Oak>Elm*2 Oak>Fir*2                 | Line 2 means that Oak beat Elm.
        preference-1-to-2.json | Elm=Oak Elm>Fir*3 Fir>Elm Oak>Elm*2         | '1.5' = a tie
        wiki-survey.csv        | More elms>More firs More oaks>More elms More oaks>More firs | 1 row that 'Valid' marks as invalid
        three-headers.csv      | R_1:Elm>Fir R_1:Oak>Elm R_1:Oak>Fir R_2:Elm>Fir R_2:Elm>Oak R_2:Oak>Fir R_3:Fir>Elm R_3:Fir>Oak R_3:Oak>Elm | a survey
        questions.csv          | line 2:Elm>Fir line 2:Oak>Elm line 2:Oak>Fir line 3:Elm>Fir line 3:Elm>Oak line 3:Oak>Fir | a survey
        twin-headers.csv       | Elm>Fir@Fir Oak>Elm@Elm Oak>Fir@Oak         | the higher of 'PTS'
        score-in-one-cell.csv  | Elm=Fir Oak>Elm Oak>Fir                     | 'HT' holds scores too
        arrows.csv             | Fir=Oak Fir>>Elm Fir>Elm Oak>>Elm Oak>Elm   | 'A>>B' = best for first
        nested.json            | Elm=Fir Oak>Elm Oak>Fir                     | 'score.ft.1'
        games.pgn              | Oak, A>Elm, B Oak, A>Fir, C                 | 'White' and 'Black'
        no-header.txt          | A>B*2 A>C B>C C>B                           | line 1 means that B beat A
        bare-matrix.txt        | 1>2*6 1>3*4 2>1 2>3*3 3>2*2                 | Line 1 means that 1 beat 2 6 times.
        both-bad.csv           | Ash=Bay Ash=Cob Ash>Bay Bay=Cob Bay>Cob Cob>Ash | --skip 'tie (bothbad)' --skip both_bad
        appended.csv.gz        |                                             | bytes after the end
        stray-quotes.csv       |                                             | line 3: a quote that opens here closes on line 6
        probabilities.csv      |                                             | Oak beat Elm with 0.60 of a win
        """)
    void aFileIsRead(String name, String expected, String said) {
        check(Pairworth.read(Path.of(FOLDER, name)), expected, said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        team,opp,date,result / P,Q,2024-01-01,W / P,Z,2024-01-02,W / Q,P,2024-01-01,L | | P>Q P>Z | counted once
        team,opponent,date,result / P,Q,2024-01-01,W / Q,P,2024-01-02,L | | P>Q*2 | Line 2
        team,opponent,result / P,Q,W / Q,P,L                            | | P>Q | add --count none
        team,opponent,result,count / P,Q,W,3 / Q,P,L,3                  | | P>Q*3 | head the sides
        team,opponent,result,round / P,Q,W,1 / Q,P,L,2                  | | P>Q*2 | Line 2
        game_id,team,opp,result / 1,P,Q,W / 1,Q,P,L / 2,P,Q,W / 2,Q,P,L / 3,P,Q,W / 3,Q,P,L / 4,P,Q,W / 4,Q,P,L / 5,P,R,W / 5,R,P,W | | P>Q*4 P>R R>P | the two rows of 1 game contradict
        team,opponent,result / P,Q,W / Q,P,L                            | count=none | P>Q*2 | Line 2
        team,opponent,venue,result / P,Q,Home,W / Q,P,Home,L            | | P>Q@P P>Q@Q | Line 2
        team,opponent,venue,result / P,Q,Home,W / Q,P,Away,L            | | P>Q@P | counted once
        Tm,Opp,W/L,Win,Loss / P,Q,W,Cole,Sale / P,R,L,Gray,Cole         | | P>Q R>P | 'W/L'
        a,b,answer,won / P,Q,a1,1 / P,Q,a2,1 / P,Q,a3,1 / P,Q,a4,1 / P,Q,a5,1 / P,Q,a6,1 / P,Q,a7,1 / P,Q,a8,1 / P,Q,a9,1 / P,Q,b1,1 / P,Q,b2,1 / P,Q,b3,0 | | P>Q*11 Q>P | 'won'
        first,second,outcome / P,Q,first / Q,P,second                   | | P>Q*2 | Line 2
        judge,player,opponent,result / j,P,Q,W / j,Q,P,L                | | j:P>Q*2 | Line 2
        team,,opponent,result / P,@,Q,W / P,,R,L / P,N,S,W              | | P>Q@Q P>S R>P@P | column 2 says who was at home
        home,away,home_goals,away_goals,winner / P,Q,2,0,away / Q,R,1,1,home | | Q>P@P Q>R@Q | line 2: 'winner' gives the win to the side with the lower
        home,away,home_goals,away_goals,margin / P,Q,2,0,5              | | P>Q@P | 'margin' is not the difference
        home,away,home_sets,away_sets,home_points,away_points / P,Q,2,1,50,55 | | P>Q@P | 'home_points' and 'away_points' could be the scores too
        item_a,item_b,left,right,winner / P,Q,Q,P,left                  | | Q>P | 'left' and 'right'
        a,b,rank_a,rank_b / P,Q,1,2 | first_score=rank_a second_score=rank_b | P>Q | the lower of
        a,b,preference / P,Q,0.25                                       | levels=1..0 | P>Q*0.75 Q>P*0.25 | 0 = all for first
        model_1,model_2,preference / P,Q,1.75                           | | P>Q*0.25 Q>P*0.75 | Q beat P with 0.75
        a,b,outcome / P,Q,75% / P,R,0%                                  | | P>Q*0.75 Q>P*0.25 R>P | 100 = all for first
        a,b,verdict / P,Q,[[B<A]] / P,R,[[A<<B]]                        | | P>Q R>>P | Line 2
        method_a,level_a,method_b,level_b,winner / P,1,P,2,a / P,1,Q,1,b | | Q>P | --first method_a+level_a --second method_b+level_b
        method_a,level_a,method_b,level_b,winner / P,1,P,2,a | first=method_a+level_a second=method_b+level_b | P 1>P 2 | 'method_a' with 'level_a'
        winner,loser,year / P,Q,2020 / P,R,2021 / P,S,2022 / P,T,       | where=year>2020 | P>R P>S | left out 2 of 4 rows
        winner,loser,year / P,Q,2020 / P,R,2021.0 / P,S,2022            | where=year=2021&year=2022&loser!=s | P>R | left out 2 of 3 rows
        winner,loser,date / P,Q,31.12.2020 / P,R,1.1.2021 / P,S,1.2.2021 | where=date>2020&date<=2021-01 | P>R | left out 2
        winner,loser,fee / P,Q,$9 / P,R,$10                             | where=fee<10 | P>Q | left out 1
        winner,loser,valid / P,Q,1 / P,R,0                              | where=valid!= | P>Q P>R | has no effect
        date,winner,loser / 01/02/2024,P,Q                              | | P>Q | Only a model with time
        winner,loser / '=C2,#1                                          | | =C2>#1 | Line 2
        id,Q1: which?,Q2: which?,Q3: which? / a,P,P,Q / b,Q,R,R / c,P,P,R / d,P,P,R | | a:P>Q a:P>R a:Q>R b:Q>P b:R>P b:R>Q c:P>Q c:P>R c:R>Q d:P>Q d:P>R d:R>Q | a survey
        id,Do you prefer P or Q?,Do you prefer Q or R?,Do you prefer R or P? / a,P,Q,R | | a:P>Q a:Q>R a:R>P | a survey
        team,opp,date,result / P,Q,2024-01-01,W / Q,P,2024-01-02,L / P,Q,2024-01-03,W / Q,P,2024-01-03,L / P,Q,2024-01-04,L / Q,P,2024-01-04,W / P,Q,2024-01-04,W / Q,P,2024-01-04,L / P,Q,2024-01-05,W / Q,P,2024-01-05,L | | P>Q*5 Q>P | counted once
        team,opp,date,result / P,Q,2024-01-01,W / P,Q,2024-01-03,W / Q,P,2024-01-03,L / P,Q,2024-01-05,W / Q,P,2024-01-05,L / P,Q,2024-01-06,W | | P>Q*6 | All were counted
        date,team1,team2,score1,score2 / 2024-01-01,P,Q,2,1 / 2024-01-01,Q,P,1,2 / 2024-01-02,P,Q,2,1 / 2024-01-02,Q,P,1,2 | | P>Q*4 | All were counted
        game_id,team_name,opponent_team_name,team_score,opponent_team_score / 1,P,Q,2,1 / 1,Q,P,1,2 | | P>Q | counted once
        Winner,Loser,WPts,LPts / P,Q,900,745 / Q,R,745,745 / R,P,745,900 | | P>Q Q>R R>P | 'Winner' won.
        Winner,Loser,Wsets,Lsets / P,Q,1,1                              | | P>Q | are level, and the winner was followed
        Winner/tie,,Loser/tie,,Pts,Pts / P,,Q,box,24,20 / R,@,Q,box,40,40 | | P>Q@P Q=R@Q | unless the scores are level
        Winner,Pts,Loser,Pts / P,3,Q,2 / P,,Q,                          | | P>Q*2 | add --where '2!='
        Winner,Pts,Loser,Pts / P,3,Q,2 / P,,Q,                          | where=2!= | P>Q | left out 1
        winner,loser / (1) P,Q / Q,P                                    | | (1) P>Q Q>P | look alike
        season,winner,loser / 2011-12,P,Q / 2019-20,P,R / 2020-21,P,S   | where=season!=2019-20 | P>Q P>S | left out 1
        season,winner,loser / 2011-12,P,Q / 2019-20,P,R / 2020-21,P,S   | where=season>2011-12&season<2020 | P>R | left out 2
        White,Black,Result / P,Q,1-0                                    | first=Black second=White | P>Q | P beat Q
        a,b,loser / P,Q,Q / Q,R,Q                                       | outcome=loser | P>Q R>Q | the loser's name
        a,b,worse / P,Q,b                                               | outcome=worse | P>Q | P beat Q
        team,opponent,result,is_home / P,Q,W,1 / P,R,L,0                | | P>Q@P R>P@R | where false, the opponent
        away_team,away_score,home_team,home_score,away_qb_name,home_qb_name / P,1,Q,2,x,y | | Q>P@Q | 'home_team'
        home_team,away_team,winner,home_team_name,away_team_name / Big P,Big Q,Big P,P,Q | | Big P>Big Q@Big P | 'home_team'
        team_id,fran_id,pts,opp_id,opp_fran,opp_pts,game_result / P,x,66,Q,y,68,L | | Q>P | 'game_result'
        id,Which is worse: P or Q?,Which is worse: Q or R?,Which is worse: R or P? / a,P,Q,R | | a:P>Q a:Q>R a:R>P | the worse of two
        Status,ResponseId,DistributionChannel,Q1 / Response Type,Response ID,Distribution Channel,P vs Q / 1,a,preview,Q / 0,b,anonymous,P | | b:P>Q | marks as invalid
        [White "P"] / [Black "Q"] / [Result "1-0"] / 1. e4 {a 1-0 / [White "R"] / [Black "Q"] / [Result "1-0"] / 1. e4 {b} | | P>Q | line 4: the comment that begins here holds
        team,opponent,venue,result / P,Q,Home,W / P,R,Away,W / P,S,Hmoe,W | | P>Q P>R P>S | line 4: 'Hmoe' under 'venue'
        Status,ResponseId,Q1 / Response Type,Response ID,Pick one. - P vs Q / Survey Preview,a,Q / IP Address,b,P | | b:P>Q | 'Response Type' marks as invalid
        """)
    void aLayoutIsRead(String lines, String options, String expected, String said) throws IOException {
        check(Pairworth.read(Samples.write(folder, lines), Samples.options(options)), expected, said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {"winner":{"0":"P","1":"Q"},"loser":{"0":"Q","1":"R"}}                          | P>Q Q>R
        {"0":{"winner":"P","loser":"Q"},"1":{"winner":"Q","loser":"R"}}                 | P>Q Q>R
        {"columns":["winner","loser"],"index":[0,1],"data":[["P","Q"],["Q","R"]]}       | P>Q Q>R
        {"winner":["P","Q"],"loser":["Q","R"]}                                          | P>Q Q>R
        {"teams":[{"name":"P"},{"name":"Q"}],"games":[{"winner":"P","loser":"Q"}]}      | P>Q
        {"rounds":[{"n":1,"games":[{"winner":"P","loser":"Q"}]},{"n":2,"games":[{"winner":"Q","loser":"R"}]}]} | P>Q Q>R
        [{"home":{"name":"P","score":1},"away":{"name":"Q","score":2}}]                 | Q>P@P
        [{"players":["P","Q"],"score":[3,1]},{"players":["P","R"],"score":null}]        | P>Q
        [White "P"] / [Black "Q"] / [Annotator "x"] / 1. e4 {a / [White "Z"] note} (1. d4) e5 ; {open / 0-1 / [White "P"][Black "R"][Result "*"] * | Q>P
        % x / [White "P \\"p\\""] / [Black "Q"] / [Result "1/2-1/2"] / [WhiteTeam "S"] / [BlackTeam "T"] / [White "?"] / [Black "Q"] / [Result "1-0"] | P "p"=Q
        """)
    void aContainerIsRead(String lines, String expected) throws IOException {
        check(Pairworth.read(Samples.write(folder, lines)), expected, "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        error-cells.xlsx     | line 2: '#N/A' is a spreadsheet's error
        uncalculated.xlsx    | line 3: '=C2' is a formula
        `# DATA TYPE: cat / 1: {1},{2}` | PrefLib
        indexed.json         | separate lists 'models', 'X' and 'Y'
        votes-brotli.parquet | compressed with BROTLI
        winner,loser / P,Q / #REF!,Q                         | line 3: '#REF!'
        winner,loser / P,=VLOOKUP(A1)                        | line 2: '=VLOOKUP(A1)' is a formula
        a,b,preference / P,Q,0.25 / P,R,0.9                  | --levels 0..1 Line 2 means that Q beat P with 0.75 of a win. --levels 1..0 Line 2 means that P beat Q with
        player0,player1,result / P,Q,1 / P,R,0               | --levels 0,1 Line 2 means that P beat Q.
        a,b,choice / P,Q,1 / P,R,0 / Q,R,2                   | --levels 2,0,1 Line 2 means that P beat Q.
        {"P":{"Q":3},"Q":{"P":1}}                            | whether the outer or the inner name won
        game_id,team_name,wl / 1,P,W / 1,Q,L / 2,P,L / 2,R,W | --event game_id --outcome wl The event that begins on line 2 means that P > Q.
        [["P","Q","1-0"],["R","P","0-1"],["Q","R","1/2-1/2"],["R","Q","1-0"]] | --no-header
        <!DOCTYPE html> / <a href="x>                        | a web page
        version https://git-lfs.example / size 12            | Git LFS
        [White "P"] / [Black "Q"] / 1. e4 {never closed      | line 3: the comment that begins here
        [White "P"] / [Black "Q                              | line 2: this is not a whole tag
        """)
    void aRefusalNamesTheCause(String nameOrLines, String cause) throws IOException {
        Path file = nameOrLines.matches("[-\\w]+\\.\\w+")
                ? Path.of(FOLDER, nameOrLines)
                : Samples.write(folder, nameOrLines);
        assertThat(Samples.refusal(() -> Pairworth.read(file))).contains(cause);
    }

    @Test
    void aMirroredRowLeavesTheSpareColumnsToo() throws IOException {
        Path file = Samples.write(
                folder,
                "team,opp,date,result,cup / Q,P,2024-01-01,L,x / P,Q,2024-01-01,W,x / Q,P,2024-01-02,L,y / "
                        + "P,Q,2024-01-03,W,z / Q,P,2024-01-03,L,z / P,Q,2024-01-04,W,z / Q,P,2024-01-04,L,z");
        Comparisons data = Pairworth.read(
                        file, ReadOptions.defaults().withCovariates(List.of()).keepingGroupings())
                .takingUp(Set.of("cup"));
        assertThat(IntStream.range(0, data.size())
                        .mapToObj(data::get)
                        .map(row -> row.first() + row.covariates().get("cup") + row.count()))
                .containsExactlyInAnyOrder("Px1.0", "Qy1.0", "Pz2.0");
    }

    @Test
    void aHeaderBeyondTheLimitIsRefusedWithTheLimit() throws IOException {
        Path file = Samples.write(folder, "note / ".repeat(40) + "winner,loser / P,Q");
        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContainingAll("line 41", "at most 30 rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iso-dates", "no-styles", "strict", "escaped-return"})
    void everyDialectOfWorkbookReadsAlike(String name) {
        Comparisons data = Pairworth.read(Path.of(FOLDER, name + ".xlsx"));
        assertThat(data.objects()).containsExactly("Coffee", "Milk", "Tea");
        assertThat(data.total()).isEqualTo(6);
        assertThat(data.get(0).covariates()).containsEntry("date", "2024-03-01");
    }

    @Test
    void gamesInLatin1NeedNoNotice() throws IOException {
        Path file = Files.writeString(
                folder.resolve("games"),
                "[White \"Réti\"]\n[Black \"Q\"]\n[Date \"1924.??.??\"]\n\n1. Nf3 1-0\n",
                StandardCharsets.ISO_8859_1);
        Comparisons data = Pairworth.read(file);
        assertThat(Samples.summary(data)).isEqualTo("Réti>Q");
        assertThat(data.get(0).covariates()).containsEntry("date", "1924-01-01");
        assertThat(data.reading().notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$1.20;($2.50);$1,000.5 | 1.20 -2.50 1000.5",
                "1,20 €;-3 €;NA | 1.20 -3 NA",
                "12%;7.5 %;3 | 12 7.5 3",
                "1 day;2 days | 1 2",
                "2 kg;3 g | 2 kg 3 g",
                "1A;2A | 1A 2A"
            })
    void numbersWithOneUnitAreNumbers(String written, String expected) throws IOException {
        String[] cells = written.split(";");
        Path file = Samples.write(
                folder,
                "object\tx / "
                        + IntStream.range(0, cells.length)
                                .mapToObj(i -> "o" + i + "\t" + cells[i])
                                .collect(Collectors.joining(" / ")));
        Column column = Pairworth.readObjects(file).columns().get("x");
        assertThat(IntStream.range(0, cells.length).mapToObj(column::text).collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "drinks.csv --model price.yaml --objects dollar-objects.csv | beta",
                "drinks.csv --model price.yaml --objects currency-objects.xlsx | beta",
                "colon.csv --model colon.yaml | c",
                "commas-in-names.csv --model thurstonian | taste.cov[a,\"b,c\"]"
            })
    void parametersHaveTheRightNames(String words, String name) {
        Run run = Run.of("fit --json --draws 20 --warmup 20 " + words.replaceAll("\\S+\\.\\w+", FOLDER + "$0"));
        assertThat(run.json().entrySet().stream()
                        .filter(each -> each.getKey().matches("/parameters/\\d+/name"))
                        .map(Map.Entry::getValue))
                .contains(name)
                .doesNotHaveDuplicates();
    }

    @Test
    void aPosteriorSaysWhoWonOrLostEverything() {
        assertThat(Run.of("fit --draws 20", FOLDER + "unbeaten.csv").err())
                .contains("Ash won every comparison, and Dun lost every one");
    }

    private static void check(Comparisons data, String expected, String said) {
        Reading reading = data.reading();
        if (expected != null) {
            assertThat(Samples.summary(data)).isEqualTo(expected);
        }
        assertThat(reading.layout() + reading.notices() + reading.warnings()).contains(said);
    }

    @Test
    void aFenceOfMarkdownIsNamed() throws IOException {
        Path file = Samples.write(folder, "```json / [{\"a\": \"b\"}] / ```");

        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContaining("a block of code in Markdown");
    }
}
