package dev.pairworth.node.classes;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.design.covariate.Regressor;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.model.Node;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.text.Words;
import dev.pairworth.yaml.Yaml;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Latent classes of judges. */
public final class ClassKind extends NodeKind<Node.Classes> {
    /** The prior sds of a class's log factor on the thresholds, and of its coefficients of membership. */
    private static final double THRESHOLD_SD = 0.7;

    private static final double MEMBERSHIP_SD = 1;

    public ClassKind() {
        super(Node.Classes.class, "classes sd thresholds membership");
    }

    @Override
    public Node.Classes read(Declaration node) {
        int count = node.require("classes", "").whole();
        double sd = node.number("sd", 3);
        boolean thresholds = node.isTrue("thresholds");
        List<String> membership =
                node.yaml().optional("membership").map(Yaml::texts).orElse(List.of());
        return node.build(() -> new Node.Classes(node.name(), count, sd, thresholds, membership));
    }

    @Override
    public SettledNode settle(Node.Classes node, Binder binder) {
        // Covariates of membership describe judges alone, as those of thresholds may.
        Terms terms = binder.terms(node, Channel.THRESHOLD);
        binder.requireJudges(node.name());
        for (Regressor regressor : terms.regressors(binder.catalogue())) {
            if (regressor.sided() || regressor.variesByRow()) {
                throw binder.error(
                        node.name() + "/membership",
                        Words.quote(regressor.label())
                                + " does not describe judges, so it cannot say which class they are in."
                                + " Use columns of the judges' table.");
            }
        }
        return keys -> {
            List<Regressor> membership = keys.separateByRegressors(node.name(), terms);
            return allocation -> bind(node, membership, allocation.sides(), allocation);
        };
    }

    private static void bind(Node.Classes node, List<Regressor> membership, Sides sides, Allocation allocation) {
        Comparisons data = sides.data();
        List<String> terms = Stream.concat(
                        Stream.of("constant"), membership.stream().map(Regressor::label))
                .toList();
        NormalBlock worths = reals(
                node,
                "class-worths",
                allocation,
                c -> data.objects().stream().map(object -> ParameterNames.classWorth(node.name(), c, object)),
                node.sd());
        NormalBlock thresholds = reals(
                node,
                "class-thresholds",
                allocation,
                c -> Stream.of(node.name() + ".threshold[" + (c + 1) + "]")
                        .filter(name -> node.thresholds() && data.grades().thresholds() > 0),
                THRESHOLD_SD);
        NormalBlock coefficients = reals(
                node,
                "class-coefficients",
                allocation,
                c -> terms.stream().map(term -> node.name() + ".membership[" + (c + 1) + "," + term + "]"),
                MEMBERSHIP_SD);
        double[][] covariates = IntStream.range(0, data.judges().size())
                .mapToObj(s -> DoubleStream.concat(
                                DoubleStream.of(1),
                                membership.stream()
                                        .mapToDouble(x -> Objects.requireNonNull(x.judge())
                                                .applyAsDouble(s)))
                        .toArray())
                .toArray(double[][]::new);
        ClassEffect effect = allocation.add(new ClassEffect(
                node.name(),
                allocation.allocateByJudge(
                        node.name(), "class-members", "indicators", Allocation.numbered(node.classes())),
                node.classes(),
                worths,
                thresholds,
                coefficients,
                covariates,
                sides.ofObjects(),
                sides.rows().judge()));
        if (thresholds.size() > 0) {
            allocation.add(new ClassThresholds(effect));
        }
    }

    private static NormalBlock reals(
            Node.Classes node, String kind, Allocation allocation, IntFunction<Stream<String>> ofClass, double sd) {
        List<String> names = IntStream.range(0, node.classes())
                .mapToObj(ofClass)
                .flatMap(own -> own)
                .toList();
        return allocation.add(new NormalBlock(
                names, allocation.allocate(node.name(), kind, Allocation.PLAIN, names), sd, Math.min(sd, 0.5)));
    }
}
