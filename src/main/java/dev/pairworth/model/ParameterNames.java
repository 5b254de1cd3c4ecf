package dev.pairworth.model;

import dev.pairworth.data.Internal;

/** The names of parameters that several parts of Pairworth must spell alike. Classes and factors count from 0 here. */
@Internal
public final class ParameterNames {
    private ParameterNames() {}

    public static String worth(String object) {
        return "worth[" + object + "]";
    }

    public static String covariance(String node, String a, String b) {
        return node + ".cov[" + a + "," + b + "]";
    }

    public static String classSize(String node, int index) {
        return node + ".size[" + (index + 1) + "]";
    }

    public static String classWorth(String node, int index, String object) {
        return node + ".worth[" + (index + 1) + "," + object + "]";
    }

    public static String aspectLog(String node, String aspect) {
        return node + ".log[" + aspect + "]";
    }
}
