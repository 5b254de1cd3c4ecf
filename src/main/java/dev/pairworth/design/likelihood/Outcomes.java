package dev.pairworth.design.likelihood;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Grades;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Prior;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A model's family, with what it needs to know of the fitted outcomes. */
public final class Outcomes {
    private final Family family;
    private final Optional<String> column;
    private final double power;
    private double variance = 1;
    private double tieWidth;

    public Outcomes(Family family, Comparisons data) {
        this.family = family;
        column = family.marginColumn().flatMap(name -> Catalogue.column(data, name));
        power = family.marginPower();
        double[] sizes = Arrays.stream(margins(data)).filter(size -> size > 0).toArray();
        if (sizes.length > 0) {
            variance = Vectors.dot(sizes, sizes) / sizes.length;
            tieWidth = data.grades().ties() ? Arrays.stream(sizes).min().orElseThrow() / 2 : 0;
        }
    }

    /** The family's likelihood, whose parameters begin the state. */
    public Likelihood likelihood(Grades grades, Link link) {
        if (family instanceof Family.Margin margin) {
            return new Margins(
                    column.orElse(margin.column()),
                    grades,
                    new PositiveBlock(List.of("error_sd"), 0, margin.sd(), false),
                    margin.degrees(),
                    Double.isNaN(margin.tie()) ? tieWidth : Math.pow(margin.tie(), power),
                    variance);
        }
        if (family instanceof Family.Adjacent adjacent) {
            return new Adjacent(grades, new NormalBlock(Adjacent.names(grades), 0, adjacent.sd(), 1));
        }
        List<String> names = IntStream.rangeClosed(1, grades.thresholds())
                .mapToObj(k -> "threshold[" + k + "]")
                .toList();
        return new Cumulative(
                grades,
                new PositiveBlock(
                        names,
                        0,
                        family instanceof Family.Cumulative cumulative ? cumulative.thresholds() : Prior.halfNormal(1),
                        true),
                switch (link) {
                    case PROBIT -> ErrorDistribution.NORMAL;
                    case LOGIT -> ErrorDistribution.LOGISTIC;
                    case CAUCHIT -> ErrorDistribution.CAUCHY;
                });
    }

    /**
     * The size of each row's margin to the family's power, zero where it is missing; none if the family has no margins.
     */
    public double[] margins(Comparisons data) {
        Optional<Column> values = column.map(name -> data.covariates().get(name));
        return IntStream.range(0, family.isGraded() ? 0 : data.size())
                .mapToDouble(r -> values.map(own -> Math.pow(Math.abs(own.number(r)), power))
                        .filter(Double::isFinite)
                        .orElse(0.0))
                .toArray();
    }

    /** A design to simulate or predict needs no margins, but a fit does. They may be signed or not. */
    public void requireComplete(Comparisons data) {
        if (family.isGraded()) {
            return;
        }
        Function<Message, InputException> error =
                message -> InputException.at(data.reading().source(), 0, message);
        Column values = column.map(name -> data.covariates().get(name))
                .filter(Column::isNumeric)
                .orElseThrow(() -> error.apply(Message.of(
                        "the model needs margins, from a score for each side or from a column of numbers called "
                                + Words.quote(family.marginColumn().orElseThrow())
                                + ". Add them, or name their column under 'likelihood'.")));
        for (int r = 0; r < data.size(); r++) {
            double value = values.number(r);
            if (Double.isNaN(value) || (value == 0) != (data.outcome(r) == 0) || (value < 0 && data.outcome(r) > 0)) {
                throw error.apply(Message.of(
                        "the margin of " + data.get(r).first() + " v "
                                + data.get(r).second() + " is " + Words.quote(values.text(r))
                                + ", and its outcome is "
                                + Words.quote(data.grades().spell(data.outcome(r)))
                                + ". Give the first side's lead for every comparison; with margins, ",
                        Flag.TIES.any(),
                        " must stay 'model' or 'drop'."));
            }
        }
    }
}
