package dev.pairworth.fitting;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.Partition;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Scope;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds columns of the comparisons that describe only their judges. In the judges' table such a covariate is refused,
 * since it cancels out; as a column of the comparisons it is fitted, as a lean towards the first side.
 */
record JudgeColumns(Comparisons data) {
    /** A cluster's node is passed over, since it is there for just such a lean. */
    List<String> notices(Model model, Set<String> clusterNodes) {
        if (!hasRepeatingJudges()) {
            return List.of();
        }
        List<String> notices = new ArrayList<>();
        for (Node node : model.nodes().values()) {
            if (!model.addsToLead(node) || node.scope().per() != Scope.Per.SIDE || clusterNodes.contains(node.name())) {
                continue;
            }
            if (node.scope().clusters().isEmpty()) {
                node.covariates().stream()
                        .filter(this::describesJudge)
                        .forEach(term -> notices.add(lean(term) + " Let it interact with the objects: "
                                + Words.quote(term + ":object") + " gives it an effect for each object, and "
                                + Words.quote(term + ":object=" + data.objects().get(0)) + " for one."));
            } else if (!node.covariates().isEmpty() && describesJudge(String.join(":", node.covariates()))) {
                notices.add(lean(String.join(":", node.covariates())) + " Add 'object' to the units of "
                        + Words.quote(node.name()) + ", or list it under 'threshold' or 'noise'.");
            }
        }
        return notices;
    }

    private static String lean(String term) {
        return Words.quote(term)
                + " never changes within a judge, so it describes only the judge: it would add the same to both sides"
                + " and cancel out of every comparison. It counts here as an effect on the side listed first.";
    }

    /** Where most comparisons are their judge's only one, every column is constant within judges. */
    private boolean hasRepeatingJudges() {
        return data.judges().size() > 1
                && Arrays.stream(Partition.ofJudges(data).sums(data::count))
                                .filter(count -> count > 1)
                                .sum()
                        > data.total() / 2;
    }

    private boolean describesJudge(String term) {
        return Covariate.parse(term).stream().allMatch(factor -> {
            Optional<Column> column = Names.column(
                            factor.column(), data.covariates().keySet())
                    .filter(name -> factor.table() == null || "comparisons".equals(factor.table()))
                    .filter(name -> !name.equals(Comparisons.HOME))
                    .map(data.covariates()::get);
            return column.map(this::isConstantWithinJudges)
                    .orElseGet(() -> !"objects".equals(factor.table())
                            && Names.column(
                                            factor.column(),
                                            data.judgeTable().columns().keySet())
                                    .isPresent());
        });
    }

    /** A column with one value throughout is a plain effect of order, and says nothing of judges. */
    private boolean isConstantWithinJudges(Column column) {
        String[] values = new String[data.judges().size()];
        for (int row = 0; row < data.size(); row++) {
            if (!column.isMissing(row)) {
                String earlier = values[data.judge(row)];
                if (earlier != null && !earlier.equals(column.text(row))) {
                    return false;
                }
                values[data.judge(row)] = column.text(row);
            }
        }
        return column.levels().size() > 1;
    }
}
