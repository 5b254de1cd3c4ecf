package dev.pairworth.design;

/**
 * An effect's part in each row, under its prior, as a weighted sum of independent standard normals. Each normal has the
 * number of a value that stands for the same judge or group. It holds working storage, so it serves one thread.
 */
public interface CovarianceRoot {
    /** Takes one term of a row. */
    interface Sink {
        void accept(int normal, double loading);
    }

    /** Gives a row's terms under a state. */
    interface Emitter {
        void emit(double[] state, int row, Sink sink);
    }

    /** A root that needs nothing prepared. */
    static CovarianceRoot of(Emitter emitter) {
        return new CovarianceRoot() {
            private double[] state = new double[0];

            @Override
            public void set(double[] values) {
                state = values;
            }

            @Override
            public void emit(int row, Sink sink) {
                emitter.emit(state, row, sink);
            }
        };
    }

    /** Takes the sds or the covariance from a state. */
    void set(double[] state);

    /** Gives a row's terms. The normals and their order do not depend on the state. */
    void emit(int row, Sink sink);
}
