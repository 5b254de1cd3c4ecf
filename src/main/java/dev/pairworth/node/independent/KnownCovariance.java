package dev.pairworth.node.independent;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Table;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Symmetric;
import dev.pairworth.model.Node;
import dev.pairworth.model.Origin;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/** Reads a covariance between objects from their table. */
final class KnownCovariance {
    private static final int MAX_OBJECTS = 1000;

    private KnownCovariance() {}

    /** Vectors over the objects whose outer products sum to the matrix, as far as comparisons can see it. */
    static double[][] root(Comparisons data, Origin origin, Node.RelatedEffect node) {
        List<String> objects = data.objects();
        Function<Message, InputException> error = message -> origin.error(node.name() + "/covariance", message);
        if (objects.size() > MAX_OBJECTS) {
            throw error.apply(Message.of("a known covariance takes at most " + Words.count(MAX_OBJECTS, "object")
                    + ". Use an effect for each group of objects."));
        }
        double[][] matrix = objects.stream()
                .map(object -> column(data, node.prefix() + object, error))
                .toArray(double[][]::new);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix[i][j] - matrix[j][i]) > 1e-6 * (Math.abs(matrix[i][i]) + Math.abs(matrix[j][j]))) {
                    throw error.apply(Message.of(data.objectTable().source() + " gives " + objects.get(i) + " and "
                            + objects.get(j) + " two different covariances. Make the matrix symmetric."));
                }
            }
        }
        Symmetric eigen = Symmetric.decompose(
                new DMatrixRMaj(data.hasEqualSides() ? Quantities.relative(matrix, Quantities.CENTRED) : matrix));
        DoubleSummaryStatistics range = Arrays.stream(eigen.values()).summaryStatistics();
        if (!(range.getMax() > 1e-12) || range.getMin() < -1e-3 * range.getMax()) {
            throw error.apply(Message.of("the matrix in " + data.objectTable().source()
                    + " is no covariance: it gives some difference between"
                    + " objects a variance below zero, or none any variance."
                    + " If it holds distances, turn them into similarities."));
        }
        // The symmetric root is unique, so that a saved fit does not depend on how eigenvectors are chosen.
        return eigen.map(value -> value < 1e-9 * range.getMax() ? 0 : Math.sqrt(value))
                .get2DData();
    }

    private static double[] column(Comparisons data, String name, Function<Message, InputException> error) {
        Table table = data.objectTable();
        Column column = Optional.ofNullable(table.columns().get(name))
                .or(() -> table.columns().entrySet().stream()
                        .filter(entry -> Texts.fold(entry.getKey()).equals(Texts.fold(name)))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .orElseThrow(() -> error.apply(Message.of(
                        "a known covariance needs a table of objects with a column for each, and there is no column "
                                + Words.quote(name) + ". Give the matrix with ",
                        Flag.OBJECTS.any(),
                        ".")));
        return data.objects().stream()
                .mapToDouble(object -> {
                    if (table.row(object) < 0 || !column.isNumeric() || column.isMissing(table.row(object))) {
                        throw error.apply(Message.of(table.source() + " has no number for " + Words.quote(object)
                                + " under " + Words.quote(name) + ". Fill in the whole matrix."));
                    }
                    return column.number(table.row(object));
                })
                .toArray();
    }
}
