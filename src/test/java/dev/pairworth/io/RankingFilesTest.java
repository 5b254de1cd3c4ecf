package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Observation.Alternative;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.result.Fit;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RankingFilesTest {
    private static final String TRIPS = "person,task,alt,choice,price,age,rain,day,date"
            + " / a,1,bus,1,2,30,y,x1,13/02/2024 / a,1,car,0,5,30,y,x1,13/02/2024 / a,1,air,0,9,30,y,x1,13/02/2024"
            + " / a,2,bus,0,3,30,n,x2,14/02/2024 / a,2,car,1,4,30,n,x2,14/02/2024 / a,2,air,0,8,30,n,x2,14/02/2024"
            + " / b,1,bus,0,2,50,n,x3,14/02/2024 / b,1,car,0,6,50,n,x3,14/02/2024 / b,1,air,1,7,50,n,x3,14/02/2024";

    private static final String GRID = """
            ResponseID,Q1_1,Q1_2,Q1_3,Q1_4,Q2_1,Q2_2,Q2_3,Q2_4,DO-Q-Q1,DO-Q-Q2
            ResponseID,Most and least?-Oak,Most and least?-Elm,Most and least?-Fir,Most and least?-Yew,\
            Most and least?-Oak,Most and least?-Elm,Most and least?-Fir,Most and least?-Yew,Display Order,Display Order
            {'ImportId': 'responseId'},,,,,,,,,,
            R_1,2,,1,,,1,,2,3|1|2,4|2|3
            R_2,,,,,1,2,,,,1|2|4
            """;

    @TempDir
    Path folder;

    @Test
    void otherColumnsDescribeTheWholeTheAlternativesOrTheJudges() throws IOException {
        Comparisons data = Pairworth.read(Samples.write(folder, TRIPS));
        Observation first = data.observations().get(0);
        assertThat(first.covariates())
                .isEqualTo(Map.of("task", "1", "age", "30", "rain", "y", "day", "x1", "date", "2024-02-13"));
        assertThat(first.alternatives())
                .containsExactly(
                        Alternative.of("bus", 1).with("price", 2),
                        Alternative.of("air", 2).with("price", 9),
                        Alternative.of("car", 2).with("price", 5));
        assertThat(data.judgeTable().columns()).containsOnlyKeys("age");
    }

    @ParameterizedTest
    @CsvSource({
        "keep=price, first_price second_price",
        "keep=AGE, age",
        "keep=price groupings, date task age rain first_price second_price",
        "groupings, date task age rain"
    })
    void onlyTheColumnsThatAreWantedOrMayGroupAreKept(String options, String kept) throws IOException {
        assertThat(Pairworth.read(Samples.write(folder, TRIPS), Samples.options(options))
                        .covariates())
                .containsOnlyKeys(kept.split(" "));
    }

    @Test
    void anEventOfAnyNameIsKnownByItsOneWinner() throws IOException {
        Path file = Samples.write(
                folder,
                "rain,trip,mode,chosen / y,t1,bus,1 / y,t1,car,0 / y,t1,air,0 / y,t2,bus,0 / y,t2,car,1 / y,t2,air,0");
        assertThat(Pairworth.read(file).observations())
                .extracting(Observation::spelled)
                .containsExactly("bus > air = car", "car > air = bus");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rank1,rank2,rank3 / Bob,Bob,Bob / Cy,overvote,Ann / Ann,Bob,Cy",
                "id,Ann,Bob,Cy / 1,-99,1,-99 / 2,2,-99,1 / 3,1,2,3"
            })
    void whatABallotLeavesOutOrSpoilsComesLast(String rows) throws IOException {
        ReadOptions ballots =
                ReadOptions.defaults().withSkipped(List.of("-99")).withUnlisted(ReadOptions.Unlisted.BELOW);
        assertThat(Pairworth.read(Samples.write(folder, rows), ballots).observations())
                .extracting(Observation::spelled)
                .containsExactly("Bob > Ann = Cy", "Cy > Ann > Bob", "Ann > Bob > Cy");
    }

    @Test
    void aChoosersColumnAndAListOfPricesEnterAPrediction() throws IOException {
        Fit fit = Pairworth.fit(
                Pairworth.read(Samples.write(folder, TRIPS)),
                Pairworth.preset("plackett-luce"),
                FitOptions.defaults()
                        .withAdjustments(List.of("price", "age:object"))
                        .withDraws(50)
                        .withWarmup(50));
        Observation three = Observation.ranking("bus", "car", "air").with("age", 30);
        assertThat(Pairworth.predict(fit, three.with("price", "2,5,9")).entries())
                .isEqualTo(Pairworth.predict(
                                fit,
                                Observation.of(List.of(
                                                Alternative.of("bus", 1).with("price", 2),
                                                Alternative.of("car", 2).with("price", 5),
                                                Alternative.of("air", 3).with("price", 9)))
                                        .with("judges/age", 30))
                        .entries())
                .isNotEqualTo(
                        Pairworth.predict(fit, three.with("price", "2,5,9").with("age", 50))
                                .entries());
        assertThat(Pairworth.predict(fit, three).remarks().notices())
                .singleElement()
                .asString()
                .startsWith("'price' was not given");
        assertThat(Pairworth.predict(fit, Matchup.of("bus", "car").with("price", "2,5"))
                        .matchup()
                        .covariates())
                .containsEntry("second_price", "5");
        assertThatThrownBy(() -> Pairworth.predict(fit, three.with("first_price", 2)))
                .hasMessageContaining("--set price=1,1,1");
    }

    @Test
    void aWideRowGivesEachAlternativeItsOwnCovariates() throws IOException {
        Path file =
                Samples.write(folder, "choice,cost_car,cost_bus,cost_air,wait_bus,wait_air,income / bus,1,2,3,10,40,7");
        assertThat(Pairworth.read(file).observations())
                .containsExactly(Observation.of(List.of(
                                Alternative.of("bus", 1).with("cost", 2).with("wait", 10),
                                Alternative.of("air", 2).with("cost", 3).with("wait", 40),
                                Alternative.of("car", 2).with("cost", 1).with("wait", "")))
                        .with("income", 7));
    }

    @Test
    void thePlainFormReadsBack() throws IOException {
        List<Observation> all = List.of(
                placed("=P", 1, "Q, q", 2, "R", 2).by("ann").times(2),
                placed("R", 1, "S", 2, "=P", 3).by("bob"));
        // Two of these covariates look like sides, and one like their verdict.
        assertReadsBack(Comparisons.ofObservations(all.stream()
                .map(each -> each.with("x", 3)
                        .with("y", 4)
                        .with("result", 1)
                        .with("race", 1)
                        .with("date", "2024-03-01"))
                .toList()));
        assertReadsBack(Comparisons.ofObservations(List.of(
                Observation.ranking("P", "Q", "R").times(0.5).with("user", "u").with("id", 1),
                Observation.ranking("S", "P").with("user", "v").with("id", 2))));
    }

    @Test
    void teamsReadBack() throws IOException {
        ObservationBuilder builder = new ObservationBuilder(List.of(), List.of("grid"));
        builder.rows().teams("+");
        assertReadsBack(builder.addAt(0, placed("P+Q", 1, "R", 2, "S+T", 2))
                .addAt(0, placed("R+S", 1, "P", 2, "Q", 3))
                .build());
    }

    @Test
    void aFileThatIsSortedByObjectIsRead() throws IOException {
        StringBuilder text = new StringBuilder("race,driver,place\n");
        for (int driver = 0; driver < 3; driver++) {
            for (int race = 0; race < 1200; race++) {
                text.append(race + ",d" + driver + "," + (1 + (driver + race % 2) % 3) + "\n");
            }
        }
        assertThat(Samples.rankings(Pairworth.read(write("races.csv", text.toString()), Samples.options(null))))
                .isEqualTo("d0>d1>d2*600 d2>d0>d1*600");
    }

    @Test
    void aMaxDiffExportIsReadOnceItsCodesAreKnown() throws IOException {
        Path file = write("export.csv", GRID);
        assertThat(Samples.refusal(() -> Pairworth.read(file)))
                .contains(
                        "--best low Line 4 means that Fir > Elm > Oak.",
                        "--best high Line 4 means that Oak > Elm > Fir.");
        Comparisons data = Pairworth.read(file, Samples.options("best=low"));
        assertThat(Samples.rankings(data)).isEqualTo("R_1:Fir>Elm>Oak R_1:Elm>Fir>Yew R_2:Oak>Yew>Elm");
        assertThat(data.reading().skipped()).isEqualTo(Map.of("unanswered", 1.0));
        assertThat(Pairworth.read(file, Samples.options("levels=2,1")).observations())
                .isEqualTo(data.observations());
        Path flawed = write("flawed.csv", GRID.replace("3|1|2", "3|4|2"));
        assertThatThrownBy(() -> Pairworth.read(flawed, Samples.options("best=low")))
                .hasMessageContaining("line 4: 'Oak' has the mark '2' in 'Q1', but is not in its display order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        id,b1,w1,b2,w2 / a,3,1,1,2 | question,position1,position2,position3 / 1,P,Q,R / 2,S,P,Q | a:R>Q>P a:S>Q>P
        best1,worst1,best2,worst2 / R,P,, | item1,item2,item3 / P,Q,R / S,P,Q | line 2:R>Q>P
        sys_RespNum,sys_version,MXD_1_b,MXD_1_w / 1,1,7,4 / 2,2,4,5 | Version,Set,Item1,Item2,Item3 / 1,1,4,5,7 / 2,1,5,6,4 | 1:7>5>4 2:4>6>5
        respondent,task,best,worst / a,2,1,3 | set,position,item / 1,1,P / 1,2,Q / 2,1,S / 2,2,P / 2,3,Q | a:S>P>Q
        id,q1,q2 / a,2,3 | question,option_a,option_b,option_c / Q1,P,Q,R / Q2,S,P,Q | a:Q>P=R a:Q>P=S
        """)
    void answersAreReadWithTheirDesign(String answers, String design, String expected) throws IOException {
        assertThat(Samples.rankings(withDesign(answers, design))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        id,b1,w1,b2,w2 / a,3,1,1,2 | set,item1,item2,item3 / 1,P,Q,R | has no question '2'
        id,b1,w1 / a,3,1 / b,4,1 | set,item1,item2,item3 / 1,P,Q,R | line 3: '4' under 'b1' is not the position
        id,b1,w1 / a,3,1 | version,set,item1,item2,item3 / 1,1,P,Q,R / 2,1,R,Q,P | has several versions
        id,b1,w1 / a,3,1 | set,item1,item2,item3 / 1,P,Q,R / 1,R,Q,P | design.csv, line 3: this question has a row already
        """)
    void answersThatDoNotFitTheirDesignAreRefused(String answers, String design, String cause) {
        assertThatThrownBy(() -> withDesign(answers, design)).hasMessageContaining(cause);
    }

    @Test
    void everyExampleInTheManualIsRead() throws IOException {
        List<Double> totals = new ArrayList<>();
        for (Matcher example = Pattern.compile("(?s)```csv\n(.*?)```")
                        .matcher(Files.readString(Path.of("docs/reference/ranking-files.md")));
                example.find(); ) {
            totals.add(Pairworth.read(write("example.csv", example.group(1))).total());
        }
        assertThat(totals).containsExactly(2.0, 17.0, 2.0, 15.0, 2.0, 1.0, 1.0);
    }

    private Comparisons withDesign(String answers, String design) throws IOException {
        return Pairworth.read(
                Samples.write(folder, answers),
                ReadOptions.defaults().withShown(write("design.csv", design.replace(" / ", "\n"))));
    }

    private void assertReadsBack(Comparisons data) throws IOException {
        StringWriter lines = new StringWriter();
        Pairworth.writeCsv(data, lines);
        StringWriter counted = new StringWriter();
        Pairworth.writeCsv(Pairworth.overview(data), counted);
        for (StringWriter text : List.of(lines, counted)) {
            Comparisons read = Pairworth.read(write("plain.csv", text.toString()));
            assertThat(read.observations()).isEqualTo(data.observations());
            assertThat(read.objects()).isEqualTo(data.objects());
        }
    }

    private static Observation placed(String a, int placeOfA, String b, int placeOfB, String c, int placeOfC) {
        return Observation.of(List.of(
                Alternative.of(a, placeOfA).with("grid", 3),
                Alternative.of(b, placeOfB).with("grid", -1.5),
                Alternative.of(c, placeOfC).with("grid", 2)));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
