package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Binds one node of judges' tastes, by its covariance. */
record TasteBinder(Model model, Sides sides, Allocation allocation, String name) {

    private static final String FROM_LAST = "differences-from-last-object";

    static void requireJudges(Model model, Comparisons data, String node) {
        if (data.judges().isEmpty()) {
            throw model.origin()
                    .error(
                            node,
                            Words.quote(node) + " gives each judge effects of their own, but "
                                    + data.reading().source()
                                    + " names no judges. Add a 'judge' column, or use a model without judges, such as tournament.");
        }
    }

    void bind(Covariance covariance) {
        requireJudges(model, sides.data(), name);
        if (covariance instanceof Covariance.Named named) {
            bind(((Node.CovarianceMatrix) model.node(named.node())).covariance());
        } else if (covariance instanceof Covariance.Unstructured unstructured) {
            bindCorrelated(unstructured.scale());
        } else if (covariance instanceof Covariance.Factor factor) {
            bindFactors(factor);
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
                                    + ". Use 'covariance: factor', 'independent' or 'diagonal', as the models factor and judged-tournament do.");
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

    private void bindFactors(Covariance.Factor factor) {
        List<String> objects = sides.data().objects();
        int factors = factor.factors();
        if (factors >= objects.size()) {
            throw model.origin()
                    .error(
                            name + "/factors",
                            "the differences among " + Words.count(objects.size(), "object") + " have room for at most "
                                    + Words.count(objects.size() - 1, "factor") + ". Ask for fewer.");
        }
        List<String> names = objects.stream()
                .flatMap(object -> IntStream.range(0, factors).mapToObj(k -> FactorEffect.loading(name, object, k)))
                .toList();
        Reals loadings = allocation.add(new Reals(
                names,
                allocation.allocate(name, "loadings", Allocation.PLAIN, names),
                factor.scale(),
                0.3 * factor.scale()));
        int judges = sides.data().judges().size();
        allocation.add(new FactorEffect(
                name,
                allocation.allocateByJudge(name, "scores", Allocation.PLAIN, Allocation.numbered(factors)),
                judges,
                factors,
                loadings,
                sides.ofObjects().columns().transposed(sides.rows().size()),
                sides.rows().judge()));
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
            Positives each = allocation.addScales(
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
        allocation.addIndependent(
                name,
                Channel.MEAN,
                offset,
                new EffectLevels.PerJudgeAndObject(judge, object, objects.size()),
                sides.loading(cells, cell),
                sds);
    }
}
