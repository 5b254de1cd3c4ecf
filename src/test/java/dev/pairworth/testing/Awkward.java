package dev.pairworth.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.result.Category;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Small files of each kind of data, under names that look like syntax, numbers or words of Pairworth's own. */
public enum Awkward {
    PAIRS,
    GRADES,
    COUNTS,
    MARGINS,
    TEAMS,
    WIDE,
    BY,
    CLUSTER,
    BY_CLUSTER,
    ADJUST,
    ADJUST_LEVELS,
    RANKINGS,
    RANKINGS_BY,
    CHOICES,
    BEST_WORST;

    public static final List<String> COLUMNS = List.of(
            "grade",
            "Q1:topic",
            "Q1: wind",
            "a=b",
            "7",
            "1.0",
            "size, cm",
            "x[1]",
            "f(x)",
            "say \"hi\"",
            "-x",
            "@x",
            "größe",
            "話題",
            "judges/x",
            "relative(x)",
            "order",
            "object",
            "pair",
            "members",
            "worth",
            "spread",
            "threshold",
            "advantage",
            "adjust",
            "taste",
            "row",
            "criterion",
            "date");

    /** Each set names four objects, four judges or three categories. */
    public static final List<List<String>> LEVELS = List.of(
            List.of("a=b", "x:y", "p, q", "[r]"),
            List.of("1", "2", "K", "3"),
            List.of("-a", "@b", "say \"hi\"", "it's"),
            List.of("1.0", "2.50", "007", "1e3"),
            List.of("worth", "order", "overall", "object"),
            List.of("größe", "話題", "<b>&", "a\\b"));

    private static final int ROWS = 72;

    /** Whether the name of a column matters to it. */
    public boolean hasColumn() {
        return List.of(WIDE, BY, CLUSTER, BY_CLUSTER, ADJUST, ADJUST_LEVELS, RANKINGS_BY)
                .contains(this);
    }

    /** The names serve for the objects, the judges and the column's values alike. */
    public void travel(Path folder, String column, List<String> names) {
        Path file = Journey.write(folder.resolve("data.csv"), rows(column, names));
        List<String> reading =
                this == TEAMS ? List.of("--teams", "+") : column.equals("date") ? List.of("--date", "none") : List.of();
        Fit fit = new Journey(file, reading, flags(column), asking(column, names.get(0))).travel();
        assertThat(fit.setup().data().objects()).containsExactlyInAnyOrderElementsOf(names);
        List<String> categories = fit.categories().stream().map(Category::name).toList();
        switch (this) {
            case BY, BY_CLUSTER, RANKINGS_BY ->
                assertThat(categories).containsExactlyInAnyOrderElementsOf(names.subList(0, 3));
            case WIDE -> assertThat(categories).containsExactlyInAnyOrder(column, "2", "3");
            case ADJUST, ADJUST_LEVELS ->
                assertThat(fit.parameters()).extracting(Parameter::name).anyMatch(name -> name.contains(column));
            default -> assertThat(categories).isEmpty();
        }
        Journey.run("simulate --values", folder.resolve("fit/fit.json"));
    }

    /** Whether the names have no other meaning in it. A covariate may not mix numbers with words. */
    public boolean suits(String column, List<String> names) {
        return switch (this) {
            case ADJUST, ADJUST_LEVELS ->
                !List.of("order", "object").contains(column) && (this == ADJUST || !names.contains("K"));
            case RANKINGS_BY -> !column.equals("object");
            case WIDE -> !column.equals("criterion");
            default -> true;
        };
    }

    /** Marks that are a flag's own syntax are written as the manual says. */
    private List<String> flags(String column) {
        String listed = column.replace(',', '_');
        return switch (this) {
            case BY, RANKINGS_BY -> List.of("--by=" + listed);
            case WIDE -> List.of("--by=" + listed + ",2,3");
            case BY_CLUSTER -> List.of("--by=" + listed, "--cluster=" + listed);
            case CLUSTER -> List.of("--cluster=" + listed);
            case ADJUST, ADJUST_LEVELS -> List.of("--adjust=" + column.replaceAll("[,=/]|:(?! )", "_"));
            case MARGINS -> List.of("--model", "models/margins.yaml");
            default -> List.of();
        };
    }

    private List<String> asking(String column, String level) {
        if (this == WIDE) {
            return List.of("--set=criterion=" + column);
        }
        String name = List.of("order", "object").contains(column) ? column + "_column" : column.replace('=', '_');
        return hasColumn() ? List.of("--set=" + name + "=" + (this == ADJUST ? "2" : level)) : List.of();
    }

    private List<List<String>> rows(String column, List<String> names) {
        Random random = new Random(1);
        List<List<String>> rows = new ArrayList<>(List.of(header(column)));
        for (int r = 0; r < ROWS; r++) {
            List<String> shown = new ArrayList<>(names);
            Collections.shuffle(shown, random);
            rows.addAll(lines(r, shown, names.get(r % 4), names.get(r % 3), random));
        }
        return rows;
    }

    private List<String> header(String column) {
        return switch (this) {
            case PAIRS, GRADES -> List.of("judge", "first", "second", "outcome");
            case TEAMS -> List.of("first", "second", "outcome");
            case COUNTS -> List.of("first", "second", "first_wins", "second_wins");
            case MARGINS -> List.of("first", "second", "first_score", "second_score");
            case WIDE -> List.of("first", "second", column, "2", "3");
            case BY, CLUSTER, BY_CLUSTER, ADJUST, ADJUST_LEVELS -> List.of("first", "second", "outcome", column);
            case RANKINGS -> List.of("race", "judge", "item", "rank");
            case RANKINGS_BY -> List.of("race", "item", "rank", column);
            case CHOICES -> List.of("set", "judge", "item", "chosen");
            case BEST_WORST -> List.of("judge", "item1", "item2", "item3", "item4", "best", "worst");
        };
    }

    private List<List<String>> lines(int r, List<String> shown, String judge, String level, Random random) {
        String a = shown.get(0);
        String b = shown.get(1);
        String outcome = verdict(random);
        Stream<Integer> places = Stream.of(0, 1, 2);
        return switch (this) {
            case PAIRS -> List.of(List.of(judge, a, b, outcome));
            case GRADES -> List.of(List.of(judge, a, b, "" + (random.nextInt(5) - 2)));
            case TEAMS -> List.of(List.of(a + "+" + shown.get(2), b + "+" + shown.get(3), outcome));
            case COUNTS, MARGINS -> List.of(List.of(a, b, "" + (1 + random.nextInt(6)), "" + random.nextInt(7)));
            case WIDE -> List.of(List.of(a, b, outcome, verdict(random), verdict(random)));
            case BY, CLUSTER, BY_CLUSTER, ADJUST_LEVELS -> List.of(List.of(a, b, outcome, level));
            case ADJUST -> List.of(List.of(a, b, outcome, "" + random.nextInt(9)));
            case RANKINGS ->
                places.map(k -> List.of("r" + r, judge, shown.get(k), "" + (k + 1)))
                        .toList();
            case RANKINGS_BY ->
                places.map(k -> List.of("r" + r, shown.get(k), "" + (k + 1), level))
                        .toList();
            case CHOICES ->
                places.map(k -> List.of("s" + r, judge, shown.get(k), k == r % 3 ? "1" : "0"))
                        .toList();
            case BEST_WORST ->
                List.of(List.of(judge, a, b, shown.get(2), shown.get(3), shown.get(r % 3), shown.get(r % 3 + 1)));
        };
    }

    private static String verdict(Random random) {
        return List.of("first", "second", "first", "second", "tie").get(random.nextInt(5));
    }
}
