package dev.pairworth.node.missing;

import static dev.pairworth.json.Codec.COUNT;
import static dev.pairworth.json.Codec.NUMBER;
import static dev.pairworth.json.Codec.TEXT;

import dev.pairworth.json.Codec;
import dev.pairworth.json.ObjectCodec;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.node.kind.Fitted;
import dev.pairworth.node.kind.NodeResult;
import dev.pairworth.result.Fit;
import dev.pairworth.result.TippingPoint;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Says how strongly skipping would have to depend on the answer to change the ranking. */
record TippingResult() implements NodeResult<TippingPoint> {
    private static final Codec<OptionalDouble> RATIO = NUMBER.convert(
            ratio -> ratio.orElse(Double.NaN),
            ratio -> ratio.isNaN() ? OptionalDouble.empty() : OptionalDouble.of(ratio));
    private static final String LIMIT = Words.number(TippingPoint.LIMIT);

    @Override
    public Found find(Fitted fitted) {
        return Sensitivity.of(fitted);
    }

    @Override
    public String key() {
        return "tipping_points";
    }

    @Override
    public ObjectCodec<TippingPoint> codec() {
        return json -> new TippingPoint(
                json.field("higher", TEXT, TippingPoint::higher),
                json.field("lower", TEXT, TippingPoint::lower),
                json.field("unanswered", COUNT, TippingPoint::unanswered),
                json.field("probability", NUMBER, TippingPoint::probability),
                json.field("probability_at_limit", NUMBER, TippingPoint::probabilityAtLimit),
                json.field("ratio", RATIO, TippingPoint::ratio));
    }

    @Override
    public Section section() {
        return new Section("missing", "Missing answers", Place.AFTER_CERTAINTY);
    }

    @Override
    public List<Part> parts(Fit fit, List<TippingPoint> points) {
        return verdict(fit, points)
                .map(verdict -> List.<Part>of(new Part.Text(verdict), table(points), new Part.Text(legend(fit))))
                .orElse(List.of());
    }

    @Override
    public Optional<String> verdict(Fit fit, List<TippingPoint> points) {
        return points.stream()
                .min(Comparator.comparingDouble(point -> point.ratio().orElse(Double.POSITIVE_INFINITY)))
                .map(point -> verdict(point, baseline(fit)));
    }

    private static String verdict(TippingPoint point, String baseline) {
        if (point.ratio().isEmpty()) {
            return "Missing answers would swap none of the neighbours that were tried,"
                    + " even if the odds of skipping depended on the answer by a ratio of " + LIMIT + ".";
        }
        return "Missing answers could change the ranking. " + point.lower()
                + (isSwapped(point)
                        ? " comes out ahead of " + point.higher() + " if " + baseline + "."
                        : " would pass " + point.higher()
                                + " if the odds of skipping depended on the answer by a ratio of about " + ratio(point)
                                + ".");
    }

    static MissingAnswers node(Fit fit) {
        return fit.setup().model().nodes(MissingAnswers.class).get(0);
    }

    /** What the ratio 1 stands for. */
    private static String baseline(Fit fit) {
        return node(fit).withheld().isEmpty()
                ? "skipping does not depend on the answer"
                : "'withheld' is exactly as the model gives it";
    }

    private static String legend(Fit fit) {
        return "A ratio R works against the order shown."
                + " Judges have R times the odds of skipping a pair when they favour the lower object,"
                + " and when they disfavour the higher one; head to head that makes R squared."
                + " 'Chance' is that of the higher one being better if " + baseline(fit) + ", which is R = 1."
                + (node(fit).sd() > 0 ? " It can differ from the ranking, which estimates the dependence." : "")
                + " 'Swaps at' is the R that makes the two worths equal."
                + " Data can hardly tell the true R, so judge what is plausible.";
    }

    private static boolean isSwapped(TippingPoint point) {
        return point.ratio().orElse(TippingPoint.LIMIT) <= 1;
    }

    private static String ratio(TippingPoint point) {
        double ratio = point.ratio().orElse(Double.NaN);
        return Double.isNaN(ratio)
                ? "over " + LIMIT
                : isSwapped(point) ? "already" : Words.decimal(ratio, ratio < 1.1 ? 2 : ratio < 5 ? 1 : 0);
    }

    private static TextTable table(List<TippingPoint> points) {
        return Columns.of(points)
                .left("Higher", point -> Words.shorten(point.higher(), 30))
                .left("Lower", point -> Words.shorten(point.lower(), 30))
                .numbers("Unanswered", Words::number, TippingPoint::unanswered)
                .numbers("Chance", Words::chance, TippingPoint::probability)
                .numbers("Chance at " + LIMIT, Words::chance, TippingPoint::probabilityAtLimit)
                .right("Swaps at", TippingResult::ratio)
                .table();
    }
}
