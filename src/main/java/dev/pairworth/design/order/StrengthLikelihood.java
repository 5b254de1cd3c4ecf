package dev.pairworth.design.order;

import dev.pairworth.design.Design;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.design.RowPass;
import java.util.Optional;

/** A likelihood that needs only the exponentials of the utilities, their strengths. */
interface StrengthLikelihood extends OrderLikelihood {
    /**
     * Multiplies the product by the probability of places that end so, and sets its log's gradient by the utilities.
     */
    void ofStrengths(int[] ends, double[] strengths, double[] byUtility, LogProduct product);

    @Override
    default Optional<RowPass> fastPass(Design design, Orders orders, int threads) {
        return CellPass.of(design, orders, threads);
    }
}
