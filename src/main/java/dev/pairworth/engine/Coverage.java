package dev.pairworth.engine;

import dev.pairworth.design.Design;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The designs that an engine takes. A design that breaks several rules is refused for the first, so the rules stand in
 * the order in which their reasons help. Features that are not accepted, and that no rule has named, come last.
 *
 * @param accepted the features that the engine can fit, as far as its rules allow
 * @param rules what the model and the shape of the data must keep to
 * @param limits what the size of the data must keep to, for the engine to be recommended or chosen unasked
 */
public record Coverage(Set<Feature> accepted, List<Rule> rules, List<Limit> limits) {
    static final Coverage NONE = new Coverage(Set.of(), List.of(), List.of());

    /**
     * A reason to refuse some of the designs that have all the given features.
     *
     * @param summary the reason as the manual gives it
     */
    public record Rule(List<Feature> given, String summary, Function<Design, Optional<String>> reason) {}

    /** A bound on the designs that have all the given features. The test may throw where memory is short. */
    public record Limit(List<Feature> given, String summary, Predicate<Design> holds) {}

    Coverage accepts(Feature... features) {
        return new Coverage(Set.copyOf(plus(accepted, List.of(features))), rules, limits);
    }

    /** Refuses each of the features at this point, by its own phrase. */
    Coverage refuses(Feature... features) {
        Coverage more = this;
        for (Feature feature : features) {
            more = more.refuses(feature.phrase(), feature);
        }
        return more;
    }

    /** Refuses the designs that have all these features together. */
    Coverage refuses(String words, Feature... together) {
        return refuses(words, design -> true, together);
    }

    /** Refuses the designs that pass the test. A %s in the words stands for the node of the first given feature. */
    Coverage refuses(String words, Predicate<Design> test, Feature... given) {
        return asks(
                words,
                design -> Optional.of(given.length == 0 ? words : given[0].fill(words, design))
                        .filter(any -> test.test(design)),
                given);
    }

    /** Leaves the decision and its words to a function of the design. */
    Coverage asks(String summary, Function<Design, Optional<String>> reason, Feature... given) {
        return new Coverage(accepted, plus(rules, List.of(new Rule(List.of(given), summary, reason))), limits);
    }

    /** Goes on with rules that several engines share. */
    Coverage then(Coverage shared) {
        return new Coverage(accepted, plus(rules, shared.rules), limits);
    }

    /** Sets a limit on the designs that have all the given features. */
    Coverage within(String summary, Predicate<Design> holds, Feature... given) {
        return new Coverage(accepted, rules, plus(limits, List.of(new Limit(List.of(given), summary, holds))));
    }

    /** Sets a limit whose test throws where it is passed. */
    Coverage needs(String summary, Consumer<Design> requirement) {
        return within(summary, design -> {
            requirement.accept(design);
            return true;
        });
    }

    Optional<String> obstacle(Design design) {
        Set<Feature> features = Feature.of(design);
        Feature[] others = Arrays.stream(Feature.values())
                .filter(feature -> !accepted.contains(feature))
                .toArray(Feature[]::new);
        return refuses(others).rules.stream()
                .filter(rule -> features.containsAll(rule.given))
                .flatMap(rule -> rule.reason.apply(design).stream())
                .findFirst();
    }

    boolean isWithinLimits(Design design) {
        Set<Feature> features = Feature.of(design);
        return limits.stream().allMatch(limit -> !features.containsAll(limit.given) || limit.holds.test(design));
    }

    private static <T> List<T> plus(Collection<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
