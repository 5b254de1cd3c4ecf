package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Reading;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a file, its options, and what should come of it. */
class RankingShapeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        race,driver,place / 1,P,2 / 1,Q,1 / 1,R,3 / 2,P,1 / 2,S,2 / 2,R,2 | | Q>P>R P>R=S | begins on line 2 means that Q > P > R
        race,driver,place / 1,P,1 / 2,P,3 / 1,Q,2 / 2,Q,1 / 1,R,3 / 2,R,2 | | P>Q>R Q>R>P |
        race,driver,place / 1,P,1 / 1,Q,2 / 1,R,3 / 2,S,1 / 2,P,2 | unlisted=below | P>Q>R>S S>P>Q=R | not listed share the last place
        race,golfer,pos / 1,P,1st / 1,Q,T2 / 1,R,=2 / 1,S,4. | | P>Q=R>S |
        race,driver,place / 1,P,0 / 1,Q,1 / 1,R,2 | | P>Q>R |
        race,driver,place / 1,P,DNF / 1,Q,1 / 1,R,DQ / 1,S,DNS / 1,T,2 | | Q>T>P=R | 1 with 'DNF' and 1 with 'DQ'
        race,driver,place / 1,P,3 / 1,Q,1 / 1,S,DNS / 1,T,2 | | Q>T>P | Left out of their events: 1 with 'DNS'
        race,driver,place / 1,P,3 / 1,Q,1 / 1,S,DNF / 1,T,2 | skip=dnf | Q>T>P | 'S' is named but in no ranking
        race,driver,place / 1,P, / 1,Q,1 / 1,R,2 | | Q>R>P | empty 1 time; those share the last place
        race,driver,place / 1,P, / 1,Q,1 / 1,R,2 / 1,S,3 | unlisted=absent | Q>R>S | were left out
        race,driver,place,status / 1,P,,DNS / 1,Q,1,ok / 1,R,2,ok / 1,S,,DNF | | Q>R>S |
        heat,runner,time / 1,P,1:02.5 / 1,Q,59.9 / 1,R,1:00:00 | | Q>P>R | lowest best
        game,player,score / 1,P,7 / 1,Q,-2 / 1,R,30 | best=high | R>P>Q | highest best
        game,player,score / 1,P,7 / 1,Q,-2 / 1,R,DNF | best=low | Q>P>R |
        game,player,medal / 1,P,none / 1,Q,gold / 1,R,silver | outcome=medal levels=none,silver,gold | Q>R>P |
        season,race,driver,place / 1,1,P,1 / 1,1,Q,2 / 1,1,R,3 / 2,1,R,1 / 2,1,Q,2 / 2,1,P,3 | | P>Q>R R>Q>P |
        id,block,issue,value / 7,1,P,-1 / 7,1,Q,0 / 7,1,R,1 / 7,1,S,0 / 8,1,P,1 / 8,1,Q,-1 / 8,1,R,0 | | 7:R>Q=S>P 8:P>R>Q | judges are in 'id'
        id,block,issue,value / 7,1,P,-1 / 7,1,Q,0 / 7,1,R,1 / 8,1,P,-1 / 8,1,Q,0 / 8,1,R,1 | judge=none | R>Q>P*2 |
        respondent,task,item,best,worst / a,1,P,0,1 / a,1,Q,1,0 / a,1,R,0,0 / a,1,S,0,0 | | a:Q>R=S>P |
        respondent,task,item,best,worst / a,1,P,Q,P / a,1,Q,Q,P / a,1,R,Q,P | | a:Q>R>P |
        respondent,set,item,answer / a,1,P,least / a,1,Q, / a,1,R,most | | a:R>Q>P |
        individual,mode,choice,time / 1,air,no,9 / 1,bus,yes,50 / 1,car,no,30 / 2,air,no,9 / 2,bus,no,50 / 2,car,no,30 | | 1:bus>air=car | 1 unanswered
        chid,alt,choice / 1,1,3 / 1,2,3 / 1,3,3 / 2,1,1 / 2,2,1 / 2,3,1 | | 3>1=2 1>2=3 |
        id,task,concept,position,response / 1,1,P,1,0 / 1,1,Q,2,0 / 1,1,R,3,1 | | 1:R>P=Q |
        voter,candidate,rank / a,P,1 / a,Q,2 / b,R,1 | unlisted=below | a:P>Q>R b:R>P=Q |
        race,driver,place,count / 1,P,1,3 / 1,Q,2,3 / 1,R,3,3 | | P>Q>R*3 |
        race,driver,place / 1,P,1 / 1,Q,1 / 1,R,1 / 2,P,1 / 3,Q,1 / 3,P,2 / 3,R,3 | | Q>P>R | 1 with all tied and 1 with only one alternative
        match,player,goals / 1,P,1 / 1,Q,1 / 2,P,0 / 2,Q,2 | | P=Q Q>P |
        race,driver,place / 1,Pat,1 / 1,Q,2 / 1,R,3 / 2,PAT,1 / 2,Q,2 / 2,R,3 / 3,Pat,2 / 3,R,1 | | Pat>Q>R*2 R>Pat | Merged names
        race,driver,place / Spa,P,1 / SPA,Q,2 / Spa,R,3 / Spa,S,4 | | P>Q>R>S |
        race,driver,place / Spa,P,1 / Spa.,Q,2 / Spa,R,3 / Spa,S,4 | | P>R>S | line 3: no other row is in this row's event
        race,driver,place / 1,p,1 / 1,P,2 / 1,R,3 | keep-case | p>P>R |
        race,driver,place,wet / 1,P,1,y / 1,Q,2,y / 1,R,3,y / 2,R,1,n / 2,Q,2,n | where=wet=y | P>Q>R | left out 2 of 5 rows
        race,crew,place / 1,Q+P,1 / 1,R+S,3 / 1,T,2 | teams=+ | P+Q>T>R+S |
        match,team,player,place / 1,x,P,2 / 1,x,Q,2 / 1,y,R,1 / 1,z,S,3 / 1,z,T,3 | | R>P+Q>S+T | teams are in 'team'
        race,driver,team,place / 1,P,x,1 / 1,Q,x,3 / 1,R,y,2 | | P>R>Q |
        lauf,wer,platz / 1,P,2 / 1,Q,1 / 1,R,3 | event=lauf alternative=wer outcome=platz best=low | Q>P>R |
        1,P,2 / 1,Q,1 / 1,R,3 | no-header event=1 alternative=2 outcome=3 best=low | Q>P>R |
        Results / race,driver,place / 1,P,2 / 1,Q,1 / 1,R,3 | | Q>P>R | The header is on line 2
        task,item / 1,R / 1,P / 1,Q / 2,S / 2,P | design | P>Q>R P>S | each 'item' in each 'task'
        race,driver,place / 1,P,2 / 1,Q,1 / 1,R,3 | best=first skip=x | Q>P>R | --best has no effect
        """)
    void aLongFileIsRead(String lines, String options, String expected, String said) throws IOException {
        check(lines, options, expected, said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        first,second,third,count / P,Q,R,3 / R,P,Q,1 / Q,P,R,0 | | P>Q>R*3 R>P>Q | Line 2 means that P > Q > R, 3 times
        1st,2nd,3rd / P,Q,R / R,P,Q | | P>Q>R R>P>Q |
        gold,silver,bronze / P,Q,R / S,P,Q | unlisted=absent | P>Q>R S>P>Q |
        first,second,third / 2,3,1 / 1,3,2 | | 2>3>1 1>3>2 |
        voter,choice1,choice2,choice3 / a,P,Q,R / b,R,, / c,,, | unlisted=below | a:P>Q>R b:R>P=Q | 1 unanswered
        voter,choice1,choice2,choice3 / a,P,Q,R / ,R,skipped,P | unlisted=absent skip=skipped | a:P>Q>R (unnamed 1):R>P | No judge is named
        choice1,choice2,choice3 / 12,30,7 / 7,12,30 | | 12>30>7 7>12>30 |
        rank1,rank2,rank3 / 2,3,1 / 1,2,3 | best=first | 2>3>1 1>2>3 |
        V1,V2,V3 / 2,3,1 / 1,2,3 | best=low | V3>V1>V2 V1>V2>V3 |
        top,middle,bottom / P,Q,R / R,P,Q | best=first | P>Q>R R>P>Q |
        P,Q,R,S / R,P,S,Q | no-header best=first | P>Q>R>S R>P>S>Q |
        judge,x,y,z / a,1,2,3 / b,2,1,3 / c,1,3,2 | | a:x>y>z b:y>x>z c:x>z>y | the places are in 'x' to 'z'
        judge,A,B,C / x,2,3,1 / y,1,1,3 | | x:C>A>B y:A=B>C | the places are in 'A' to 'C'
        Tea,Milk,Soda,n / 2,3,1,7 / 1.5,1.5,3,2 | | Soda>Tea>Milk*7 Milk=Tea>Soda*2 |
        sex,Tea,Milk,Soda,age / 1,2,3,1,2 / 2,1,3,2,1 / 1,3,1,2,3 | | Soda>Tea>Milk Tea>Soda>Milk Milk>Soda>Tea |
        Tea,Milk,Soda / 2,3,1 / 1,2,3 | best=high | Milk>Tea>Soda Soda>Milk>Tea |
        Tea,Milk,Soda / 2,,1 / 1,0,0 | unlisted=below | Soda>Tea>Milk Tea>Milk=Soda |
        Tea,Milk,Soda,Beer / 2,,1,3 / 1,2,0,0 | unlisted=absent | Soda>Tea>Beer Tea>Milk |
        P,Q,R,S / 2,DNS,1,DNF / 1,2,3,4 | | R>P>S P>Q>R>S |
        Rank these [Tea],Rank these [Milk],Rank these [Soda] / 2,3,1 | | Soda>Tea>Milk |
        rank_tea,rank_milk,rank_soda / 2,3,1 | | soda>tea>milk |
        judge,Tea,Milk,Soda / x,7.5,9,2 / y,8,8,30 | best=high | x:Milk>Tea>Soda y:Soda>Milk=Tea |
        system1Id,system2Id,system3Id,system1rank,system2rank,system3rank / P,Q,R,2,1,2 / R,S,P,3,1,2 | | Q>P=R S>P>R |
        player1,player2,player3,score1,score2,score3 / P,Q,R,5,9,1 / R,P,,3,4, | best=high | Q>P>R P>R |
        option1,option2,option3,choice / P,Q,R,R / R,P,S,P | | R>P=Q P>R=S | by name
        option1,option2,option3,choice / P,Q,R,3 / R,P,S,2 / Q,P,S,1 | | R>P=Q P>R=S Q>P=S | by position
        item1,item2,item3,item4,best,worst / P,Q,R,S,B,A / P,Q,R,S,,D | | Q>R=S>P P=Q=R>S |
        item1,item2,item3,best,worst / P,Q,R,1,2 / Q,R,P,3,1 / R,P,Q,2,3 | | P>R>Q*3 | by position
        item1,item2,item3,best,worst / 2,3,1,1,2 | levels=names | 1>3>2 |
        item1,item2,item3,best,worst / 2,3,1,1,2 | levels=positions | 2>1>3 |
        choice,cost_car,cost_bus,cost_air,av_car,av_bus,av_air / 3,1,2,3,1,1,1 / 2,1,2,3,0,1,1 | | air>bus=car bus>air |
        mode,price.beach,price.pier,price.boat / pier,1,2,3 | | pier>beach=boat |
        variety_a,variety_b,variety_c,best,worst,var_a,var_b,var_c / P,Q,R,C,A,Worse,,Better / Q,R,P,A,B,,, | | line 2:R>Q>P line 2:Local>P line 2:R>Local line 3:Q>P>R | add --outcome none
        variety_a,variety_b,variety_c,best,worst,var_a,var_b,var_c / P,Q,R,C,A,Worse,Worse,Better / Q,R,P,A,B,,, | outcome=none judge=none | R>Q>P Q>P>R | were left out
        id,q1_item1,q1_item2,q1_item3,q1_best,q1_worst,q2_item1,q2_item2,q2_item3,q2_best,q2_worst / a,P,Q,R,2,1,S,P,Q,1,3 | | a:Q>R>P a:S>P>Q |
        id,T1_1,T1_2,T1_3,T1_4,T2_1,T2_2,T2_3,T2_4 / a,1,0,-1,,,-1,0,1 | | a:1>2>3 a:4>3>2 |
        item1,item2,item3 / R,P,Q / S,Q,P | design unlisted=absent | P>Q>R P>Q>S | lists objects in
        """)
    void aWideFileIsRead(String lines, String options, String expected, String said) throws IOException {
        check(lines, options, expected, said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        A > B = C / C > A > B / A > B = C / B = A > C / C > B > A | | A>B=C*2 C>A>B A=B>C C>B>A | Line 1 means that A > B = C
        A>B>C / B>A=C | | A>B>C B>A=C |
        A > B > C | | A>B>C |
        ranking / Green tea > Milk > Soda / Soda > Green tea = Milk | | Green tea>Milk>Soda Soda>Green tea=Milk |
        `# ballots / 12: A > B > C / 3: C / B` | unlisted=below | A>B>C*12 C>A=B*3 B>A=C |
        Ash, J > Elm, K > Fir, L / Elm, K > Ash, J > Fir, L | | Ash, J>Elm, K>Fir, L Elm, K>Ash, J>Fir, L |
        judge,ranking,count / x,A > B = C,2 / y,C > A > B,1 / z,,1 | | x:A>B=C*2 y:C>A>B | 1 unanswered
        A>B>C,2 / C>A>B,5 | no-header count=2 | A>B>C*2 C>A>B*5 |
        `# DATA TYPE: toc / # NUMBER VOTERS: 9 / # ALTERNATIVE NAME 1: Tea / # ALTERNATIVE NAME 2: "Joe's", hot / # ALTERNATIVE NAME 3: Milk / 5: 2,1,3 / 4: 3, {1, 2}` | | "Joe's", hot>Tea>Milk*5 Milk>"Joe's", hot=Tea*4 |
        `# DATA TYPE: soi / # ALTERNATIVE NAME 1: P / # ALTERNATIVE NAME 2: Q / # ALTERNATIVE NAME 3: R / 5: 2,1 / 4: 1` | unlisted=below | Q>P>R*5 P>Q=R*4 |
        `# DATA TYPE: soi / # ALTERNATIVE NAME 1: P / # ALTERNATIVE NAME 2: Q / # ALTERNATIVE NAME 3: R / 5: 2,1 / 4: 1` | unlisted=absent | Q>P*5 | 'R' is named but in no ranking
        3 / 1,Tea / 2,Coffee / 3,Milk / 9,9,2 / 5,2,1,3 / 4,3,{1,2} | | Coffee>Tea>Milk*5 Milk>Coffee=Tea*4 | old format
        3 / 1,P / 2,Q / 3,R / 9,9,2 / 5,2,1,3 | | Q>P>R*5 | says that it has 9 voters
        """)
    void textIsRead(String lines, String options, String expected, String said) throws IOException {
        check(lines, options, expected, said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        game,player,score / 1,P,7 / 1,Q,2 / 1,R,30 | | line 2: it is not clear whether low or high numbers under 'score' are best. These readings work; add the flags of the right one: --best high The event that begins on line 2 means that R > P > Q. --best low The event that begins on line 2 means that Q > P > R. | --best high
        first,second,third / P,Q,R / S,P,Q | | --unlisted below Line 2 means that P > Q > R > S. --unlisted absent Line 2 means that P > Q > R. | --unlisted below
        voter,candidate,rank / a,P,1 / a,Q,2 / b,R,1 / b,P,2 | | line 2: this ranks 2 of the 3 objects | --unlisted absent
        Tea,Milk,Soda / 2,,1 / 1,2,3 | | Soda > Tea > Milk | --unlisted absent
        choice1,choice2,choice3 / 1,2,3 / 2,3,1 | | --best low Line 2 means that choice1 > choice2 > choice3. --best first Line 2 means that 1 > 2 > 3. | --best first
        2,3,1,4 / 1,2,3,4 / 4,2,3,1 | | line 1: this row looks like a ranking | --no-header
        P,Q,R,S / R,P,S,Q / S,R,P,Q | | --no-header --layout orders --alternative 1+2+3+4 --best first Line 1 means that P > Q > R > S | --best first
        top,middle,bottom / P,Q,R / R,P,Q | | top+middle+bottom --best first Line 2 means that P > Q > R | --best first
        judge,Tea,Milk,Soda / x,7.5,9,2 / y,8,8,30 | | --best high Line 2 means that Milk > Tea > Soda | --best low
        race,driver,place / 1,P,1 / 1,Q,0 / 1,R,0 / 1,S,2 | | line 3: the place 0 may be the best or none | --skip 0
        race,driver,place / 1,P,1 / 1,Q,2 / 1,P,3 | | line 4: 'P' is in this event already, on line 2 | --skip-bad-rows
        race,driver,place / 1,P,1 / 1,Q,2 / 1,R,crashed | | line 4: 'crashed' under 'place' is not a place | --skip crashed
        race,driver,time / 1,P,1:30:00 / 1,Q,+5.2 / 1,R,+9 | | line 3: '+5.2' under 'time' is a gap | --outcome
        race,driver,place,count / 1,P,1,3 / 1,Q,2,4 / 1,R,3,3 | | line 3: the count under 'count' differs | --count none
        lauf,wer,platz / 1,P,2 / 1,Q,1 / 1,R,3 | event=lauf | holds the places, scores or choices | --outcome
        item1,item2,item3,best,worst / 2,3,1,1,2 | | --levels names Line 2 means that 1 > 3 > 2. --levels positions Line 2 means that 2 > 1 > 3. | --levels names
        item1,item2,item3,best,worst / P,Q,R,P,Q / Q,R,P,S,P | | line 3: 'S' under 'best' is not the name | --skip S
        id,b1,w1,b2,w2 / 1,1,2,3,1 / 2,2,3,1,2 | | nothing says which objects it showed | --shown
        A>B>C,2 / C>A>B,5 | | line 1: this row looks like a ranking | --no-header
        """)
    void whatIsUnclearStopsWithItsFlags(String lines, String options, String cause, String remedy) throws IOException {
        Path file = Samples.write(folder, lines);
        assertThat(Samples.refusal(() -> Pairworth.read(file, Samples.options(options))))
                .contains(cause);
        assertThatThrownBy(() -> Pairworth.read(file, Samples.options(options)))
                .isInstanceOfSatisfying(
                        InputException.class,
                        e -> assertThat(e.remedies()).map(Object::toString).contains(remedy));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        first,second,third / P,Q,R / Q,R,P / P,Q,P | line 4: 'P' stands twice in this row
        race,driver,place / 1,P,1 / 1,,2 / 1,R,3 | line 3: this row has nothing under 'driver'
        race,driver,place / 1,P,1 / 1,Q,2 / 1,S,4 / ,R,3 | line 5: this row has nothing under 'race'
        race,driver,place / 1,P,1 / 1,#REF!,2 / 1,R,3 | line 3: '#REF!' is a spreadsheet's error
        race,driver,place / 1,P,1 / 1,Q,1 / 1,R,1 | no comparisons to work from. Skipped: 1 with all tied
        P,Q,R / 1,2,3 / 2,1,3 / 3,1,2 / 3,2,1 / 1,2,99 | line 6: '99' under 'R' is no rank among 3 objects
        item1,item2,item3,best,worst / P,Q,R,P,Q / Q,R,P,P,P | line 3: 'P' is both the best
        A > B > C / A >> C > B | line 2: 'A >> C > B' is no ranking
        A > B > C / B > A > C / C > A > B / A < C < B | line 4: 'A < C < B' is no ranking
        `# DATA TYPE: soc / # ALTERNATIVE NAME 1: P / # ALTERNATIVE NAME 2: Q / 5: 2,3` | line 4: there is no alternative '3'
        `# DATA TYPE: toc / 5: 2,{1,3` | line 2: '5: 2,{1,3' is no order
        id,Q1_1,Q1_2,Q1_3,Q2_1,Q2_2,Q2_3 / a,1,,2,2,1, | nothing says which objects it showed
        """)
    void aFlawIsNamedWithItsLine(String lines, String cause) throws IOException {
        Path file = Samples.write(folder, lines);
        assertThatThrownBy(() -> Pairworth.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        race,winner,loser,place / 1,P,Q,3 / 1,Q,R,1 | | P>Q Q>R | The sides are
        event,object,place,first,second,outcome / 1,x,1,P,Q,first / 1,y,2,Q,R,second | | P>Q R>Q | The sides are
        first,second,third,outcome / P,Q,R,first / R,P,Q,second | | P>Q P>R | 'third' names a third object
        home,away,hg,ag,crowd / P,Q,2,1,500 / Q,P,0,3,700 | best=high unlisted=below | P>Q P>Q | --unlisted has no effect
        """)
    void pairsStayPairs(String lines, String options, String expected, String said) throws IOException {
        check(lines, options, expected, said);
    }

    private void check(String lines, String options, String expected, String said) throws IOException {
        Comparisons data = Pairworth.read(Samples.write(folder, lines), Samples.options(options));
        Reading reading = data.reading();
        assertThat(Samples.rankings(data)).isEqualTo(expected);
        assertThat(reading.layout() + reading.notices() + reading.warnings() + reading.skippedInWords())
                .contains(said == null ? " means that " : said);
    }
}
