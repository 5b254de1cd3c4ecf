package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.data.Names;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/** Draws of the reported parameters, chain by chain, in single precision. */
public final class Draws {
    private final List<String> names;
    private final List<List<FloatBuffer>> values;

    /** Internal. Takes over a row for each chain and draw, which must not change afterwards. */
    @Internal
    public Draws(List<String> names, List<List<FloatBuffer>> values) {
        this.names = List.copyOf(names);
        this.values = values.stream().map(List::copyOf).toList();
    }

    /** Internal: one chain. */
    @Internal
    public static Draws of(List<String> names, float[][] draws) {
        return new Draws(
                names, List.of(Arrays.stream(draws).map(FloatBuffer::wrap).toList()));
    }

    public List<String> names() {
        return names;
    }

    public int chains() {
        return values.size();
    }

    /** The number of draws in each chain. */
    public int length() {
        return values.get(0).size();
    }

    public double get(int chain, int draw, int parameter) {
        return values.get(chain).get(draw).get(parameter);
    }

    /** One parameter's draws, by chain. */
    public double[][] get(String name) {
        return get(Names.indexOf(name, names, "parameter"));
    }

    public double[][] get(int parameter) {
        double[][] chains = new double[chains()][length()];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                chains[c][i] = get(c, i, parameter);
            }
        }
        return chains;
    }

    /** Internal: one parameter's draws, chain after chain. */
    @Internal
    public double[] pooled(int parameter) {
        double[] all = new double[chains() * length()];
        Arrays.setAll(all, draw -> pooled(draw, parameter));
        return all;
    }

    /** Internal: one of those. */
    @Internal
    public double pooled(int draw, int parameter) {
        return get(draw / length(), draw % length(), parameter);
    }
}
