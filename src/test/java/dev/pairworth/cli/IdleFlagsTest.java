package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class IdleFlagsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() throws IOException {
        Files.writeString(folder.resolve("games"), "first,second,outcome,p,q\nA,B,first,1,0\nA,B,second,0,1\n");
        Files.writeString(folder.resolve("wins"), "winner,loser,level\nA,B,0\nB,A,0\n");
        Files.writeString(
                folder.resolve("json"), "[{\"winner\":\"A\",\"loser\":\"B\"},{\"winner\":\"B\",\"loser\":\"A\"}]");
        Files.writeString(folder.resolve("matrix"), ",A,B\nA,-,2\nB,3,-\n");
        Files.writeString(folder.resolve("survey"), "id,age,A vs B\nann,30,A\nbob,40,B\n");
        Files.writeString(folder.resolve("objects"), "object,price\nA,1\nB,2\n");
        Files.writeString(folder.resolve("judges"), "judge,height\nann,1\nbob,2\n");
        run("fit @survey --model thurstone --method ml --out @fit");
        run("fit data/simulated/seasons.csv --model models/recent-form.yaml --draws 9 --warmup 9 --out @recent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fit @games --method ml | --chains 4 --draws 9 | --chains and --draws have no effect: --method ml
            fit @games --method firth | --sampler auto --warmup 9 --target-acceptance 0.9 | --sampler, --warmup and --target-acceptance have
            fit @games --method ml | --weights full | --weights has no effect
            compare @games --draws 9 | --weights full | --weights has no effect
            fit @games --draws 9 --sampler gibbs | --target-acceptance 0.9 | --target-acceptance has no effect
            fit @games --method ml | --ties half | --ties has no effect
            fit @games --method ml --model thurstone | --adjust none | --adjust none has no effect
            fit @games --method ml --model thurstone | --adjust home | --adjust home has no effect
            fit @games --method ml | --objects @objects | --objects has no effect: the model uses no column
            fit @survey --method ml | --judges @judges | --judges has no effect
            fit @games --method ml | --sheet one | --sheet has no effect
            fit @json --method ml | --delimiter ; | --delimiter has no effect
            fit @json --method ml | --decimal comma | --decimal has no effect
            fit @games --method ml | --date-order dmy | --date-order has no effect
            fit @games --method ml | --skip void | --skip 'void' has no effect
            fit @games --method ml --outcome outcome | --first-score p --second-score q | --first-score and --second-score have no effect
            fit @games --method ml | --tie-count p | --tie-count has no effect
            fit @wins --method ml | --levels 1,2 | --levels has no effect
            fit @wins --method ml | --neutral level | --neutral has no effect
            fit @matrix --method ml | --judge A | --judge has no effect: the file is a matrix
            fit @survey --method ml | --count age | --count has no effect: the file is a survey
            fit @games --draws 9 | --teams + | --teams has no effect
            tree @survey --judges @judges | --objects @objects | --objects has no effect
            simulate | --sheet one --keep-case | --sheet and --keep-case have no effect
            simulate --design @games | --sheet one | --sheet has no effect
            simulate --design @games | --objects @objects | --objects has no effect
            simulate | --years 3 | --years has no effect on the outcomes
            predict @fit A B | --judge ann | all judges are alike
            predict @fit A B --away | --set home=1 | --set home has no effect
            next @fit | --objects @objects | --objects has no effect
            """)
    void aFlagThatDoesNotApplyIsNoted(String command, String flags, String notice) {
        Run without = run(command);
        Run with = run(command + " " + flags);
        assertThat(with.status()).as(with.err()).isEqualTo(without.status()).isIn(0, 3);
        assertThat(with.err()).contains(notice);
        assertThat(without.err()).doesNotContain("no effect", notice);
        if (!command.startsWith("simulate")) {
            assertThat(run(command + " " + flags + " --json").json().values()).anyMatch(text -> text.contains(notice));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compare @games --method ml --chains 2 --warmup 9 --draws 9 --sampler nuts --target-acceptance 0.9",
                "fit @games --draws 9 --objects @objects --adjust price --encoding utf-8 --delimiter ,",
                "fit @survey --draws 9 --judges @judges --adjust height:object",
                "fit data/springall.csv --draws 9 --warmup 9 --model"
                        + " models/related.yaml --objects data/springall-covariance.csv",
                "fit data/universities.csv --method limited --weights diagonal",
                "tree @survey --judges @judges",
                "simulate --objects @objects --decimal comma"
            })
    void aFlagThatAppliesIsNot(String command) {
        Run run = run(command);
        assertThat(run.status()).as(run.err()).isIn(0, 3);
        assertThat(run.err()).doesNotContain("no effect");
    }

    @Test
    void aTableThatSaysWhoHasAnAspectIsNotIdle() throws IOException {
        Files.writeString(
                folder.resolve("latin"),
                "object,latin\nBarcelona,1\nMilan,1\nParis,1\nLondon,0\nStockholm,0\nSt. Gallen,0\n");
        Files.writeString(
                folder.resolve("aspects"),
                "likelihood: {link: logit}\nnodes: {aspect: {aspects: [latin]}}\npredictor: [aspect]\n");
        String fit = "fit data/universities.csv --method ml --ties drop --objects @latin --model ";
        assertThat(run(fit + "@aspects"))
                .satisfies(run -> assertThat(run.out()).contains("latin"))
                .extracting(Run::err)
                .asString()
                .doesNotContain("--objects has no effect");
        assertThat(run(fit + "models/aspects.yaml").err()).contains("--objects has no effect");
    }

    @Test
    void aDateMeansNothingToAHalfLife() {
        String object = run("predict @recent --elo --json").json().get("/ranking/0/object");
        String other = run("predict @recent --elo --json").json().get("/ranking/1/object");
        assertThat(Run.of("predict --date 2030", folder.resolve("recent"), object, other)
                        .err())
                .contains("the date changes nothing");
    }

    /** A word that begins with @ names a file of the test. */
    private static Run run(String command) {
        String[] words = command.split(" ");
        return Run.of(
                words[0],
                Arrays.stream(words)
                        .skip(1)
                        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                        .toArray());
    }
}
