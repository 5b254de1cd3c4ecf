package dev.pairworth.node.reliability;

import dev.pairworth.data.Comparisons;
import dev.pairworth.density.Guide;
import dev.pairworth.design.Block;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Channel;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Sds;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.loading.Entries;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Reliability;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multiplies the gap between two worths by the judge's reliability, as the discrimination does in item response theory.
 * The values are the reliabilities less 1: independent normals, less their mean over the comparisons. That fixes both
 * the scale of the worths and their sign.
 *
 * @param normals those normals, in the same places of the state
 * @param shares each judge's share of the comparisons
 * @param scaled the effects that make up the worths
 */
public record ReliabilityEffect(IndependentEffect normals, double[] shares, int[] judge, List<Effect> scaled)
        implements JudgeReliabilities {
    /** About half of what one comparison tells of a reliability. It shapes coordinates only. */
    private static final double INFORMATION = 0.15;

    static void add(Reliability node, Allocation allocation, Binder binder) {
        Rows rows = allocation.sides().rows();
        List<String> judges = allocation.sides().data().judges();
        // What is held equal in the ranking is still part of what a judge sees in an object.
        List<String> held = binder.frame().model().nodes().values().stream()
                .filter(each -> !Model.held(each).isEmpty())
                .map(Node::name)
                .toList();
        List<Effect> scaled = allocation.effects().stream()
                .filter(effect -> !effect.perJudge()
                        && (effect instanceof CategoryWorths
                                || held.contains(effect.name())
                                || !effect.worthTerms().isEmpty()))
                .toList();
        if (scaled.isEmpty()) {
            throw binder.error(
                    node.name(),
                    Words.quote(node.name()) + " scales the worths that all judges share, and there are none."
                            + " Add a node such as 'worth: {over: object, sd: 3}'.");
        }
        double[] shares = new double[judges.size()];
        double total = rows.total();
        IntStream.range(0, rows.size()).forEach(r -> shares[rows.judge()[r]] += rows.weight()[r] / total);
        Sds sds = allocation.sds(node.name() + ".sd", node.sd(), judges.size());
        double information = total * INFORMATION;
        IndependentEffect normals = new IndependentEffect(
                node.name(),
                Channel.MEAN,
                allocation.allocate(node.name(), "reliabilities", Allocation.PLAIN, judges),
                new EffectLevels.PerObject(judges.size(), true),
                new Entries().build(judges.size()),
                sds,
                Arrays.stream(shares).map(share -> share * information).toArray());
        allocation.add(new ReliabilityEffect(normals, shares, rows.judge(), scaled));
    }

    @Override
    public String name() {
        return normals.name();
    }

    @Override
    public int offset() {
        return normals.offset();
    }

    @Override
    public int size() {
        return shares.length;
    }

    @Override
    public boolean perJudge() {
        return true;
    }

    @Override
    public Optional<Guide> guide(Design design, LogPosterior posterior) {
        Set<Integer> offsets = Stream.concat(Stream.of(this), scaled.stream())
                .map(Block::offset)
                .collect(Collectors.toSet());
        return Optional.of(new ReliabilityGuide(
                posterior,
                posterior.coordinates(this::equals),
                posterior.coordinates(block -> block instanceof Effect && offsets.contains(block.offset()))));
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        double[] gaps = gaps(state);
        int offset = offset();
        for (int r = 0; r < gaps.length; r++) {
            byRow[r] += state[offset + judge[r]] * gaps[r];
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        double[] gaps = gaps(state);
        int offset = offset();
        for (int r = 0; r < gaps.length; r++) {
            gradient[offset + judge[r]] += byRow[r] * gaps[r];
            gaps[r] = byRow[r] * state[offset + judge[r]];
        }
        scaled.forEach(effect -> effect.pullBack(gaps, state, gradient));
    }

    private double[] gaps(double[] state) {
        double[] gaps = new double[judge.length];
        scaled.forEach(effect -> effect.addTo(gaps, state));
        return gaps;
    }

    @Override
    public void draw(double[] state, Variates random) {
        normals.draw(state, random);
        shift(state, -level(state));
    }

    private double level(double[] state) {
        return Vectors.dot(shares, 0, state, offset(), size());
    }

    private void shift(double[] state, double amount) {
        for (int s = offset(); s < offset() + size(); s++) {
            state[s] += amount;
        }
    }

    /**
     * The coordinates and their density are those of the normals u, whose own level is pinned as that of worths is. The
     * values are u - shares'u.
     */
    @Override
    public Transform transform() {
        Transform inner = normals.transform();
        return new Transform() {
            private double level;

            @Override
            public int size() {
                return inner.size();
            }

            @Override
            public double forward(double[] free, int at, double[] state) {
                double logDensity = inner.forward(free, at, state);
                level = level(state);
                shift(state, -level);
                return logDensity;
            }

            @Override
            public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
                double sum = Vectors.sum(stateGradient, offset(), shares.length);
                for (int s = 0; s < shares.length; s++) {
                    stateGradient[offset() + s] -= sum * shares[s];
                }
                shift(state, level);
                inner.backward(state, stateGradient, freeGradient, at);
                shift(state, -level);
            }

            @Override
            public boolean invert(double[] state, double[] free, int at) {
                return inner.invert(state, free, at);
            }
        };
    }

    /** The worths carry the scale. */
    @Override
    public void rescale(double[] state, double factor) {}

    @Override
    public Object key(int index, Comparisons data) {
        return data.judges().get(index);
    }

    @Override
    public void addExpected(double[] byRow, double[] state) {
        Vectors.addScaled(byRow, Vectors.mean(state, offset(), size()), gaps(state));
    }

    /**
     * The normals' level is not in the state, and J judges tell of it only by their mean. A further judge's value is
     * therefore N(that mean, sd² (1 + 1 / J)).
     */
    @Override
    public EffectTransfer transfer(Comparisons data, Effect fitted, Comparisons fittedData) {
        int[] sources = EffectTransfer.byKeys(this, data, fitted, fittedData).sources();
        EffectTransfer keyed = new EffectTransfer.Keyed(this, sources, root(Math.sqrt(1 + 1.0 / fitted.size())));
        return new EffectTransfer() {
            @Override
            public void apply(double[] from, double[] state) {
                double mean = Vectors.mean(from, fitted.offset(), fitted.size());
                for (int s = 0; s < sources.length; s++) {
                    state[offset() + s] = sources[s] < 0 ? mean : from[sources[s]];
                }
            }

            @Override
            public void addVariances(double[] state, Predictors variances) {
                keyed.addVariances(state, variances);
            }

            @Override
            public void addDraw(double[] lead, Variates random) {
                keyed.addDraw(lead, random);
            }
        };
    }

    /** The spread of a judge's leads around what {@link #addExpected} gives. */
    @Override
    public CovarianceRoot root() {
        return root(1);
    }

    private CovarianceRoot root(double factor) {
        return new CovarianceRoot() {
            private double[] loadings = new double[0];

            @Override
            public void set(double[] state) {
                loadings = gaps(state);
                Vectors.scale(
                        loadings, 0, loadings.length, factor * normals.sds().at(state, 0));
            }

            @Override
            public void emit(int row, Sink sink) {
                sink.accept(judge[row], loadings[row]);
            }
        };
    }
}
