package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Names;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.Role;
import dev.pairworth.data.Table;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeTree;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Setup;
import dev.pairworth.text.Words;
import dev.pairworth.tree.Grower;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Grows a tree of judges, and gives each leaf a fit of its own. */
public record TreeFit(Comparisons data, Model model, List<String> asked, Grower.Limits limits, Settings options) {
    /** Tries the columns of the judges' table that were asked for, or all if none were. */
    public JudgeTree run() {
        return Cancellable.run(options, stop -> grow());
    }

    private JudgeTree grow() {
        Profiles.requireObjects(data, "A tree");
        if (data.hasRankings()) {
            throw new InputException(
                    "A tree is grown from pairs, and these data rank more than two alternatives at a time."
                            + " To find groups of judges, use 'pairworth fit --model classes'.");
        }
        List<String> columns = List.copyOf(data.judgeTable().columns().keySet());
        if (data.judges().isEmpty() || columns.isEmpty()) {
            throw InputException.of(
                    "A tree splits judges by their covariates. Give a table of them with ",
                    Flag.JUDGES.any(),
                    " FILE",
                    Message.when(data.judges().isEmpty(), ", and name the judges' column with ", Role.JUDGE.set("")),
                    ".");
        }
        List<String> covariates = asked.isEmpty()
                ? columns
                : asked.stream()
                        .map(name -> columns.get(Names.indexOf(name, columns, "column of judges")))
                        .distinct()
                        .toList();
        Design design = Designs.of(model, data);
        JudgeTree.Branch root = new Grower(design, covariates, limits, options.workers(), this::fit).grow();
        Setup setup = new Setup(data, model, null, null, Scale.ERROR);
        List<JudgeTree.Leaf> leaves = new JudgeTree(root, setup, Remarks.NONE).leaves();
        List<String> common = DataWarnings.of(data, ConnectedComponents.of(data));
        Remarks remarks = new Remarks(
                Stream.of(
                                data.reading().notices(),
                                design.notices().stream().map(Message::text).toList(),
                                IdleOptions.ofTables(setup, true),
                                new JudgeColumns(data).notices(model, Set.of()))
                        .flatMap(List::stream)
                        .toList(),
                common,
                true,
                data.reading().remedies());
        for (int k = 0; k < leaves.size(); k++) {
            Fit fit = leaves.get(k).fit();
            remarks = remarks.plus(new Remarks(
                            fit.method() == Method.ML
                                    ? List.of()
                                    : List.of("maximum likelihood has no regular estimate,"
                                            + " so its ranking is a posterior."),
                            List.of(),
                            true)
                    .plus(fit.remarks().warnings(warning -> !common.contains(warning)))
                    .about("Leaf " + (k + 1)));
        }
        return new JudgeTree(root, setup, remarks);
    }

    private Fit fit(List<String> judges) {
        Set<String> chosen = Set.copyOf(judges);
        Comparisons.Builder builder = data.similar();
        IntStream.range(0, data.size())
                .filter(r -> chosen.contains(data.judges().get(data.judge(r))))
                .forEach(r -> builder.add(data.get(r)));
        Comparisons own = builder.build().withObjects(data.objectTable()).withJudges(rowsOf(judges));

        try {
            Fit fit = Fitter.fit(own, model, Settings.ofPart(options, limits.seed(), Method.ML));
            return fit.converged()
                    ? fit
                    : Fitter.fit(own, model, Settings.ofPart(options, limits.seed(), Method.BAYES));
        } catch (InputException e) {
            throw InputException.of(
                    "The leaf of " + Words.count(judges.size(), "judge") + " that holds "
                            + Words.quote(judges.get(0))
                            + " cannot be fitted alone; try a larger ",
                    Flag.MIN_LEAF.any(),
                    " or a simpler model. There, ",
                    e.message());
        }
    }

    private Table rowsOf(List<String> judges) {
        Table all = data.judgeTable();
        Table.Builder rows =
                Table.builder(all.source(), List.copyOf(all.columns().keySet()));
        judges.stream()
                .filter(judge -> all.row(judge) >= 0)
                .forEach(judge -> rows.add(
                        judge,
                        all.columns().values().stream()
                                .map(column -> column.text(all.row(judge)))
                                .toArray()));
        return rows.build();
    }
}
