package dev.pairworth.result;

import dev.pairworth.data.Names;
import java.util.List;

/** Draws of the reported parameters, chain by chain, in single precision. */
public final class Draws {
    private final List<String> names;
    private final float[][][] values;

    /** Takes over an array indexed by chain, draw and parameter, which must not change afterwards. */
    public Draws(List<String> names, float[][][] values) {
        this.names = List.copyOf(names);
        this.values = values;
    }

    public List<String> names() {
        return names;
    }

    public int chains() {
        return values.length;
    }

    /** The number of draws in each chain. */
    public int length() {
        return values[0].length;
    }

    public double get(int chain, int draw, int parameter) {
        return values[chain][draw][parameter];
    }

    /** One parameter's draws, by chain. */
    public double[][] get(String name) {
        return get(Names.indexOf(name, names, "parameter"));
    }

    public double[][] get(int parameter) {
        double[][] chains = new double[chains()][length()];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                chains[c][i] = values[c][i][parameter];
            }
        }
        return chains;
    }
}
