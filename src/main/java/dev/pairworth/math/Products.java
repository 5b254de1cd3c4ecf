package dev.pairworth.math;

/** The inner products of many long vectors. They are taken in blocks that stay in the cache, four at a time. */
public final class Products {
    private static final int BLOCK = 32;

    /** Takes one product. The same one may come more than once, so set it and do not add it. */
    public interface Sink {
        void accept(int left, int right, double product);
    }

    private Products() {}

    /** If the two sets are the same, few products above the diagonal need be made. */
    public static void forEach(double[][] left, double[][] right, boolean same, Sink sink) {
        for (int from = 0; from < left.length; from += BLOCK) {
            int to = Math.min(left.length, from + BLOCK);
            for (int j = 0; j < (same ? to : right.length); j += 2) {
                for (int i = from; i < to; i += 2) {
                    four(left, i, Math.min(i + 1, to - 1), right, j, Math.min(j + 1, right.length - 1), sink);
                }
            }
        }
    }

    private static void four(double[][] left, int i, int nextI, double[][] right, int j, int nextJ, Sink sink) {
        double[] a = left[i];
        double[] b = left[nextI];
        double[] c = right[j];
        double[] d = right[nextJ];
        double ac = 0;
        double ad = 0;
        double bc = 0;
        double bd = 0;
        for (int k = 0; k < a.length; k++) {
            ac += a[k] * c[k];
            ad += a[k] * d[k];
            bc += b[k] * c[k];
            bd += b[k] * d[k];
        }
        sink.accept(i, j, ac);
        sink.accept(i, nextJ, ad);
        sink.accept(nextI, j, bc);
        sink.accept(nextI, nextJ, bd);
    }
}
