package dev.pairworth.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.testing.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlocsTest {
    @Test
    void aBlocThatLostEveryGameIsNamed() {
        Run run = Run.of("fit --chains 1 --warmup 50 --draws 50 src/test/resources/answers/one-way-blocs.csv");

        assertThat(run.err().replaceAll("\\s+", " "))
                .contains("Ash, Box and Yew lost every comparison with the other objects,");
    }

    /** "AB" is a win of A over B, and "A=B" a tie. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AB BA CD DE EC AC | A and B won every comparison with the other objects,",
                "A=B C=D AC | C and D lost every comparison with the other objects,",
                "AB BA CD DC AC D=B | ''",
                "AB BC CA AD | ''",
                "AB BA CD DC | ''"
            })
    void onlyTheSmallerSideOfAnUnboundedGapIsNamed(String games, String expected) {
        Comparisons data = Comparisons.of(Arrays.stream(games.split(" "))
                .map(game -> Comparison.of(
                        game.substring(0, 1), game.substring(game.length() - 1), game.contains("=") ? 0 : 1))
                .toList());

        assertThat(Blocs.notice(data).orElse("").replaceFirst(" so the data.*", ""))
                .isEqualTo(expected);
    }

    @Test
    void soIsOneInRankings() {
        Comparisons data = Comparisons.ofObservations(
                List.of(Observation.ranking("A", "B", "C", "D"), Observation.ranking("B", "A", "D", "C")));

        assertThat(Blocs.notice(data).orElseThrow()).startsWith("C and D never came ahead of the other objects,");
    }

    /** Against the transitive closure of random sparse results. */
    @Test
    void aNoticeComesExactlyWhereThereIsSuchASet() {
        SplittableRandom random = new SplittableRandom(1);
        int n = 8;
        int found = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<Comparison> games = new ArrayList<>();
            boolean[][] reaches = new boolean[n][n];
            // The first games are a chain, so that all objects are in one group.
            for (int game = 0; game < 2 * n; game++) {
                int a = game < n ? game : random.nextInt(n);
                int b = (a + 1 + random.nextInt(game < n ? 1 : 2)) % n;
                boolean won = random.nextBoolean();
                reaches[won ? a : b][won ? b : a] = true;
                games.add(Comparison.of("o" + a, "o" + b, won ? 1 : -1));
            }
            for (int step = 0; step < n * n * n; step++) {
                int via = step / n / n;
                reaches[step / n % n][step % n] |= reaches[step / n % n][via] && reaches[via][step % n];
            }
            boolean expected = IntStream.range(0, n).anyMatch(i -> {
                long below = IntStream.range(0, n).filter(j -> reaches[i][j]).count();
                long above = IntStream.range(0, n).filter(j -> reaches[j][i]).count();
                long level = IntStream.range(0, n)
                        .filter(j -> reaches[i][j] && reaches[j][i])
                        .count();
                return level > 1 && ((below == level && level <= n / 2) || (above == level && level < n / 2));
            });
            found += expected ? 1 : 0;
            assertThat(Blocs.notice(Comparisons.of(games)).isPresent()).isEqualTo(expected);
        }
        assertThat(found).isBetween(20, 280);
    }
}
