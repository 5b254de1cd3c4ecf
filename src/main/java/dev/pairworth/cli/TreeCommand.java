package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import dev.pairworth.TreeOptions;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.JudgeTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pairworth tree}. */
@Command(
        name = "tree",
        description = "Splits the judges, by their covariates, into groups that rank differently.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExample:",
            "  pairworth tree data/topmodel.csv --judges data/topmodel-judges.csv --out topmodel-tree"
        })
final class TreeCommand extends Threaded {
    private static final TreeOptions USUAL = TreeOptions.defaults();

    @Mixin
    DataFlags data = new DataFlags();

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description = "A model without random effects. Default: davidson, which without ties is Bradley-Terry.")
    String model = "davidson";

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            split = ",",
            description = "The judges' covariates to try. Default: all.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--alpha", paramLabel = "P", description = "The level of the tests. Default: ${DEFAULT-VALUE}.")
    double alpha = USUAL.alpha();

    @Option(
            names = "--min-leaf",
            paramLabel = "N",
            description = "The fewest judges in a leaf. Default: ${DEFAULT-VALUE}.")
    int minLeaf = USUAL.minLeaf();

    @Option(
            names = "--max-depth",
            paramLabel = "N",
            description = "The most splits above a leaf. Default: ${DEFAULT-VALUE}.")
    int maxDepth = USUAL.maxDepth();

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = USUAL.seed();

    @Option(names = "--out", paramLabel = "DIR", description = "Writes tree.html and tree.json there.")
    @Nullable
    Path folder;

    @Override
    public Integer call() {
        Model chosen = Models.named(model);
        Comparisons comparisons = data.read(chosen);
        TreeOptions growth = USUAL.withAlpha(alpha)
                .withMinLeaf(minLeaf)
                .withMaxDepth(maxDepth)
                .withCovariates(covariates)
                .withSeed(seed);
        JudgeTree tree = watched(options -> Pairworth.tree(comparisons, chosen, growth, options));
        return folder == null ? print(tree) : printAndSave(tree, folder, path -> Pairworth.save(tree, path));
    }
}
