package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Names;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Role;
import dev.pairworth.dependence.Search;
import dev.pairworth.dependence.Source;
import dev.pairworth.model.Categories;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Dependence;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The columns by which a fit ranks apart: those that the options name, and the criteria of a wide file. */
record Categorisation(List<Partition> columns, Comparisons data, Settings options) {
    /** The answers in one row of a wide file share an effect. */
    private static final Source ROW = new Source(Reading.ROW, Dependence.Kind.PAIR);

    static Categorisation of(Comparisons data, Settings options) {
        List<String> names = new ArrayList<>(options.categories);
        Optional<Partition> criteria = Partition.find(data, Reading.CRITERION)
                .filter(column -> data.reading().isWide() && column.size() > 1);
        criteria.ifPresent(column -> {
            names.removeIf(
                    name -> Names.column(name, Set.copyOf(column.levels())).isPresent());
            names.add(0, Reading.CRITERION);
        });
        Map<String, Partition> columns = new LinkedHashMap<>();
        for (String name : names) {
            Partition column =
                    Partition.require(data, name, "--by", "it is not one column of the comparisons as they were read.");
            columns.put(column.name(), column);
        }

        columns.values()
                .forEach(column -> Designs.obstacleToCategories(column).ifPresent(cause -> {
                    throw InputException.at(data.reading().source(), 0, "--by cannot be used: ", cause);
                }));
        return new Categorisation(List.copyOf(columns.values()), data, options);
    }

    /** Refuses a frequentist fit if there are categories to rank. */
    void requirePosterior() {
        if (!columns.isEmpty()) {
            throw InputException.of(
                    "Rankings by " + Words.quote(columns.get(0).name())
                            + " borrow from each other, which takes a posterior. Use 'pairworth fit' with ",
                    Flag.METHOD.set("bayes"),
                    "; or ",
                    (data.reading().isWide()
                            ? Message.of(
                                    "take one criterion with ",
                                    Role.OUTCOME.set(""),
                                    ", or with ",
                                    Flag.WHERE.any(),
                                    " if a column names it.")
                            : Message.of("leave out --by, and take one category with ", Flag.WHERE.any(), ".")));
        }
    }

    Extension extend(Model model) {
        Extension extension = Extension.of(model);
        for (Partition column : columns) {
            extension = extension.categorised(column, data);
        }
        for (Categories node : extension.model().nodes(Categories.class)) {
            boolean added = !model.nodes().containsKey(node.name());
            if (options.clusters.stream().anyMatch(node::isBy)
                    || (added && options.findsClusters && Search.isClusterName(node.column()))) {
                extension = new Extension(extension.model().with(asSample(node)), extension.clusterNodes());
            }
        }
        return !columns.isEmpty()
                        && data.reading().isWide()
                        && !Source.in(model).contains(ROW)
                ? extension.clustered(ROW, data)
                : extension;
    }

    /** Categories that are clusters keep the uncertainty about new ones in the overall ranking. */
    private static Categories asSample(Categories node) {
        return new Categories(
                node.name(), node.column(), Categories.Structure.INDEPENDENT, 0, node.sd(), node.thresholds());
    }

    /** Whether a source is only a model's categories, which are what it ranks by and no dependence. */
    static boolean isCategory(Source source, Model model) {
        return source.kind() == Dependence.Kind.OBJECT
                && model.nodes(Categories.class).stream()
                        .anyMatch(node -> node.isBy(source.name()) && !node.isSample());
    }
}
