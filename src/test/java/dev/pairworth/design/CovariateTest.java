package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Table;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.simulate.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovariateTest {
    private static final Table OBJECTS = Table.builder("objects.csv", List.of("size", "colour", "same", "wind"))
            .add("A", 5, "red", 1, 0)
            .add("B", 2, "blue", 1, 0)
            .add("C", "NA", "green", 1, 0)
            .build();

    /** One row between A and B; the others only bring C and a second judge in. */
    private static final Comparisons DATA = Comparisons.of(List.of(
                    row("A", "B", "ann")
                            .with("first_rest", 7)
                            .with("second_rest", 3)
                            .with("wind", 0.5)
                            .with("home", -1),
                    row("C", "A", "bob")
                            .with("first_rest", 1)
                            .with("second_rest", 1)
                            .with("wind", 2)
                            .with("home", 0)))
            .withObjects(OBJECTS)
            .withJudges(Table.builder("judges.csv", List.of("age", "sex"))
                    .add("ann", 30, "m")
                    .add("bob", 50, "f")
                    .build());

    @ParameterizedTest
    @CsvSource({
        "size, beta, 3, -1.5",
        "colour, beta[colour=red], 1, -1",
        "colour=blue, beta[colour=blue], -1, 0",
        "rest, beta, 4, 0",
        "comparisons/wind, beta, 0.5, 2",
        "home, beta, -1, 0",
        "order, beta, 1, 1",
        "age:size, beta, 90, -75",
        "sex:object, beta[sex=m:object=B], -1, 0",
        "AGE:object=A, beta[age:object=A], 30, -50",
        "home:size, beta, -2, 0",
        "comparisons/wind:size, beta, 1.5, -3"
    })
    void aCovariateAddsWhatItShould(String covariate, String name, double toFirstRow, double toSecondRow) {
        Design design = Designs.of(model(covariate), DATA);
        double[] state = new double[design.stateSize()];
        design.blocks().stream()
                .filter(block -> block.reported().containsKey(name))
                .forEach(block -> state[block.reported().get(name)] = 1);
        double[] eta = new double[2];
        design.predict(state, eta);
        assertThat(eta[design.rows().rowOf()[0]]).isEqualTo(toFirstRow);
        assertThat(eta[design.rows().rowOf()[1]]).isEqualTo(toSecondRow);
    }

    @Test
    void anObjectWithAMissingCovariateKeepsItsComparisons() {
        Design design = Designs.of(model("size"), DATA);
        assertThat(design.rows().total()).isEqualTo(2);
        assertThat(new Quantities(design, Quantities.CENTRED).names()).contains("beta.missing[C]");
        assertThat(design.notices())
                .map(Message::text)
                .anyMatch(notice -> notice.startsWith("'size' is missing for C"));
    }

    @ParameterizedTest
    @CsvSource({"age:object=A, 0.1", "comparisons/wind:object=A, 3.2"})
    void aWorthIsForTheAverageJudgeAndComparison(String covariate, double coefficient) {
        Design design = Designs.of(model(covariate), DATA);
        double[] state =
                new Simulator(design).state(Map.of("beta[" + covariate + "]", coefficient), Variates.seeded(1));
        Effect own = design.effects().get(0);
        Arrays.fill(state, own.offset(), own.offset() + own.size(), 0);
        assertThat(Worths.of(design).at(state)).containsExactly(4, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            age          | cancels out of every comparison. Let it interact with the objects: 'age:object'
            sex:age      | describes only the judge
            same         | 'same' is the same on both sides of every comparison
            sizes        | no covariate 'sizes'. Did you mean 'size'?
            colour=bleu  | 'colour' is never 'bleu'. Did you mean 'blue'?
            wind         | Write 'objects/wind' or 'comparisons/wind'
            """)
    void aCovariateThatCannotWorkIsExplained(String covariate, String message) {
        assertThatThrownBy(() -> Designs.of(model(covariate), DATA))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.yaml, line 5: ")
                .hasMessageContaining(message);
    }

    @Test
    void aSlipInANumericColumnIsNotTakenForACategory() {
        Table slipped = Table.builder("objects.csv", List.of("size"))
                .addAt(2, "A", List.of("1.5"))
                .addAt(3, "B", List.of("2.O"))
                .addAt(4, "C", List.of("3"))
                .build();
        assertThatThrownBy(() -> Designs.of(model("size"), DATA.withObjects(slipped)))
                .hasMessageStartingWith("objects.csv, line 3: column 'size' holds '2.O' among numbers");
    }

    private static Comparison row(String first, String second, String judge) {
        return Comparison.of(first, second, 1).by(judge);
    }

    private static Model model(String covariate) {
        return ModelReader.parse("""
                nodes:
                  worth: {over: object, sd: 1}
                  beta:
                    covariates:
                      - "%s"
                    sd: 1
                predictor: [worth, beta]
                """.formatted(covariate), "m.yaml");
    }
}
