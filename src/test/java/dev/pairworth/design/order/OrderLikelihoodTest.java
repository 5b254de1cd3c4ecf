package dev.pairworth.design.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.design.Nests;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.math.BivariateNormal;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderLikelihoodTest {
    private static final Nests NESTS = new Nests(new int[] {0, 1, 0, -1, 1, 0}, 2, 0);
    private static final double[] STATE = {-0.7, 0.3};
    private static final double[] UTILITIES = {0.3, -1.1, 0.9, 1.7, -0.2, 0.5};

    private static OrderLikelihood likelihood(String name, int longest) {
        return switch (name) {
            case "plackett-luce" -> new PlackettLuce(longest);
            case "maxdiff" -> new BestWorst(longest, false);
            case "best-then-worst" -> new BestWorst(longest, true);
            case "nested" -> new NestedLogit(longest, NESTS);
            default -> new NormalOrder(longest);
        };
    }

    private static int[] ends(String text) {
        return Arrays.stream(text.split(" ")).mapToInt(Integer::parseInt).toArray();
    }

    private static double log(OrderLikelihood likelihood, int[] sides, int[] ends, double[] byObject, double[] state) {
        double[] utilities =
                Arrays.stream(sides).mapToDouble(side -> byObject[side]).toArray();
        return likelihood.logProbability(
                state, new Order(sides, new int[0], ends), utilities, new double[sides.length], 0, new double[0]);
    }

    private static double log(String name, int[] ends, double... utilities) {
        return log(
                likelihood(name, utilities.length),
                IntStream.range(0, utilities.length).toArray(),
                ends,
                utilities,
                STATE);
    }

    private static List<Integer> sortedWithinPlaces(int[] ranking, int[] ends) {
        int[] sorted = ranking.clone();
        IntStream.range(0, ends.length).forEach(p -> Arrays.sort(sorted, p == 0 ? 0 : ends[p - 1], ends[p]));
        return Arrays.stream(sorted).boxed().toList();
    }

    private static List<int[]> permutations(int size) {
        return size == 0
                ? List.of(new int[0])
                : permutations(size - 1).stream()
                        .flatMap(rest -> IntStream.range(0, size)
                                .mapToObj(at -> IntStream.range(0, size)
                                        .map(k -> k == at ? size - 1 : rest[k < at ? k : k - 1])
                                        .toArray()))
                        .toList();
    }

    static Stream<Arguments> shapes() {
        List<String> any = List.of("1 2", "1 2 3 4", "1 5", "4 5", "1 4 5", "2 3 5", "1 3 5 6", "1 2 6");
        List<String> extremes = List.of("1 2", "1 2 3", "1 5", "4 5", "1 4 5");
        return Map.of(
                        "plackett-luce",
                        any,
                        "thurstone",
                        any,
                        "maxdiff",
                        extremes,
                        "best-then-worst",
                        extremes,
                        "nested",
                        List.of("1 2", "1 6", "1 2 6", "1 2 3 4"))
                .entrySet()
                .stream()
                .flatMap(each -> each.getValue().stream().map(ends -> Arguments.of(each.getKey(), ends)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void chancesSumToOneAndDrawsFollowThem(String name, String shape) {
        int[] ends = ends(shape);
        int size = ends[ends.length - 1];
        OrderLikelihood likelihood = likelihood(name, size);
        Map<List<Integer>, Double> chances = new HashMap<>();
        permutations(size)
                .forEach(ranking -> chances.computeIfAbsent(
                        sortedWithinPlaces(ranking, ends),
                        key -> Math.exp(log(likelihood, ranking, ends, UTILITIES, STATE))));
        assertThat(chances.values().stream().mapToDouble(p -> p).sum()).isCloseTo(1, within(1e-7));

        int draws = 40_000;
        Map<List<Integer>, Integer> seen = new HashMap<>();
        Variates random = Variates.seeded(1);
        int[] ranking = new int[size];
        for (int d = 0; d < draws; d++) {
            likelihood.draw(
                    STATE, new Order(IntStream.range(0, size).toArray(), new int[0], ends), UTILITIES, random, ranking);
            seen.merge(sortedWithinPlaces(ranking, ends), 1, Integer::sum);
        }
        chances.forEach((order, p) -> assertThat((double) seen.getOrDefault(order, 0))
                .isCloseTo(draws * p, within(3 + 4.5 * Math.sqrt(draws * p))));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void slopesMatchDifferences(String name, String shape) {
        int[] ends = ends(shape);
        requireSlopes(likelihood(name, 6), ends, Arrays.copyOf(UTILITIES, ends[ends.length - 1]));
    }

    private static void requireSlopes(OrderLikelihood likelihood, int[] ends, double[] utilities) {
        int size = utilities.length;
        int[] sides = IntStream.range(0, size).toArray();
        double[] slopes = new double[size];
        double[] gradient = new double[STATE.length];
        likelihood.logProbability(STATE, new Order(sides, new int[0], ends), utilities, slopes, 2, gradient);
        for (int k = 0; k < size + STATE.length; k++) {
            double difference = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = utilities.clone();
                double[] state = STATE.clone();
                (k < size ? moved : state)[k < size ? k : k - size] += sign * 1e-4;
                difference += sign * log(likelihood, sides, ends, moved, state) / 2e-4;
            }
            assertThat(k < size ? slopes[k] : gradient[k - size] / 2).isCloseTo(difference, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plackett-luce, 1 13 14",
        "plackett-luce, 25 27",
        "thurstone, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20",
        "thurstone, 12 20 21 30"
    })
    void slopesOfLongOrdersMatchDifferences(String name, String shape) {
        int[] ends = ends(shape);
        double[] utilities = new double[ends[ends.length - 1]];
        Variates.seeded(2).normals(utilities, 1);
        requireSlopes(likelihood(name, utilities.length), ends, utilities);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plackett-luce", "thurstone"})
    void aSharedPlaceIsTheSumOverItsOrders(String name) {
        int[] ends = {2, 5, 6};
        List<Integer> given = List.of(0, 1, 2, 3, 4, 5);
        double sum = permutations(6).stream()
                .filter(ranking -> sortedWithinPlaces(ranking, ends).equals(given))
                .mapToDouble(
                        ranking -> Math.exp(log(likelihood(name, 6), ranking, ends("1 2 3 4 5 6"), UTILITIES, STATE)))
                .sum();
        assertThat(log(name, ends, UTILITIES)).isCloseTo(Math.log(sum), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "plackett-luce, 1 21",
        "plackett-luce, 20 21",
        "plackett-luce, 9 500 1000",
        "thurstone, 1 21",
        "thurstone, 20 21",
        "thurstone, 30 40 90"
    })
    void equalsAreAsLikelyInAnyPlaces(String name, String shape) {
        int[] ends = ends(shape);
        int size = ends[ends.length - 1];
        double expected = IntStream.range(0, ends.length)
                        .mapToDouble(p -> logFactorial(ends[p] - (p == 0 ? 0 : ends[p - 1])))
                        .sum()
                - logFactorial(size);
        assertThat(log(name, ends, new double[size])).isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 43, 200})
    void everyOrderOfEqualNormalsIsAsLikely(int size) {
        assertThat(log("thurstone", IntStream.rangeClosed(1, size).toArray(), new double[size]))
                .isCloseTo(-logFactorial(size), within(1e-6));
    }

    private static double logFactorial(int n) {
        return IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-8, -3, 0.5, 4})
    void threeNormalsAreABivariateOrthant(double gap) {
        double far = Double.POSITIVE_INFINITY;
        double expected = BivariateNormal.logRectangle(new double[] {-gap, far, -0.7, far}, -0.5);
        assertThat(log("thurstone", ends("1 2 3"), gap, 0, -0.7)).isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.05, 1, 300, 1e7})
    void theIntegralForSharedPlacesMatchesTheRecursion(double rest) {
        double[] strengths = {0.01, 0.2, 1, 3, 0.5, 40, 2, 1};
        double[] slopes = new double[8];
        double[] expected = new double[8];
        assertThat(SharedPlace.byIntegral(strengths, 0, 8, rest, slopes))
                .isCloseTo(new SharedPlace().bySubsets(strengths, 0, 8, rest, expected), within(1e-9));
        assertThat(slopes).containsExactly(expected, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plackett-luce", "maxdiff", "best-then-worst", "nested", "thurstone"})
    void twoAlternativesGiveThePairedModel(String name) {
        ErrorDistribution error = name.equals("thurstone") ? ErrorDistribution.NORMAL : ErrorDistribution.LOGISTIC;
        assertThat(log(name, ends("1 2"), 0.3, 1.1)).isCloseTo(error.logCdf(-0.8), within(1e-12));
    }

    @Test
    void twoOfOneNestDifferByASmallerError() {
        assertThat(log(likelihood("nested", 2), new int[] {0, 2}, ends("1 2"), UTILITIES, STATE))
                .isCloseTo(ErrorDistribution.LOGISTIC.logCdf(-0.6 / Math.exp(-0.7)), within(1e-12));
    }

    @Test
    void nestsOfDissimilarityOneArePlackettLuce() {
        int[] sides = IntStream.range(0, 6).toArray();
        assertThat(log(likelihood("nested", 6), sides, ends("1 2 6"), UTILITIES, new double[2]))
                .isCloseTo(log("plackett-luce", ends("1 2 6"), UTILITIES), within(1e-12));
    }
}
