package dev.pairworth.check;

import dev.pairworth.design.Channel;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.ObservationModel;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.UnionFind;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How one judge's answers depend on the independent standard normals behind the judge's own effects. */
public final class JudgeLoadings {
    /**
     * What all judges share under one state: the other effects' sum, and the priors of their own. It serves one thread.
     */
    public static final class SharedTerms {
        private final List<Effect> others;
        private final List<Effect> own;
        private final List<CovarianceRoot> roots;
        private final Predictors shared;
        private final ObservationModel model;

        private final Likelihood likelihood;
        private double[] state = new double[0];
        private @Nullable LeadTables tables;

        public SharedTerms(Design design) {
            this(design, Effect::perJudge);
        }

        /** Takes other units than judges, such as clusters, whose own effects are those that pass. */
        public SharedTerms(Design design, Predicate<Effect> isOwn) {
            others = design.effects().stream().filter(isOwn.negate()).toList();
            own = design.effects().stream().filter(isOwn).toList();
            roots = own.stream().map(Effect::root).toList();
            shared = Predictors.of(design);
            model = design.observationModel();
            likelihood = design.likelihood();
        }

        /** Sets the state, as if every judge were in the given latent class. */
        public SharedTerms set(double[] values, int inClass) {
            set(values);
            model.addClass(shared, state, inClass);
            return this;
        }

        public SharedTerms set(double[] values) {
            state = values;
            tables = null;
            shared.set(others, state);
            for (Effect effect : own) {
                if (effect instanceof JudgeReliabilities reliabilities) {
                    reliabilities.addExpected(shared.mean(), state);
                }
            }
            roots.forEach(root -> root.set(state));
            return this;
        }

        public double[] state() {
            return state;
        }

        public Predictors shared() {
            return shared;
        }

        /** Null unless the answers are grades that only the lead and a factor on the thresholds decide. */
        @Nullable
        LeadTables tables() {
            if (tables == null
                    && shared.get(Channel.NOISE).length + shared.get(Channel.GRADES).length == 0
                    && likelihood instanceof Cumulative cumulative) {
                tables = new LeadTables(cumulative, state);
            }
            return tables;
        }
    }

    private final int[] rows;
    private final int[][] normals;
    private final int[][] channels;
    private final int dimension;

    /** Numbers the normals that these rows of the design touch. */
    public JudgeLoadings(int[] rows, SharedTerms sharedTerms) {
        this.rows = rows;
        normals = new int[rows.length][];
        channels = new int[rows.length][];
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int a = 0; a < rows.length; a++) {
            IntStream.Builder normal = IntStream.builder();
            IntStream.Builder channel = IntStream.builder();
            for (int e = 0; e < sharedTerms.own.size(); e++) {
                Effect effect = sharedTerms.own.get(e);
                sharedTerms.roots.get(e).emit(rows[a], (index, loading) -> {
                    normal.add(numbers.computeIfAbsent(effect.offset() + index, key -> numbers.size()));
                    channel.add(effect.channel().index());
                });
            }
            normals[a] = normal.build().toArray();
            channels[a] = channel.build().toArray();
        }
        dimension = numbers.size();
    }

    /** The rows in sets that share no normal, so that the likelihood's integral is a product over them. */
    public Collection<int[]> components() {
        return components(rows, IntStream.rangeClosed(1, rows.length).toArray());
    }

    /** The items in sets that share no normal. Each item holds several of the rows in turn, up to its end. */
    Collection<int[]> components(int[] items, int[] ends) {
        UnionFind linked = new UnionFind(dimension);
        int[] anyNormal = new int[items.length];
        Arrays.fill(anyNormal, -1);
        for (int i = 0, a = 0; i < items.length; i++) {
            for (; a < ends[i]; a++) {
                for (int normal : normals[a]) {
                    anyNormal[i] = anyNormal[i] < 0 ? normal : anyNormal[i];
                    linked.join(normal, anyNormal[i]);
                }
            }
        }
        Map<Integer, IntStream.Builder> sets = new LinkedHashMap<>();
        for (int i = 0; i < items.length; i++) {
            int key = anyNormal[i] < 0 ? -1 - i : linked.find(anyNormal[i]);
            sets.computeIfAbsent(key, absent -> IntStream.builder()).add(items[i]);
        }
        return sets.values().stream().map(set -> set.build().toArray()).toList();
    }

    public int dimension() {
        return dimension;
    }

    /** The normal in each term of an answer. */
    public int[] normals(int answer) {
        return normals[answer];
    }

    /** The channel that each term enters. */
    public int[] channels(int answer) {
        return channels[answer];
    }

    /** The weight of each answer's terms. */
    public double[][] values(SharedTerms sharedTerms) {
        double[][] values = new double[rows.length][];
        Terms terms = new Terms();
        for (int a = 0; a < rows.length; a++) {
            values[a] = new double[normals[a].length];
            terms.into = values[a];
            terms.count = 0;
            for (int e = 0; e < sharedTerms.roots.size(); e++) {
                sharedTerms.roots.get(e).emit(rows[a], terms);
            }
        }
        return values;
    }

    private static final class Terms implements CovarianceRoot.Sink {
        private double[] into = new double[0];
        private int count;

        @Override
        public void accept(int normal, double loading) {
            into[count++] = loading;
        }
    }
}
