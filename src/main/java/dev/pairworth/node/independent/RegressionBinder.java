package dev.pairworth.node.independent;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Curve;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Sds;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.design.covariate.Regressor;
import dev.pairworth.design.covariate.Spline;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Binds a node of coefficients, or a smooth. */
public record RegressionBinder(Terms terms, List<Regressor> all, Channel channel, Allocation allocation) {
    /** The prior sd of the extra effect of an object that lacks a covariate: that of one probit comparison. */
    private static final double MISSING_SD = 1;

    /** The prior sd of a smooth's straight line, as half of its rise across the range. */
    private static final double LINE_SD = 2;

    public static SettledNode settle(Node.Coefficients node, Binder binder) {
        Terms terms = binder.terms(node, binder.frame().channel(node.name()));
        requireMeanOfObjects(node, terms.regressors(binder.catalogue()), binder);
        return settled(node, terms, binder, own -> {
            if (!own.all.isEmpty()) {
                own.add(node.name(), terms.names(), own.all, node.sd());
                own.addMissing(node.name());
            }
        });
    }

    public static SettledNode settle(Node.Smooth node, Binder binder) {
        return settled(
                node,
                binder.terms(node, binder.frame().channel(node.name())).curved(node.knots()),
                binder,
                own -> own.bindSmooth(node));
    }

    private static SettledNode settled(Node node, Terms terms, Binder binder, Consumer<RegressionBinder> bind) {
        return keys -> {
            List<Regressor> all = keys.separateByRegressors(node.name(), terms);
            return allocation ->
                    bind.accept(new RegressionBinder(terms, all, binder.frame().channel(node.name()), allocation));
        };
    }

    private static void requireMeanOfObjects(Node.Coefficients node, List<Regressor> all, Binder binder) {
        for (Node child : binder.frame().model().nodes().values()) {
            for (Regressor regressor :
                    child instanceof Node.ObjectEffect effect && node.name().equals(effect.mean())
                            ? all
                            : List.<Regressor>of()) {
                if (regressor.variesByRow() || regressor.variesByJudge()) {
                    throw binder.error(
                            child.name() + "/mean",
                            Words.quote(regressor.label()) + " differs between "
                                    + (regressor.variesByRow() ? "comparisons" : "judges")
                                    + ", so it cannot be in the mean of " + Words.quote(child.name())
                                    + ", which has one value for each object."
                                    + " Move it to a node of its own in the predictor.");
                }
            }
        }
    }

    private void bindSmooth(Node.Smooth node) {
        String name = node.name();

        IndependentEffect line = add(name + ".line", List.of(), all.subList(0, 1), Sd.of(LINE_SD));
        IndependentEffect around = add(name, List.of(), all.subList(1, all.size()), node.sd());
        Spline spline = terms.spline();
        Map<Double, ToDoubleFunction<double[]>> values = new LinkedHashMap<>();
        for (double x : spline.shown()) {
            double[] basis = IntStream.range(0, spline.curves())
                    .mapToDouble(k -> spline.curve(k, x))
                    .toArray();
            values.put(
                    x,
                    state -> spline.line(x) * state[line.offset()]
                            + Vectors.dot(
                                    basis, Arrays.copyOfRange(state, around.offset(), around.offset() + basis.length)));
        }
        allocation.report(new Curve(name, node.covariate(), values));
        addMissing(name);
    }

    private void addMissing(String node) {
        Comparisons data = allocation.sides().data();
        List<Regressor> extras = Arrays.stream(terms.incompleteObjects())
                .mapToObj(object ->
                        Regressor.of(data, data.objects().get(object), Catalogue.Unit.OBJECT, i -> i == object ? 1 : 0))
                .toList();
        if (!extras.isEmpty()) {
            add(
                    node + ".missing",
                    extras.stream()
                            .map(x -> Covariate.stem(node) + ".missing[" + x.label() + "]")
                            .toList(),
                    extras,
                    Sd.of(MISSING_SD));
        }
    }

    private IndependentEffect add(String name, List<String> names, List<Regressor> regressors, Sd sd) {

        Function<Function<Regressor, Optional<Profile>>, List<Optional<Profile>>> each = profile -> regressors.stream()
                .map(x -> channel == Channel.MEAN ? profile.apply(x) : Optional.<Profile>empty())
                .toList();
        Sds sds = allocation.sds(name + ".sd", sd, regressors.size());
        int offset = names.isEmpty()
                ? allocation.allocate(name, "spline", "weights-of-curves", Allocation.numbered(regressors.size()))
                : allocation.allocate(name, "coefficients", Allocation.PLAIN, names);
        return IndependentEffect.add(
                allocation,
                name,
                channel,
                offset,
                new EffectLevels.Regression(
                        names,
                        each.apply(Regressor::profile),
                        each.apply(Regressor::typical),
                        j -> channel == Channel.MEAN ? regressors.get(j).interaction() : Optional.empty(),
                        names.isEmpty() || channel != Channel.MEAN ? List.of() : Regressor.levelFreeSets(regressors)),
                SparseColumns.of(
                        regressors.size(),
                        j -> allocation.sides().rows().values(regressors.get(j).in(channel))),
                sds);
    }
}
