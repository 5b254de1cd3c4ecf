package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every shape of file comes to the comparisons that it means; see {@link Samples} for the notation. */
class ShapeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            first,second,outcome       | first      | second     | tie
            FIRST , Second,Outcome     | ` FIRST `  | Second     | TIE
            model_a,model_b,winner     | model_a    | model_b    | tie (bothbad)
            model_a,model_b,winner     | A          | B          | both_bad
            left,right,winner          | left       | right      | draw
            left,right,choice          | L          | R          | no preference
            white,black,result         | 1-0        | 0-1        | 1/2-1/2
            White,Black,Result         | 1–0        | 0–1        | ½-½
            white,black,winner         | white      | black      | draw
            white,black,score          | 1          | 0          | 0.5
            player1,player2,result     | 1.0        | 0.0        | "0,5"
            team_1,team_2,result       | 1          | 2          | X
            model_x,model_y,winner     | 1          | 2          | x
            item_a,item_b,outcome      | 1          | -1         | 0
            item_a,item_b,a_wins       | true       | FALSE      | tie
            item_a,item_b,is_b_chosen  | no         | yes        | tie
            item_a,item_b,b_won        | 0          | 1          | 0.5
            player,opponent,result     | W          | L          | D
            player,opponent,result     | 3:1        | 0 - 2      | 2-2
            wine_a,wine_b,preferred    | P          | r          | tie
            """)
    void aVerdictInAnyCoding(String header, String first, String second, String tie) throws IOException {
        assertThat(read(header + " / P,Q," + first + " / Q,R," + second + " / P,R," + tie, null))
                .isEqualTo("P=R P>Q R>Q");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            winner,loser / P,Q / P,Q / R,P                                            |                          | P>Q*2 R>P
            loser_name,winner_id,loser_id,winner_name,score / Q,1,2,P,6-4 6-3         |                          | P>Q
            candidate_chosen,candidate_not_chosen / P,Q                               |                          | P>Q
            rejected,chosen,annotator / P,Q,ann                                       |                          | ann:Q>P
            winner,loser,draw / P,Q,no / P,R,yes                                      |                          | P=R P>Q
            winner,loser,winner_score,loser_score / P,Q,2,1 / P,R,1,1                 |                          | P=R P>Q
            winner;loser;winner_score;loser_score / P;Q;2,5;½ / P;R;1,5;1½            |                          | P=R P>Q
            WTeamID,LTeamID,WLoc / 11,12,A / 12,13,N                                  |                          | 11>12@12 12>13
            P,Q / Q,R                                                                 | no-header                | P>Q Q>R
            P,Q,second / Q,R,tie                                                      | no-header                | Q=R Q>P
            7,P,Q / 8,Q,R                                                             | no-header winner=3 loser=2 | Q>P R>Q
            model_x,model_y,worker,winner,left,right / 1,2,9,right,P,Q                |                          | 9:Q>P
            HomeTeam,AwayTeam,FTHG,FTAG,FTR,Referee / P,Q,0,1,A,x / Q,R,1,1,D,y       |                          | Q=R@Q Q>P@P
            HomeTeam,AwayTeam,FTHG,FTAG / P,Q,0,1                                     |                          | Q>P@P
            home,away,result / P,Q,H / Q,R,Away win                                   |                          | P>Q@P R>Q@Q
            home,away,winner,loser / P,Q,Q,P                                          |                          | Q>P@P
            away,home,away_score,home_score,neutral / P,Q,10,9,FALSE / Q,R,2,2,TRUE   |                          | P>Q@Q Q=R
            team1,team2,score1,score2,neutral / P,Q,1,0,0 / Q,R,1,0,1                 |                          | P>Q@P Q>R
            home,away,home_score,away_score / P,Q,1,0                                 | first=away second=home   | P>Q@P
            home,away,home_score,away_score / P,Q,1,0                                 | at_home=none             | P>Q
            model_a,model_b,winner / P,Q,model_a / Q,R,model_b                        | first=model_b second=model_a | P>Q R>Q
            first,second,outcome,home / P,Q,first,Q / Q,R,first,neither               |                          | P>Q@Q Q>R
            first,second,outcome / P,Q,2 / Q,R,-1 / P,R,0                             |                          | P=R P>>Q R>Q
            first,second,outcome / P,Q,2 / Q,R,0 / P,R,1                              | levels=0,1,2             | P=R P>Q R>Q
            first,second,outcome / P,Q,1 / Q,R,3                                      | levels=1,2,3,4           | Q>>P Q>R
            a,b,answer / P,Q,A-much / Q,R,B-bit                                       | levels=A-much,A-bit,B-bit,B-much | P>>Q R>Q
            first,second,outcome / P,Q,first / Q,R,void                               | skip=void                | P>Q
            item1,item2,winner / 1,2,2 / 2,1,2                                        | levels=names             | 2>1*2
            item_a,item_b,winner / A,B,B / C,A,A / B,C,C                              |                          | A>C B>A C>B
            x,y,z,who,k / P,Q,first,ann,3                                             | first=x second=y outcome=z judge=who count=k | ann:P>Q*3
            first,second,outcome,n / P,Q,first,4 / Q,R,first,0 / P,R,tie,0.5          |                          | P=R*0.5 P>Q*4
            n,first,second,outcome / 1,P,Q,first / 2,P,Q,first / 3,P,Q,first          |                          | P>Q*3
            row,col,win,loss,tie / 1,2,2,0.5,7                                        |                          | 1=2*7 1>2*2 2>1*0.5
            player1,player2,win1,win2 / P,Q,3,                                        |                          | P>Q*3
            model_a,model_b,winner_model_a,winner_model_b,winner_tie / P,Q,0,0,1      |                          | P=Q
            first;second;wins;ties;losses / P;Q;1,5;0;1.200,5                         |                          | P>Q*1.5 Q>P*1200.5
            first;second;wins;losses / P;Q;1.200;3                                    | decimal=COMMA            | P>Q*1200 Q>P*3
            ,P,Q,R / R,1,0,- / P,x,2, / Q,3,9,4                                       |                          | P>Q*2 Q>P*3 Q>R*4 R>P
            P,Q,team,remark / 0,2,P,ok / 1,0,Q,                                       |                          | P>Q*2 Q>P
            outcome,first,second / first,1,2 / second,2,3                             |                          | 1>2 3>2
            team,P,Q,Total / P,0,2,2 / Q,1,0,1 / Total,1,2,3                          |                          | P>Q*2 Q>P
            "P" "Q" / "P" 0 2 / "Q" 1 0                                               |                          | P>Q*2 Q>P
            P,Q,R / 0,1,0 / 0,0,2 / 3,0,0                                             |                          | P>Q Q>R*2 R>P*3
            id,age,P vs Q,P vs. R / ann,30,Q,tie / bob,40,,P                          |                          | ann:P=R ann:Q>P bob:P>R
            judge,start_time,P_Q,P_R,Q_R,R_S / ann,9,1,-1,0,1                         |                          | ann:P>Q ann:Q=R ann:R>P ann:R>S
            g-4-c-2,g-4-l-3,c-2-l-3 / first,second,first                              |                          | line 2:c-2>l-3 line 2:g-4>c-2 line 2:l-3>g-4
            judge,first,second,outcome / ann,P,Q,first / ,P,Q,first / ,P,Q,first      |                          | (unnamed 1):P>Q (unnamed 2):P>Q ann:P>Q
            winner,loser / 007,7 / 86.1,86.10 / NA,007                                |                          | 007>7 86.1>86.10 NA>007
            first,second,winner / NA,Q,NA / P,Q,NA / P,Q,Q                            |                          | NA>Q Q>P
            winner,loser / Paris,Q / PARIS,Q / Q, Paris                               |                          | Paris>Q*2 Q>Paris
            winner,loser / Paris,PARIS                                                | keep-case                | Paris>PARIS
            Cats vs dogs /  / Season 2024, spring / ,, / winner,loser,x / P,Q,1 / ,,  |                          | P>Q
            winner,loser / P,Q / winner,loser / Q,R                                   |                          | P>Q Q>R
            """)
    void aShape(String lines, String flags, String expected) throws IOException {
        assertThat(read(lines, flags)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            first,second,outcome / P,Q,first / Q,R,abandoned          |   | 3 | 'abandoned' is not understood. Correct it, or list the verdicts with --levels
            first,second,outcome / P,Q,first / Q,R,???                |   | 3 | --skip '???'
            first,second,outcome / P,Q,0 / Q,R,1 / P,R,2              |   | 2 | --levels 0,1,2
            first,second,outcome / P,Q,1 / Q,R,5 / P,R,3              |   | 3 | --levels 1,2,3,4,5 Line 2 means that Q beat P
            first,second,outcome / P,Q,1 / Q,R,0 / P,R,7.7            |   | 4 | '7.7'
            left,right,choice / P,Q,1 / Q,R,0                         |   | 2 | --levels 0,1
            first,second,winner / P,Q,P / Q,R,R / Q,R,P               |   | 4 | 'P' names neither 'Q' nor 'R'
            first,second,winner / P,Q,P / D,R,R / Q,R,D               |   | 4 | 'D' names neither
            item1,item2,winner / 1,2,2 / 2,1,2                        |   | 3 | --levels names
            first,second,outcome / P,Q,good                           | levels=lost,won | 2 | not among the --levels
            date,winner,loser / 01/01/2024,P,Q / 01/02/2024,P,Q       | keep=date | 3 | '01/02/2024' may have the day or the month first
            date,winner,loser / 13/01/2024,P,Q / 01/14/2024,P,Q       | date=date | 3 | '01/14/2024' under 'date' is not a date like the others
            home,away,home_score,away_score / P,Q,1,                  |   | 2 | 'away_score' is missing
            home,away,home_score,away_score / P,Q,1,w/o               |   | 2 | 'w/o' under 'away_score' is not a number
            home,away,result,neutral / P,Q,H,maybe                    |   | 2 | --neutral none
            first,second,outcome,home / P,Q,first,2                   |   | 2 | --at-home none
            first,second,outcome,count / P,Q,first,-1                 |   | 2 | cannot be a count
            first,second,outcome,count / P,Q,first,                   |   | 2 | the count under 'count' is missing
            first,second,outcome,count / P,Q,first,"1,234"            |   | 2 | --decimal point Line 2 means that P beat Q 1,234 times. --decimal comma
            first,second,outcome / P,Q,first / Paris, FR,Q,first      |   | 3 | 4 values for 3 columns
            first,second,outcome / P,Q,first / ,Q,first               |   | 3 | lacks the name of the first side
            first,second,outcome / P,Q,first / "Q,R,first / P,R,first |   | 3 | not closed properly
            first,second,outcome,outcome / P,Q,first,second           |   | 1 | two columns called 'outcome'
            first,second,verdikt / P,Q,first / Q,P,second             |   | 1 | --outcome verdikt
            first,second,outcome / P,Q,first                          | judge=juge | 1 | no such column
            item_a,item_b,left,right,winner / P,Q,Q,P,P               |   | 1 | --first item_a --second item_b Line 2
            P,Q,3 / Q,R,2                                             |   | 1 | --no-header --winner 1 --loser 2 Line 1 means that P beat Q
            P,Q / Q,R                                                 | winner=1 loser=2 | 1 | --no-header Line 1 means that P beat Q
            winner,loser / P,Q / tie,Q                                |   | 3 | does not say who met
            ,P,Q,R / P,0,1,2 / Q,1,0,2 / S,1,1,0                      |   | 4 | the row 'S' has no column
            """)
    void doubtIsAnErrorWithTheLineAndTheRemedy(String lines, String flags, int line, String message) {
        assertThat(Samples.refusal(() -> read(lines, flags))).contains("data.csv, line " + line + ": ", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-04                | 2024-03-25 |
            2024/3/4                  | 2024/3/25  |
            20240304                  | 20240325   |
            04/03/2024                | 25/03/2024 |
            3/4/24                    | 3/25/24    |
            4.3.2024 18:30            | 25.3.2024  |
            03/04/2024                | 03/05/2024 | order=MDY
            4 March 2024              | 5-Mar-24   |
            "Monday, Mar 4th, 2024"   | Sept 5 2024 |
            2024-03-04T23:30:00-05:00 |            |
            45355                     | 45356      |
            1709553600                | 1709553600000 |
            """)
    void aDateInAnySpelling(String fourthOfMarch, String another, String flags) throws IOException {
        Path file = Samples.write(
                folder, "Date,winner,loser / " + fourthOfMarch + ",P,Q / " + Objects.toString(another, "") + ",Q,R");
        Comparisons data = Pairworth.read(file, Samples.options(flags).withCovariates(Set.of("date")));
        assertThat(data.get(0).covariates().values()).containsExactly("2024-03-04");
    }

    @Test
    void whatIsSkippedOrMergedIsSaid() throws IOException {
        Reading reading = Pairworth.read(Samples.write(
                        folder, "home,away,home_goals,away_goals / P,Q,1,0 / P,q,2,0 / Q,P,NA,NA / Q,R,, / R,R,1,1"))
                .reading();
        assertThat(reading.skippedInWords()).isEqualTo("Skipped: 2 unplayed and 1 self-compared.");
        assertThat(String.join(" ", reading.notices())).contains("'q' into 'Q'", "--keep-case", "'R' is named");
    }

    @Test
    void namesThatLookAlikeAreKeptApartWithANotice() throws IOException {
        Comparisons data =
                Pairworth.read(Samples.write(folder, "winner,loser,ground / O'Neil,86.1,Clay / O’Neil,861,clay"));
        assertThat(data.objects()).hasSize(4);
        assertThat(data.reading().notices())
                .singleElement()
                .asString()
                .contains("'O'Neil' / 'O’Neil'")
                .doesNotContain("861");
        assertThat(data.get(0).covariates()).isEqualTo(data.get(1).covariates()).containsEntry("ground", "clay");
    }

    @Test
    void namesAreTrimmedAndComposed() throws IOException {
        assertThat(read("winner,loser / Zo\u00eb,New\u00a0York / Zoe\u0308\u200b,  New  York ", null))
                .isEqualTo("Zoë>New York*2");
    }

    @Test
    void columnsOfEachSideBecomeOneCovariate() throws IOException {
        Path file = Samples.write(folder, "loser_rank_points;Winner;Loser;winner_rank_points;wind / 1,5;P;Q;2,25;3");
        assertThat(Pairworth.read(file, Samples.options("keep=rank_points"))
                        .get(0)
                        .covariates())
                .isEqualTo(Map.of("first_rank_points", "2.25", "second_rank_points", "1.5"));
    }

    @Test
    void aSurveysOtherColumnsDescribeItsJudges() throws IOException {
        Table judges = Pairworth.read(Samples.write(folder, "id,age,P vs Q / ann,30,P / bob,41,Q"))
                .judgeTable();
        assertThat(judges.columns().get("age").number(judges.row("bob"))).isEqualTo(41);
    }

    private String read(String lines, String flags) throws IOException {
        return Samples.summary(Pairworth.read(Samples.write(folder, lines), Samples.options(flags)));
    }
}
