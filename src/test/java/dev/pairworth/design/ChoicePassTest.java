package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.Shoppers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChoicePassTest {
    /** With more choices of one judge than a batch holds, and with equal ones counted together. */
    @ParameterizedTest
    @CsvSource({"4, 70, judge", "30, 40, object"})
    void itAgreesWithTheGeneralPass(int people, int sets, String unit, @TempDir Path folder) throws IOException {
        Comparisons data = Pairworth.read(
                Files.writeString(folder.resolve("sets.csv"), Shoppers.csv(people, sets, 2, 0, 1)),
                ReadOptions.defaults().withOptOut());
        Model model = Model.builder()
                .link(Link.LOGIT)
                .node(new Node.Coefficients("b", List.of("price", "roast", "object=(none)"), Sd.of(1)))
                .node(new Node.GroupEffect("own", List.of(unit), "price", Sd.of(0.3)))
                .predictor("b", "own")
                .build();
        Design design = Designs.of(model, data);
        double[] state = new double[design.stateSize()];
        Variates random = Variates.seeded(1);
        design.blocks().forEach(block -> block.draw(state, random));
        double[] fast = new double[state.length];
        double[] general = new double[state.length];
        RowPass pass = design.responses().fusedPass(design, 1).orElseThrow();
        assertThat(pass.evaluate(state, fast))
                .isCloseTo(
                        new GeneralPass(design, design.responses().sum(design, 1)).evaluate(state, general),
                        within(1e-7));
        assertThat(fast).containsExactly(general, within(1e-7));
    }
}
