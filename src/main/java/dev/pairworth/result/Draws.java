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

    /** Makes draws of a single chain. */
    @Internal
    public static Draws of(List<String> names, float[][] draws) {
        return new Draws(
                names, List.of(Arrays.stream(draws).map(FloatBuffer::wrap).toList()));
    }

    /** The parameters' names, in the order of their indices. */
    public List<String> names() {
        return names;
    }

    /** The number of chains. */
    public int chains() {
        return values.size();
    }

    /** The number of draws in each chain. */
    public int length() {
        return values.get(0).size();
    }

    /** One draw of one parameter. All three indices count from 0. */
    public double get(int chain, int draw, int parameter) {
        return values.get(chain).get(draw).get(parameter);
    }

    /**
     * The draws of the parameter with this name, by chain and then by draw.
     *
     * @throws dev.pairworth.data.InputException if there is no such parameter
     */
    public double[][] get(String name) {
        return get(Names.indexOf(name, names, "parameter"));
    }

    /** The draws of the parameter with this index in {@link #names}, by chain and then by draw. */
    public double[][] get(int parameter) {
        double[][] chains = new double[chains()][length()];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                chains[c][i] = get(c, i, parameter);
            }
        }
        return chains;
    }

    /** One parameter's draws, chain after chain. */
    @Internal
    public double[] pooled(int parameter) {
        double[] all = new double[chains() * length()];
        Arrays.setAll(all, draw -> pooled(draw, parameter));
        return all;
    }

    /** One draw of a parameter, counting through all chains. */
    @Internal
    public double pooled(int draw, int parameter) {
        return get(draw / length(), draw % length(), parameter);
    }
}
