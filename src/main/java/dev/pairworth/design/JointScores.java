package dev.pairworth.design;

import dev.pairworth.data.Partition;
import dev.pairworth.math.Variates;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The scores of a {@link Joint}. No unit may lie in two of the groups that are summed. */
record JointScores(Design design, Partition units, Joint.Scorer scorer) implements RowScores {
    @Override
    public void set(double[] state) {
        scorer.set(state);
    }

    @Override
    public double at(int dataRow) {
        return scorer.logConditional(dataRow);
    }

    @Override
    public double[] sums(double[] state, Partition groups) {
        set(state);
        int[] unitOf = units.codes();
        BitSet scored = new BitSet();
        double[] sums = new double[groups.size()];
        for (int r = 0; r < unitOf.length; r++) {
            sums[groups.codes()[r]] += scored.get(unitOf[r]) ? 0 : scorer.logUnit(unitOf[r]);
            scored.set(unitOf[r]);
        }
        return sums;
    }

    @Override
    public double[] chances(int dataRow, double[] into) {
        return scorer.chances(dataRow, into);
    }

    @Override
    public void replicate(Variates random, ObjIntConsumer<double[]> chances, Joint.Drawn drawn) {
        double[] own = new double[design.likelihood().outcomes()];
        IntStream.range(0, design.data().size()).forEach(r -> chances.accept(chances(r, own), r));
        scorer.draw(random, drawn);
    }
}
