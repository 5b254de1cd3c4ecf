package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.dependence.Source;
import dev.pairworth.model.Model;
import dev.pairworth.text.Texts;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the columns of the data answer to the names that a model and the options have for them. */
record NamedColumns(@Nullable Model named, Settings options) {
    Comparisons in(Comparisons read) {
        return withNamedColumns(read.renaming(name -> unreserved(name, read)));
    }

    /** A model could not name a column that has the name of a built-in covariate. */
    String unreserved(String column, Comparisons read) {
        boolean reserved = column.equals(Source.ORDER.name())
                || (column.equals(Specification.MEMBERS) && read.teams().isPresent())
                || (column.equals("object")
                        && (named == null || !named.covariates().contains(column))
                        && options.adjustedColumns().noneMatch(column::equals));
        return reserved ? column + Names.RENAMED : column;
    }

    /** The options may name columns that were only held on to. */
    private Comparisons withNamedColumns(Comparisons read) {
        Set<String> keys = Stream.of(
                        options.clusters.stream().map(name -> unreserved(name, read)),
                        options.categories.stream(),
                        options.adjustedColumns())
                .flatMap(names -> names)
                .map(Texts::key)
                .collect(Collectors.toSet());
        Set<String> spare = read.spare().columns().keySet();
        return spare.stream().map(Texts::key).anyMatch(keys::contains) ? read.takingUp(spare) : read;
    }
}
