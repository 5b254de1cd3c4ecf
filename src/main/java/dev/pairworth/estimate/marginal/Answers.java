package dev.pairworth.estimate.marginal;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LatentInterval;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One judge's answers as functions of the parameters and of the standard normals behind the judge's effects. */
record Answers(List<Answer> answers, List<Site> sites, int dimension) {
    /**
     * One row.
     *
     * @param plain its interval, where only the lead varies under the cumulative family, which has a faster way
     * @param latent its interval and the variance of its error alone, where the judge's latent values are normal
     * @param from the first of its sites, and {@code to} one past the last
     */
    record Answer(
            List<Expr> channels,
            double outcome,
            double count,
            @Nullable LatentInterval plain,
            @Nullable LatentInterval latent,
            int from,
            int to) {
        double[] at(double[] x) {
            return channels.stream().mapToDouble(channel -> channel.at(x)).toArray();
        }
    }

    /**
     * A channel of an answer that the judge's effects shift.
     *
     * @param anchor moves with the shift that would suit the answer best
     * @param loadings for each of the normals
     */
    record Site(int answer, int channel, Expr anchor, List<LinearForm> loadings) {}

    /** The answers in some rows, with only the normals that touch those. */
    static Answers of(Unknowns unknowns, int[] rows) {
        return of(unknowns, rows, row -> unknowns.design().rows().weight()[row]);
    }

    static Answers of(Unknowns unknowns, int[] rows, IntToDoubleFunction count) {
        Design design = unknowns.design();
        List<Item> items =
                Arrays.stream(rows).mapToObj(r -> unknowns.item(r, false)).toList();
        List<List<Map<Long, LinearForm>>> loadings = IntStream.range(0, rows.length)
                .mapToObj(a -> Arrays.stream(Channel.values())
                        .map(channel -> unknowns.random().loadings(rows[a], items.get(a), channel))
                        .toList())
                .toList();
        List<Long> normals = loadings.stream()
                .flatMap(List::stream)
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        boolean plain = design.likelihood() instanceof Cumulative && design.hasOnlyMean();
        boolean normal = design.isLatentNormal();
        List<Answer> answers = new ArrayList<>();
        List<Site> sites = new ArrayList<>();
        for (int a = 0; a < rows.length; a++) {
            Item item = items.get(a);
            LatentInterval interval = plain ? interval(unknowns, rows[a], item) : null;
            int from = sites.size();
            for (int c = 0; c < Channel.COUNT; c++) {
                Map<Long, LinearForm> own = loadings.get(a).get(c);
                if (c == 0 || !own.isEmpty()) {
                    Expr anchor = interval == null
                            ? LinearForm.ZERO.add(item.channels().get(c), -1)
                            : Objects.requireNonNull(interval.lower());
                    sites.add(new Site(
                            a,
                            c,
                            anchor,
                            normals.stream()
                                    .map(each -> own.getOrDefault(each, LinearForm.ZERO))
                                    .toList()));
                }
            }
            answers.add(new Answer(
                    item.channels(),
                    design.rows().outcome(rows[a]),
                    count.applyAsDouble(rows[a]),
                    interval,
                    normal ? interval(unknowns, rows[a], item) : null,
                    from,
                    sites.size()));
        }
        return new Answers(answers, sites, normals.size());
    }

    /** The number of comparisons. */
    double total() {
        return answers.stream().mapToDouble(Answer::count).sum();
    }

    private static LatentInterval interval(Unknowns unknowns, int row, Item item) {
        int grade = unknowns.grade(row, false);
        return new LatentInterval(
                unknowns.cut(grade - 1, item), unknowns.cut(grade, item), Expr.growth(item.get(Channel.NOISE), 2));
    }
}
