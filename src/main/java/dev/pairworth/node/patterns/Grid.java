package dev.pairworth.node.patterns;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Table;
import dev.pairworth.design.Design;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.model.Model;
import dev.pairworth.text.Texts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All pairs before each type of judge, since a pattern needs the leads of pairs that were not answered too. Judges are
 * of one type if they agree in the covariates that the model reads.
 *
 * @param design the model on those comparisons; it has the state of the design that is fitted
 * @param rows its row for each type and pair, with the earlier object first
 * @param answers each judge's grade for each pair
 */
record Grid(Couples couples, Comparisons data, Design design, int[][] rows, int[] typeOf, int[][] answers) {
    static Grid of(Couples couples, Comparisons data, ModelFrame frame) {
        Map<List<String>, Integer> types = new HashMap<>();
        Map<String, Integer> firsts = new HashMap<>();
        Comparisons.Builder builder = data.similar();
        int[] typeOf = new int[data.judges().size()];
        List<Column> columns = columnsOfJudges(data.judgeTable(), frame.model());
        for (int s = 0; s < typeOf.length; s++) {
            String judge = data.judges().get(s);
            int row = data.judgeTable().row(judge);
            List<String> key = columns.stream()
                    .map(column -> row < 0 ? "" : column.text(row))
                    .toList();
            if (!types.containsKey(key)) {
                firsts.put(judge, types.size());
                types.put(key, types.size());
                addPairs(builder, data.objects(), judge);
            }
            typeOf[s] = types.getOrDefault(key, 0);
        }
        Design design = frame.bind(builder.build().withTablesOf(data));
        Comparisons all = design.data();
        int[][] rows = new int[types.size()][couples.pairs()];
        for (int r = 0; r < all.size(); r++) {
            int type = firsts.getOrDefault(all.judges().get(all.judge(r)), 0);
            rows[type][Couples.pair(all.first(r), all.second(r))] =
                    design.rows().rowOf()[r];
        }
        return new Grid(couples, data, design, rows, typeOf, answers(couples, data));
    }

    private static List<Column> columnsOfJudges(Table judges, Model model) {
        Set<String> used = model.covariates().stream()
                .flatMap(name -> Stream.of(name, name.replaceFirst("^judges/", "")))
                .map(Texts::key)
                .collect(Collectors.toSet());
        return judges.columns().entrySet().stream()
                .filter(column -> used.contains(Texts.key(column.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static void addPairs(Comparisons.Builder builder, List<String> objects, String judge) {
        for (int j = 1; j < objects.size(); j++) {
            for (int i = 0; i < j; i++) {
                builder.add(Comparison.of(objects.get(i), objects.get(j), 1).by(judge));
            }
        }
    }

    private static int[][] answers(Couples couples, Comparisons data) {
        int[][] answers = new int[data.judges().size()][couples.pairs()];
        Arrays.stream(answers).forEach(own -> Arrays.fill(own, Couples.MISSING));
        for (int r = 0; r < data.size(); r++) {
            answers[data.judge(r)][Couples.pair(data.first(r), data.second(r))] =
                    data.grades().index(data.first(r) < data.second(r) ? data.outcome(r) : -data.outcome(r));
        }
        return answers;
    }

    int types() {
        return rows.length;
    }

    int pair(int dataRow) {
        return Couples.pair(data.first(dataRow), data.second(dataRow));
    }

    /** The outcome for the first side of a row of the data, if its pair has this grade. */
    int outcome(int dataRow, int grade) {
        return (data.first(dataRow) < data.second(dataRow) ? 1 : -1)
                * data.grades().outcome(grade);
    }
}
