package dev.pairworth.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ObservationTest {
    private static final Observation TIED =
            Observation.ofPlaces(List.of(List.of("D"), List.of("C", "A"), List.of("B")));

    @Test
    void placesAreRenumberedAndSharersSorted() {
        assertThat(TIED.alternatives())
                .extracting(Observation.Alternative::place)
                .containsExactly(1, 2, 2, 4);
        assertThat(TIED.spelled()).isEqualTo("D > A = C > B");
    }

    @Test
    void equalOnesAreCountedTogetherAndComeBackWhole() {
        Observation pair = Observation.ranking("B", "A");
        Comparisons data = Comparisons.ofObservations(List.of(TIED, pair, TIED.times(2)));
        assertThat(data.observations()).containsExactly(TIED.times(3), pair);
        assertThat(data.total()).isEqualTo(4);
        assertThat(data.grades()).isEqualTo(Grades.BINARY);
    }

    @Test
    void rowsCannotBeSelectedApart() {
        Comparisons data = Comparisons.ofObservations(List.of(TIED, Observation.ranking("B", "A")));
        assertThat(data.select(new int[] {3, 0, 1, 2}).observations())
                .containsExactly(Observation.ranking("B", "A"), TIED);
        assertThat(List.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {0, 1, 3}))
                .allSatisfy(rows ->
                        assertThatThrownBy(() -> data.select(rows)).isInstanceOf(IllegalArgumentException.class));
    }

    @Test
    void aRecordIsTheSharesOfTheField() {
        Comparisons data = Comparisons.ofObservations(List.of(TIED.times(3)));
        WinLossRecords records = WinLossRecords.of(data);
        assertThat(records.wins()).containsExactly(1, 0, 1, 3);
        assertThat(records.ties()).containsExactly(1, 0, 1, 0);
        assertThat(records.losses()).containsExactly(1, 3, 1, 0);
        assertThat(WinLossRecords.extremes(data))
                .contains("D never came behind another; B never came ahead of another");
        Comparisons pair = Comparisons.builder(List.of())
                .add(new Comparison("D", "B", 1, 1, "", Map.of()))
                .build();
        assertThat(WinLossRecords.extremes(pair)).contains("D won every comparison, and B lost every one");
        assertThat(WinLossRecords.unbounded(pair)).contains("D never lost; B never won");
    }

    @Test
    void anObjectThatIsNeverChosenIsWinless() {
        WinLossRecords records = WinLossRecords.of(Comparisons.ofObservations(List.of(
                Observation.ofPlaces(List.of(List.of("A"), List.of("B", "C"))),
                Observation.ofPlaces(List.of(List.of("B"), List.of("A", "C"))))));
        assertThat(records.winless()).containsExactly("C");
        assertThat(records.unbeaten()).isEmpty();
    }

    @Test
    void disjointPairsAreChosenWithoutRegardToThePlaces() {
        Function<Observation, Set<Set<String>>> pairs =
                each -> DisjointPairs.of(Comparisons.ofObservations(List.of(each.by("Ann")))).observations().stream()
                        .map(pair -> Set.of(
                                pair.alternatives().get(0).name(),
                                pair.alternatives().get(1).name()))
                        .collect(Collectors.toSet());
        assertThat(pairs.apply(Observation.ranking("A", "B", "C", "D", "E", "F")))
                .hasSize(3)
                .isEqualTo(pairs.apply(Observation.ranking("F", "C", "A", "E", "B", "D")));
    }

    @Test
    void aNameTwiceOrAloneIsRefused() {
        assertThatThrownBy(() -> Observation.ranking("A", "B", "A")).hasMessageContaining("'A' stands twice");
        assertThatThrownBy(() -> Observation.ranking("A")).hasMessageContaining("at least two");
    }
}
