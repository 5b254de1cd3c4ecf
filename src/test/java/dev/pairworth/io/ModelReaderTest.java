package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.data.InputException;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelReaderTest {
    private static final String VALID = """
            format: 1
            likelihood: {family: cumulative, link: logit}
            nodes:
              beta:      {covariates: [throat.PC1, age:object], sd: 1}
              spread:    half-normal(1)
              worth:     {over: object, sd: spread}
              taste:     {over: [judge, object], mean: worth, covariance: unstructured}
            predictor: [taste, beta]
            """;

    @Test
    void aFileAndTheBuilderGiveTheSameGraph() {
        Model built = Model.builder()
                .link(Link.LOGIT)
                .node(new Node.Coefficients("beta", List.of("throat.PC1", "age:object"), Sd.of(1)))
                .node(new Node.Scale("spread", Prior.halfNormal(1)))
                .node(new Node.ObjectEffect("worth", Sd.of("spread")))
                .node(new Node.JudgeEffect("taste", "worth", Covariance.unstructured()))
                .predictor("taste", "beta")
                .build();
        assertThat(ModelReader.parse(VALID, "m.yaml")).isEqualTo(built).isNotEqualTo(built.withLink(Link.PROBIT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            format: 1        | format: 2            | 1 | reads format 1, not '2'
            link: logit      | link: logti          | 2 | Did you mean 'logit'?
            cumulative       | poisson              | 2 | The choices are 'cumulative'
            likelihood:      | likelyhood:          | 2 | Did you mean 'likelihood'?
            sd: 1}           | sd: -1}              | 4 | An sd must be between
            , sd: 1}         | }                    | 4 | 'beta' lacks 'sd'
            age:object       | throat.PC1           | 4 | listed twice
            half-normal(1)   | halfnormal(1)        | 5 | Did you mean 'half-normal'?
            half-normal(1)   | half-normal(x)       | 5 | 'x' is not a number
            half-normal(1)   | 3                    | 5 | needs a prior with one number
            sd: spread       | sd: spraed           | 6 | no node 'spraed'. Did you mean 'spread'?
            sd: spread       | sd: beta             | 6 | 'beta' cannot be the sd of 'worth'
            sd: spread       | sd: 2                | 5 | nothing uses 'spread'
            sd: spread       | sdd: spread          | 6 | Did you mean 'sd'?
            sd: spread       | sd: 1, mean: taste   | 6 | cycle: worth -> taste -> worth
            sd: spread       | sd: normal(0, 1)     | 6 | a prior takes one number
            age:object       | age: object          | 4 | as in age:object
            over: object     | over: judge          | 6 | cancels out of every comparison
            over: object     | over: objects        | 6 | Did you mean 'object'?
            taste:           | worth:               | 7 | 'worth' is already given on line 6
            unstructured     | unstructered         | 7 | Did you mean 'unstructured'?
            unstructured}    | unstructured         | 8 | in what begins on line 7
            [taste, beta]    | [taste, betas]       | 8 | Did you mean 'beta'?
            [taste, beta]    | [taste, beta, worth] | 8 | 'worth' would count twice
            [taste, beta]    | [spread]             | 8 | cannot be added to a comparison
            [taste, beta]    | []                   | 8 | the predictor is empty
            """)
    void aMistakeGetsItsLineAndItsCause(String right, String wrong, int line, String message) {
        assertThatThrownBy(() -> ModelReader.parse(VALID.replace(right, wrong), "m.yaml"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.yaml, line " + line + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void limitsAreRefusedWithoutExhaustingAnything() {
        assertThatThrownBy(() -> ModelReader.parse("nodes: " + "[".repeat(50_000), "m.yaml"))
                .hasMessageContaining("nested more than 20 deep");
        assertThatThrownBy(() -> ModelReader.parse("a: &a [1]\nb: [" + "*a, ".repeat(60) + "]", "m.yaml"))
                .hasMessageContaining("at most 50 aliases");
        assertThatThrownBy(() -> ModelReader.parse("# nothing\n", "m.yaml")).hasMessageContaining("the file is empty");
    }
}
