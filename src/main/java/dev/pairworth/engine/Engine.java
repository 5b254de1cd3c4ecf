package dev.pairworth.engine;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.Request;
import dev.pairworth.estimate.method.Estimator;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Variates;
import dev.pairworth.mcmc.Kernel;
import dev.pairworth.result.Method;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** A way to fit a design: what it accepts, its limits, and its factory. {@link Engines} is the table of them. */
public abstract sealed class Engine {
    private final String name;
    private final Method method;
    private final Scope scope;

    private Engine(String name, Method method, Scope scope) {
        this.name = name;
        this.method = method;
        this.scope = scope;
    }

    /** Its name in a sentence. */
    String title() {
        return name;
    }

    /** Its value for --sampler or --method. */
    public String name() {
        return name.toLowerCase(Locale.ROOT);
    }

    public Method method() {
        return method;
    }

    Scope scope() {
        return scope;
    }

    /** Whether it fits at least some designs with the feature. */
    public boolean accepts(Feature feature) {
        return scope.accepted().contains(feature);
    }

    /** Why it cannot fit the design, if it cannot. */
    public Optional<String> obstacle(Design design) {
        return scope.obstacle(design);
    }

    /** Whether it has no obstacle, and the data keep to its limits. Only then is it recommended, or chosen unasked. */
    public boolean isPractical(Design design) {
        try {
            return obstacle(design).isEmpty() && isWithinLimits(design);
        } catch (InputException tooLarge) {
            return false;
        }
    }

    boolean isWithinLimits(Design design) {
        return scope.isWithinLimits(design);
    }

    /** An engine that draws from the posterior by a Markov chain. */
    public static final class Sampling extends Engine {
        /** Makes the kernel of one chain, which starts from one of the states if there are any. */
        public interface Factory {
            Kernel make(Design design, List<double[]> starts, double targetAcceptance, int threads, Variates random);
        }

        private final Predicate<Design> excels;
        private final Factory factory;

        Sampling(String name, Scope scope, Predicate<Design> excels, Factory factory) {
            super(name, Method.BAYES, scope);
            this.excels = excels;
            this.factory = factory;
        }

        /** Whether it should be chosen before NUTS. */
        boolean excels(Design design) {
            return isPractical(design) && excels.test(design);
        }

        public Factory factory() {
            return factory;
        }
    }

    /** An engine that gives an estimate and its uncertainty. */
    public static final class Estimating extends Engine {
        private final Function<Design, Unknowns> unknowns;
        private final BiFunction<Unknowns, Request, Estimator> factory;

        Estimating(
                Method method,
                Scope scope,
                Function<Design, Unknowns> unknowns,
                BiFunction<Unknowns, Request, Estimator> factory) {
            super(Words.keyword(method), method, scope);
            this.unknowns = unknowns;
            this.factory = factory;
        }

        @Override
        boolean isWithinLimits(Design design) {
            return unknowns.apply(design).size() > 0 && super.isWithinLimits(design);
        }

        /** Binds the method to a design to which it has no obstacle. */
        public Estimator estimator(Design design, Request request) {
            Unknowns own = unknowns.apply(design);
            if (own.size() == 0) {
                throw InputException.of(
                        "The comparisons leave nothing to estimate. Use ", Flag.METHOD.set("bayes"), ".");
            }
            return factory.apply(own, request);
        }
    }
}
