package dev.pairworth.report;

import dev.pairworth.json.Json;
import dev.pairworth.report.json.ResultCodecs;
import dev.pairworth.report.text.SetupText;
import dev.pairworth.result.JudgeTree;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Prose;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.stream.Collectors;

/** A tree of judges as text and as JSON. */
public final class TreeText {
    private static final int NAMED = 8;

    private TreeText() {}

    public static String of(JudgeTree tree) {
        StringBuilder text = new StringBuilder(SetupText.of(tree.setup())).append('\n');
        draw(tree, tree.root(), "", text);
        return text + "\n" + Prose.paragraph(summary(tree));
    }

    public static String summary(JudgeTree tree) {
        return (tree.leaves().size() == 1
                        ? tree.root().tests().isEmpty()
                                ? "Nothing was tested: a split needs --min-leaf judges on"
                                        + " each side of some covariate, and a --max-depth above 0."
                                : "No covariate splits the judges."
                        : "The judges fall into " + tree.leaves().size() + " groups that rank differently.")
                + " Log-likelihood " + Words.decimal(tree.logLikelihood(), 1)
                + ". A p-value is adjusted for the covariates tried at its split;"
                + " the leaves' intervals take the splits as given.";
    }

    public static String title(JudgeTree.Branch branch) {
        return branch.condition().isEmpty() ? "all" : branch.condition();
    }

    /** How many judges, and how they are split or what they prefer. */
    public static String describe(JudgeTree tree, JudgeTree.Branch branch) {
        String judges = Words.count(branch.judges().size(), "judge");
        if (branch instanceof JudgeTree.Leaf leaf) {
            List<Standing> ranking = leaf.fit().ranking();
            return judges + ", leaf " + (tree.leaves().indexOf(leaf) + 1) + ": "
                    + ranking.stream().limit(NAMED).map(Standing::object).collect(Collectors.joining(" > "))
                    + (ranking.size() > NAMED ? " > ..." : "");
        }
        JudgeTree.Test test = branch.tests().get(0);
        return judges + ", split by " + test.covariate() + " (p "
                + (test.pValue() < 0.001 ? "< 0.001" : "= " + Words.decimal(test.pValue(), 3)) + ")";
    }

    public static String json(JudgeTree tree) {
        return Json.versioned()
                .put("log_likelihood", tree.logLikelihood())
                .put("tree", json(tree, tree.root()))
                .put(
                        "leaves",
                        tree.leaves(),
                        leaf -> new Json()
                                .put("path", leaf.path())
                                .put("size", leaf.judges().size())
                                .put("judges", leaf.judges())
                                .put("log_likelihood", leaf.logLikelihood())
                                .put("method", leaf.fit().method())
                                .put(
                                        "ranking",
                                        leaf.fit().ranking(),
                                        ResultCodecs.withInterval(ResultCodecs::ownWorth)::write))
                .putAll(ResultCodecs.REMARKS.write(tree.remarks()))
                .toString();
    }

    private static Json json(JudgeTree tree, JudgeTree.Branch branch) {
        Json json = new Json()
                .put("condition", branch.condition())
                .put("size", branch.judges().size())
                .put(
                        "tests",
                        branch.tests(),
                        test -> new Json()
                                .put("covariate", test.covariate())
                                .put("statistic", test.statistic())
                                .put("p_value", test.pValue()));
        return branch instanceof JudgeTree.Split split
                ? json.put("split", split.tests().get(0).covariate())
                        .put("children", List.of(json(tree, split.left()), json(tree, split.right())))
                : json.put("leaf", tree.leaves().indexOf((JudgeTree.Leaf) branch) + 1);
    }

    private static void draw(JudgeTree tree, JudgeTree.Branch branch, String indent, StringBuilder text) {
        text.append(indent)
                .append(Words.printable(title(branch) + ": " + describe(tree, branch)))
                .append('\n');
        if (branch instanceof JudgeTree.Split split) {
            List.of(split.left(), split.right()).forEach(child -> draw(tree, child, indent + "|  ", text));
        }
    }
}
