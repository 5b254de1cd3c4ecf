package dev.pairworth.analysis;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.design.CyclicLeads;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Trait;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.predict.RankingDraws;
import dev.pairworth.report.page.PairField;
import dev.pairworth.report.text.CategoryText;
import dev.pairworth.result.Category;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Standing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers a few draws of the board's worths for a report, in which the reader picks any two objects. */
record PairDraws(Forecaster forecaster, UnaryOperator<Matchup> neutral) {
    /** Objects times rankings. */
    private static final int MOST_CELLS = 6000;

    /** Draws are as many as fit in so many bytes, within the next two limits. */
    private static final int BYTES = 60_000;

    private static final int FEWEST_DRAWS = 64;
    private static final int MOST_DRAWS = 400;
    private static final int CURVE_POINTS = 24;
    private static final int CANDIDATES = 40;

    /** The overall ranking and then each category's, all with the same objects in the same order. */
    List<PairField> all() {
        // The page takes a pair's chances from the gap between its worths, which cycles overrule.
        if (!forecaster.design().blocks(CyclicLeads.class).isEmpty()) {
            return List.of();
        }
        Fit fit = forecaster.fit();
        int rankings = 1 + fit.categories().size();
        List<Standing> leaders =
                fit.board().ranking().stream().limit(MOST_CELLS / rankings).toList();
        int draws = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, BYTES / rankings / leaders.size()));
        List<PairField> fields = new ArrayList<>(List.of(field("Overall", leaders, draws, neutral)));
        for (Category category : fit.categories()) {
            Map<String, Standing> own =
                    category.ranking().stream().collect(Collectors.toMap(Standing::object, each -> each));
            fields.add(field(
                    CategoryText.title(category),
                    leaders.stream()
                            .map(each -> Objects.requireNonNull(own.get(each.object())))
                            .toList(),
                    draws,
                    pair -> neutral.apply(pair).with(category.column(), category.name())));
        }
        return fields;
    }

    private PairField field(String label, List<Standing> objects, int count, UnaryOperator<Matchup> setting) {
        Draws draws = forecaster.fit().inference().draws();
        int[] columns = new RankingDraws(objects, draws)
                .columns(objects.stream().map(Standing::worth).toList());
        byte[] scores = new byte[objects.size() * count];
        for (int k = 0; k < count; k++) {
            int d = (int) ((long) k * draws.chains() * draws.length() / count);
            for (int i = 0; i < columns.length; i++) {
                Parameter worth = objects.get(i).worth();
                double score = (draws.pooled(d, columns[i]) - worth.estimate()) / worth.sd();
                scores[i * count + k] = (byte) Math.max(-127, Math.min(127, Math.round(PairField.PER_SD * score)));
            }
        }
        return new PairField(label, objects, scores, curves(objects, setting));
    }

    /** The chance of a win by gap, on each ground, from real pairs whose gaps are spread from none to the widest. */
    private List<NavigableMap<Double, Double>> curves(List<Standing> objects, UnaryOperator<Matchup> setting) {
        List<Standing> sorted =
                objects.stream().sorted(Comparator.comparingInt(Standing::rank)).toList();
        int[] some = IntStream.range(0, CANDIDATES)
                .map(k -> k * (sorted.size() - 1) / (CANDIDATES - 1))
                .distinct()
                .toArray();
        NavigableMap<Double, Matchup> byGap = new TreeMap<>();
        for (int a : some) {
            Arrays.stream(some)
                    .filter(b -> b > a)
                    .forEach(b -> byGap.put(
                            sorted.get(a).worth().estimate()
                                    - sorted.get(b).worth().estimate(),
                            setting.apply(Matchup.of(
                                    sorted.get(a).object(), sorted.get(b).object()))));
        }
        List<Double> gaps = IntStream.rangeClosed(1, CURVE_POINTS)
                .mapToObj(k -> byGap.ceilingKey(byGap.lastKey() * ((double) k / CURVE_POINTS)))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<List<Prediction>> byGround = Views.grounds(forecaster.fit()).stream()
                .limit(hasOwnHomes() ? 1 : Integer.MAX_VALUE)
                .map(ground -> forecaster.predictAtCentre(
                        gaps.stream().map(byGap::get).map(ground).toList()))
                .toList();
        List<NavigableMap<Double, Double>> curves = new ArrayList<>();
        for (int g = 0; g < byGround.size(); g++) {
            // To the second side, the first's home is away.
            List<Prediction> opposite = byGround.get(g == 0 ? 0 : 3 - g);
            NavigableMap<Double, Double> curve = new TreeMap<>();
            for (int k = 0; k < gaps.size(); k++) {
                curve.put(gaps.get(k), byGround.get(g).get(k).first().value());
                curve.put(-gaps.get(k), opposite.get(k).second().value());
            }
            curves.add(curve);
        }
        return curves;
    }

    /** Whether the home advantage may differ by object, which no curve in the gap can show. */
    private boolean hasOwnHomes() {
        return forecaster.fit().setup().model().nodes().values().stream()
                .anyMatch(node -> node.covariates().stream()
                        .anyMatch(term -> Covariate.columns(term).anyMatch(Comparisons.HOME::equals)
                                && !(node.has(Trait.COEFFICIENTS) && term.equals(Comparisons.HOME))));
    }
}
