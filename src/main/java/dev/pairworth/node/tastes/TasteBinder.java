package dev.pairworth.node.tastes;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Sds;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.Worths;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Binds one node of judges' tastes, by its covariance. */
record TasteBinder(Model model, Sides sides, Allocation allocation, String name) {

    private static final String FROM_LAST = "differences-from-last-object";

    void bind(Covariance covariance) {
        if (covariance instanceof Covariance.Named named) {
            bind(((Node.CovarianceMatrix) model.node(named.node())).covariance());
        } else if (covariance instanceof Covariance.Unstructured unstructured) {
            bindCorrelated(unstructured.scale());
        } else if (covariance instanceof Covariance.Factor factor) {
            FactorEffect.add(allocation, name, factor, model.origin());
            Optional.ofNullable(factor.unique()).ifPresent(this::bindUncorrelated);
        } else {
            bindUncorrelated(covariance);
        }
    }

    private void bindCorrelated(double scale) {
        Comparisons data = sides.data();
        Rows rows = sides.rows();
        int n = data.objects().size();
        if (n > TasteCovariance.MAX_OBJECTS || data.teams().isPresent()) {
            throw model.origin()
                    .error(
                            name + "/covariance",
                            "an unstructured covariance takes "
                                    + (data.teams().isPresent()
                                            ? "no teams"
                                            : "at most " + TasteCovariance.MAX_OBJECTS + " objects, and the data have "
                                                    + Words.number(n))
                                    + ". Use 'covariance: factor', 'independent' or 'diagonal',"
                                    + " as the models factor and judged-tournament do.");
        }
        double[] information = new double[data.judges().size()];
        for (int r = 0; r < rows.size(); r++) {
            information[rows.judge()[r]] += allocation.information(Channel.MEAN) * rows.weight()[r] * 2 / n;
        }
        Contrast loading =
                (Contrast) sides.loading(information.length * n, (row, object) -> rows.judge()[row] * n + object);
        List<String> objects = data.objects();
        int offset = allocation.allocate(
                name,
                "precision",
                FROM_LAST,
                (n - 1) * (n - 1),
                e -> List.of(objects.get(e / (n - 1)), objects.get(e % (n - 1))));
        UnstructuredCovariance covariance =
                allocation.add(new UnstructuredCovariance(name, objects, offset, n - 1, scale));
        allocation.add(new CorrelatedEffect(
                name,
                allocation.allocateByJudge(name, "correlated-tastes", FROM_LAST, objects),
                loading,
                covariance,
                Worths.of(n, allocation.blocks()).linearPart(),
                information));
    }

    private void bindUncorrelated(Covariance covariance) {
        List<String> objects = sides.data().objects();
        long n = objects.size();
        Sides.Cell cell = (row, object) -> sides.rows().judge()[row] * n + object;
        long[] cells = sides.cells(cell, LongStream.empty());
        int[] judge =
                Arrays.stream(cells).mapToInt(number -> (int) (number / n)).toArray();
        int[] object =
                Arrays.stream(cells).mapToInt(number -> (int) (number % n)).toArray();
        Sds sds;
        if (covariance instanceof Covariance.Diagonal diagonal) {
            PositiveBlock each = allocation.addScales(
                    name,
                    "sds",
                    objects.stream().map(o -> name + ".sd[" + o + "]").toList(),
                    diagonal.sd());
            sds = Sds.unknown(cells.length, c -> each.offset() + object[c]);
        } else {
            sds = allocation.sds(name + ".sd", ((Covariance.Independent) covariance).sd(), cells.length);
        }
        int offset = allocation.allocate(
                name,
                "tastes",
                Allocation.PLAIN,
                cells.length,
                c -> List.of(sides.data().judges().get(judge[c]), objects.get(object[c])));
        IndependentEffect.add(
                allocation,
                name,
                Channel.MEAN,
                offset,
                new EffectLevels.PerJudgeAndObject(judge, object, objects.size()),
                sides.loading(cells, cell),
                sds);
    }
}
