package dev.pairworth.cli;

import dev.pairworth.data.Remedy;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The command that made a fit, changed so that it follows all the advice in the fit's remarks. */
final class AdvisedCommand {
    private static final String MODEL = "--model";
    private static final String METHOD = "--method";
    private static final String CLUSTER = "--cluster";
    private static final String ADJUST = "--adjust";
    private static final String BY = "--by";
    private static final String WARMUP = "--warmup";
    private static final String DRAWS = "--draws";
    private static final String SAMPLER = "--sampler";
    private static final String OVER_TIME = "--over-time";
    private static final Set<String> LISTS = Set.of(CLUSTER, ADJUST, BY);
    /** Other flags are named for cases that only the user can recognise, such as a file that was meant otherwise. */
    private static final Set<String> SINGLE =
            Set.of(MODEL, METHOD, "--date", "--ties", "--active-since", "--target-acceptance");
    /** Flags can give another preset all that these have. Leaving any other model would answer another question. */
    private static final Set<String> PLAIN_PRESETS =
            Set.of("bradley-terry", "thurstone", "tournament", "thurstonian", "judged-tournament", "factor", "pattern");

    /** The presets that {@code --sampler ep} takes on any pairs. Any other gets an exact sampler, to be safe. */
    private static final Set<String> EP_PRESETS = Set.of("tournament", "dynamic");

    private static final Set<String> WITH_TASTES = Set.of("thurstonian", "judge-thresholds", "factor", "classes");

    private static final int LEAST_LONGER_WARMUP = 1000;

    private final Fit fit;
    /** The values of each flag, for each time that it is given. */
    private final Map<String, List<List<String>>> flags = new LinkedHashMap<>();

    private boolean changed;
    private boolean mayNeedExactSampler;

    private AdvisedCommand(Fit fit, ParseResult given) {
        this.fit = fit;
        for (OptionSpec option : given.matchedOptionsSet()) {
            List<String> values = option.arity().max() == 0 ? List.of() : option.originalStringValues();
            flags.put(
                    option.longestName(),
                    new ArrayList<>(
                            option.arity().max() == 1
                                    ? values.stream().map(List::of).toList()
                                    : List.of(values)));
        }
    }

    /** Empty if there is no advice to follow. */
    static Optional<String> of(Fit fit, ParseResult given) {
        AdvisedCommand command = new AdvisedCommand(fit, given);
        command.follow();
        String files = given.matchedPositionals().get(0).originalStringValues().stream()
                .map(file -> Words.typed(file.matches("-.+") ? "./" + file : file))
                .collect(Collectors.joining(" "));
        return command.changed ? Optional.of("pairworth fit " + files + command) : Optional.empty();
    }

    private void follow() {
        boolean keepsModel = flags.containsKey("--classes")
                || !flags.getOrDefault(MODEL, List.of()).stream().allMatch(name -> PLAIN_PRESETS.contains(name.get(0)));
        // Flags that only go with another preset are of no use without it.
        Remarks remarks = fit.remarks();
        List<Remedy> advice = Stream.concat(remarks.warnings().stream(), remarks.notices().stream())
                .map(remarks::remediesOf)
                .filter(remedies -> !keepsModel
                        || remedies.stream().noneMatch(remedy -> remedy.flag().equals(MODEL)))
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingInt(remarks.remedies()::indexOf))
                .toList();
        Set<String> settled = new HashSet<>();
        for (Remedy remedy : advice) {
            String flag = remedy.flag();
            boolean category = flag.equals(CLUSTER)
                    && advice.stream()
                            .anyMatch(by -> by.flag().equals(BY) && by.value().equals(remedy.value()));
            if (flag.equals(OVER_TIME) && flags.putIfAbsent(flag, List.of(List.of())) == null) {
                changed = true;
                keepFindings(true);
            }
            if (!remedy.value().isEmpty()
                    && !category
                    && (!flag.equals(METHOD) || remedy.value().equals("bayes"))
                    && (LISTS.contains(flag) || (SINGLE.contains(flag) && settled.add(flag)))) {
                boolean isNew = set(flag, remedy.value());
                if (isNew && flag.equals(MODEL)) {
                    mayNeedExactSampler = !EP_PRESETS.contains(remedy.value());
                    keepFindings(WITH_TASTES.contains(remedy.value()));
                }
            }
        }
        if (flags.getOrDefault(METHOD, List.of()).contains(List.of("bayes"))) {
            flags.keySet().removeAll(List.of(METHOD, "--bootstrap", "--against", "--weights"));
        }
        if (fit.inference() instanceof Posterior posterior) {
            if (posterior.isApproximate()) {
                leaveApproximation(advice);
            } else {
                lengthen(posterior, advice.stream().map(Remedy::flag).toList());
            }
        }
    }

    /** Goes over to an exact sampler where one is advised, or where the advised model may need it. */
    private void leaveApproximation(List<Remedy> advice) {
        Optional<Remedy> exact =
                advice.stream().filter(remedy -> remedy.flag().equals(SAMPLER)).findFirst();
        if (mayNeedExactSampler || exact.isPresent()) {
            changed = true;
            flags.keySet().removeAll(List.of(SAMPLER, DRAWS));
            exact.map(Remedy::value).filter(name -> !name.equals("auto")).ifPresent(name -> set(SAMPLER, name));
        }
    }

    private void lengthen(Posterior posterior, List<String> advised) {
        // Chains without a given length go on until they converge.
        boolean wasFixed = !fit.converged() && flags.remove(DRAWS) != null;
        changed |= wasFixed;
        if (advised.contains(WARMUP)) {
            set(WARMUP, Integer.toString(Math.max(LEAST_LONGER_WARMUP, 2 * posterior.warmup())));
        }
        if (advised.contains(WARMUP) && advised.contains(DRAWS) && !wasFixed) {
            set(DRAWS, Integer.toString(2 * posterior.iterations()));
        }
    }

    /**
     * A model that is named, or gets time, takes nothing from the data, so what this one allows for must go with it.
     */
    private void keepFindings(boolean hasTastes) {
        flags.remove("--from");
        for (Dependence each : fit.setup().dependence()) {
            boolean needsFlag = switch (each.kind()) {
                case OBJECT, PAIR, FIRST -> true;
                case TASTES -> !hasTastes;
                default -> false;
            };
            if (each.modelled() && needsFlag) {
                set(CLUSTER, each.source().replace(",", ""));
            }
        }
        Optional.ofNullable(fit.setup().model().nodes().get("adjust[]"))
                .ifPresent(node -> node.covariates().forEach(covariate -> set(ADJUST, covariate)));
    }

    /** Returns whether that changes the command. */
    private boolean set(String flag, String value) {
        List<List<String>> given = flags.computeIfAbsent(flag, absent -> new ArrayList<>());
        if (given.stream().anyMatch(values -> List.of(values.get(0).split(",")).contains(value))) {
            return false;
        }
        if (!LISTS.contains(flag)) {
            given.clear();
        }
        given.add(List.of(value));
        changed = true;
        return true;
    }

    @Override
    public String toString() {
        return flags.entrySet().stream()
                .flatMap(flag -> flag.getValue().stream().map(values -> spelled(flag.getKey(), values)))
                .collect(Collectors.joining());
    }

    private static String spelled(String flag, List<String> values) {
        return values.size() == 1 && values.get(0).startsWith("-")
                ? " " + flag + "=" + Words.typed(values.get(0))
                : Stream.concat(Stream.of(flag), values.stream().map(Words::typed))
                        .collect(Collectors.joining(" ", " ", ""));
    }
}
