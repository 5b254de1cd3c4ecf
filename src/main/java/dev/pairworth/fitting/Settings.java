package dev.pairworth.fitting;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Ties;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Method;
import dev.pairworth.result.Progress;
import dev.pairworth.result.Provenance;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Weighting;
import dev.pairworth.store.EarlierFit;
import dev.pairworth.text.Resources;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of a user's options. They are written only between copying and publication. */
public final class Settings implements Cloneable {
    /** Two objects whose tastes are given a known correlation. */
    public record FixedCorrelation(String first, String second, double value) {}

    /** The samplers, of which a user may name one. */
    public enum Engine {
        AUTO,
        GIBBS,
        NUTS
    }

    public @Nullable Link link;

    public @Nullable String reference;

    public @Nullable Model against;

    public @Nullable FixedCorrelation fixedCorrelation;

    public @Nullable EarlierFit start;
    public Method method = Method.BAYES;
    public Scale scale = Scale.ERROR;
    public Weighting weighting = Weighting.IDENTITY;
    public int bootstrap;
    public Ties ties = Ties.MODEL;
    public Engine sampler = Engine.AUTO;
    public int chains = 4;
    public OptionalInt warmup = OptionalInt.empty();
    public OptionalInt draws = OptionalInt.empty();
    public int threads = Runtime.getRuntime().availableProcessors();
    public long seed;
    public OptionalDouble targetAcceptance = OptionalDouble.empty();
    public Progress progress = Progress.NONE;
    public List<String> clusters = List.of();
    public List<String> adjustments = List.of();
    public List<String> categories = List.of();
    public Map<String, Double> anchors = Map.of();
    public double minComparisons;
    public @Nullable LocalDate activeSince;

    /** The flags of those options that were set and have no empty value to show otherwise. */
    public Set<String> given = Set.of();

    public boolean findsClusters = true;
    public boolean findsAdjustments = true;
    /** False for a fit that is only a part of another analysis, to which advice on its model would not apply. */
    public boolean advises = true;

    public @Nullable BooleanSupplier cancelled;

    public @Nullable BooleanSupplier stopped;

    /** The columns that the adjustments read. */
    public Stream<String> adjustedColumns() {
        return adjustments.stream().flatMap(Covariate::columns);
    }

    /** The options that bear on the numbers. */
    Provenance provenance(Method used) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("method", Words.keyword(used));
        settings.put("ties", Words.keyword(ties));
        settings.put("scale", Words.keyword(scale));
        Optional.ofNullable(link).ifPresent(value -> settings.put("link", Words.keyword(value)));
        Optional.ofNullable(reference).ifPresent(value -> settings.put("reference", value));
        Optional.ofNullable(against)
                .ifPresent(value -> settings.put("against", value.origin().source()));
        Optional.ofNullable(fixedCorrelation)
                .ifPresent(fixed -> settings.put(
                        "fix-correlation", fixed.first() + " " + fixed.second() + " " + Words.exact(fixed.value())));
        settings.put("cluster", listed(clusters, findsClusters));
        settings.put("adjust", listed(adjustments, findsAdjustments));
        settings.put("by", String.join(",", categories));
        settings.put(
                "anchor",
                anchors.entrySet().stream()
                        .map(anchor -> anchor.getKey() + "=" + Words.exact(anchor.getValue()))
                        .collect(Collectors.joining(" --anchor ")));
        settings.put("min-comparisons", minComparisons > 0 ? Words.exact(minComparisons) : "");
        settings.put("active-since", Objects.toString(activeSince, ""));
        settings.values().removeIf(String::isEmpty);
        if (used == Method.BAYES) {
            settings.put("sampler", Words.keyword(sampler));
            settings.put("chains", Integer.toString(chains));
            warmup.ifPresent(value -> settings.put("warmup", Integer.toString(value)));
            Optional.ofNullable(start).ifPresent(value -> settings.put("from", value.source()));
            draws.ifPresent(value -> settings.put("draws", Integer.toString(value)));
            targetAcceptance.ifPresent(value -> settings.put("target-acceptance", Words.exact(value)));
        }
        if (used == Method.LIMITED) {
            settings.put("weights", Words.keyword(weighting));
        }
        if (bootstrap > 0 && used != Method.BAYES) {
            settings.put("bootstrap", Integer.toString(bootstrap));
        }
        return new Provenance(Resources.text("version.txt").strip(), seed, settings);
    }

    public Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public Workers workers() {
        return new Workers(threads, progress::update, "");
    }

    /** For a fit that is a part of another analysis: the same threads and progress, and no advice on its model. */
    static Settings ofPart(Settings whole, long seed, Method method) {
        Settings part = new Settings();
        part.threads = whole.threads;
        part.progress = whole.progress;
        part.seed = seed;
        part.method = method;
        part.advises = false;
        return part;
    }

    private static String listed(List<String> names, boolean findsOthers) {
        return Stream.concat(names.stream(), findsOthers ? Stream.empty() : Stream.of(ReadOptions.NONE))
                .collect(Collectors.joining(","));
    }
}
