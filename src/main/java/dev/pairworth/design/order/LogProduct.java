package dev.pairworth.design.order;

/** A product of chances. One logarithm serves many of them, and is taken before they can underflow. */
final class LogProduct {
    private static final double SMALL = 1e-100;

    private double log;
    private double product = 1;

    void multiply(double chance) {
        product *= chance;
        if (product < SMALL) {
            log += Math.log(product);
            product = 1;
        }
    }

    void addLog(double logChance) {
        log += logChance;
    }

    /** Returns the logarithm, and begins a new product. */
    double take() {
        double whole = log + Math.log(product);
        log = 0;
        product = 1;
        return whole;
    }
}
