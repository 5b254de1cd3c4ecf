package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Predictors;
import dev.pairworth.math.Normal;
import dev.pairworth.model.Node;
import dev.pairworth.model.Scope;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * The decided meetings of two objects, in pairs or within rankings, each with the lead that the worths and its
 * circumstances give. Home sides, covariates, categories, dates and reliabilities are circumstances. Tastes, clusters
 * and cycles are not, since they are what sets a majority apart from a ranking.
 */
final class Meetings {
    /**
     * @param row the first row of its observation
     * @param age the share of its count that it keeps under a half-life
     * @param expected the winner's chance less the loser's, if the error were normal and nothing else varied
     */
    record Meeting(int row, int winner, int loser, double count, double age, double expected) {
        double weight() {
            return count * age;
        }
    }

    /** Says of two objects whether their meetings are wanted. */
    interface Wanted {
        boolean test(int a, int b);
    }

    private final Design design;
    private final Comparisons data;
    private final Predictors leads;
    private final double errorSd;
    private final IntToDoubleFunction ageing;
    private final double[] point = new double[Channel.COUNT];

    Meetings(Design design, double[] state) {
        this.design = design;
        data = design.data();
        leads = Predictors.of(design)
                .set(
                        design.effects().stream()
                                .filter(effect -> !isIdiosyncratic(effect, state))
                                .toList(),
                        state);
        errorSd = design.likelihood().errorSd(state);
        ageing = design.frame().ageing();
    }

    /** Whether an effect gives a pair a lead of its own, which lasts. */
    static boolean isOfPairs(Design design, Effect effect) {
        Node node = design.frame().model().nodes().get(effect.name());
        return effect.channel() == Channel.MEAN
                && node != null
                && node.scope().per() == Scope.Per.PAIR
                && node.scope().clusters().isEmpty();
    }

    private boolean isIdiosyncratic(Effect effect, double[] state) {
        return effect.worthTerms().isEmpty()
                && (isOfPairs(design, effect) || effect.tastes().isPresent() || effect.tasteVariance(state) > 0);
    }

    void forEach(Wanted wanted, Consumer<Meeting> visitor) {
        for (int start = 0; start < data.size(); start += data.span(start)) {
            visit(start, start + data.span(start), data.observed(start), wanted, visitor);
        }
    }

    /** Each row of an observation sets an alternative against the next, so leads and outcomes add up along it. */
    private void visit(int start, int end, double count, Wanted wanted, Consumer<Meeting> visitor) {
        for (int from = start; from < end; from++) {
            double lead = 0;
            int ahead = 0;
            for (int to = from; to < end; to++) {
                lead += leads.atDataRow(design.rows(), to, point)[Channel.MEAN.index()];
                ahead += data.outcome(to);
                int a = data.first(from);
                int b = data.second(to);
                if (ahead != 0 && a != b && wanted.test(a, b)) {
                    double expected = 2 * Normal.cdf(Integer.signum(ahead) * lead / errorSd) - 1;
                    visitor.accept(new Meeting(
                            start, ahead > 0 ? a : b, ahead > 0 ? b : a, count, ageing.applyAsDouble(start), expected));
                }
            }
        }
    }
}
