package dev.pairworth.node.independent;

import dev.pairworth.data.Flag;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Nests;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Sds;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.design.covariate.Variable;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.model.Nesting;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Nests. Two objects of one nest differ by an error that its dissimilarity scales, so for pairs it is an effect on
 * the noise. */
public final class NestKind extends NodeKind<Nesting> {
    public NestKind() {
        super(Nesting.class, "nests sd");
    }

    @Override
    public Nesting read(Declaration node) {
        String column = node.require("nests", "").text();
        double sd = node.number("sd", 0.5);
        return node.build(() -> new Nesting(node.name(), column, sd));
    }

    @Override
    public SettledNode settle(Nesting node, Binder binder) {
        Catalogue.Entry entry =
                new Terms(binder.catalogue(), binder.frame(), node.name(), Channel.NOISE).unit(node.column());
        if (entry.unit() != Catalogue.Unit.OBJECT
                || binder.catalogue().data().teams().isPresent()) {
            throw binder.error(
                    node.name(),
                    "nests hold single objects, so " + Words.quote(node.column())
                            + " must be a column of the objects' table, and the sides no teams. Give the table with ",
                    Flag.OBJECTS.any(),
                    ".");
        }
        Variable column = entry.variable().get();
        List<String> values = IntStream.range(0, column.units())
                .mapToObj(i -> Objects.requireNonNullElse(column.texts().apply(i), ""))
                .toList();
        List<String> nests = values.stream()
                .distinct()
                .filter(value -> !value.isEmpty() && Collections.frequency(values, value) > 1)
                .sorted()
                .toList();
        if (nests.isEmpty() || Set.copyOf(values).size() == 1) {
            throw binder.error(
                    node.name(),
                    (nests.isEmpty() ? "no two objects share" : "all objects share") + " a value of "
                            + Words.quote(node.column()) + ", so it forms no nests. Name another column.");
        }
        int[] nestOf = values.stream().mapToInt(nests::indexOf).toArray();
        return keys -> allocation -> bind(node, nests, nestOf, allocation);
    }

    private static void bind(Nesting node, List<String> nests, int[] nestOf, Allocation allocation) {
        List<String> names =
                nests.stream().map(nest -> node.name() + "[" + nest + "]").toList();
        int offset = allocation.allocate(node.name(), "nests", Allocation.PLAIN, names);
        Rows rows = allocation.sides().rows();
        List<Optional<Profile>> none = Collections.nCopies(nests.size(), Optional.empty());
        IndependentEffect.add(
                allocation,
                node.name(),
                Channel.NOISE,
                offset,
                new EffectLevels.Regression(names, none, none, j -> Optional.empty(), List.of()),
                SparseColumns.of(
                        nests.size(),
                        nest -> IntStream.range(0, rows.size())
                                .mapToDouble(r ->
                                        nestOf[rows.first()[r]] == nest && nestOf[rows.second()[r]] == nest ? 1 : 0)
                                .toArray()),
                Sds.known(node.sd()));
        allocation.nest(new Nests(nestOf, nests.size(), offset));
    }
}
