package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.DisjointPairs;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Ties;
import dev.pairworth.filter.Dynamics;
import dev.pairworth.filter.Dynamics.Part;
import dev.pairworth.filter.DynamicsChoice;
import dev.pairworth.filter.Games;
import dev.pairworth.model.Drift;
import dev.pairworth.model.Family;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Period;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Candidate;
import dev.pairworth.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model with the nodes that {@code --over-time} adds to it, and the data with the column that marks newcomers. */
record OverTime(Comparisons data, Model model, List<Candidate> candidates) {
    private static final String WORTH = "worth";

    private static final Map<Part, String> NAMES = Map.of(
            Part.MARGINS, "margins",
            Part.DAMPING, "less weight for routs",
            Part.FORM, "short-lived form",
            Part.SEASONS, "jumps between seasons",
            Part.WALK, "a random walk",
            Part.NEWCOMERS, "a mean for newcomers");

    static OverTime of(Comparisons dated, @Nullable Model named, Settings options, Runnable tick) {
        Model given = named == null ? ModelChoice.of(dated).model(dated, options.link) : named;
        Model base = options.link == null ? given : given.withLink(options.link);
        if (base.has(Trait.CHANGES_IN_TIME) || Double.isFinite(base.halfLife())) {
            throw new InputException("The model " + base.origin().source()
                    + " has time in it already. Leave out --over-time, or --model.");
        }
        Comparisons pairs = DisjointPairs.of(dated).withTies(options.ties);
        Games games = Games.of(pairs, Calendar.days(pairs));
        DynamicsChoice choice =
                DynamicsChoice.of(games, games.size(), mayUseMargins(dated, named, options), options.workers(), tick);
        Dynamics law = choice.dynamics();
        Model timed = withSeries(withMargins(base, choice), law, unit(base, law, games));
        return new OverTime(
                law.has(Part.NEWCOMERS) ? Newcomers.marked(dated, law.founded()) : dated,
                timed,
                choice.gains().entrySet().stream()
                        .map(gain -> new Candidate(
                                name(gain.getKey()),
                                gain.getValue(),
                                law.has(gain.getKey()),
                                law.has(gain.getKey()) ? finding(gain.getKey(), law) : ""))
                        .toList());
    }

    /** A model that is named keeps its family, and the priors of tastes are not in a margin's units. */
    private static boolean mayUseMargins(Comparisons data, @Nullable Model named, Settings options) {
        return named == null
                && options.link == null
                && options.ties != Ties.HALF
                && !data.hasRankings()
                && !ModelChoice.of(data).hasTastes();
    }

    static String name(Part part) {
        return NAMES.getOrDefault(part, "");
    }

    private static String finding(Part part, Dynamics law) {
        return switch (part) {
            case MARGINS -> "The margins are used, since they forecast the results better.";
            case DAMPING ->
                "They are raised to the power " + Words.exact(law.power()) + ", so that routs count for less.";
            case FORM -> "Form fades by half in " + Words.count(Math.rint(law.memory() * Math.log(2)), "day") + ".";
            case SEASONS ->
                "A season's own part carries " + Words.number(Math.rint(100 * law.carry())) + "% over to the next.";
            case WALK -> "";
            case NEWCOMERS ->
                "Those who first appeared after " + LocalDate.ofEpochDay(law.founded()) + " have a mean of their own.";
        };
    }

    /** The size of one comparison's error on the model's scale. The links' are their ratios to the probit's worths. */
    private static double unit(Model base, Dynamics law, Games games) {
        if (!base.family().isGraded()) {
            return Math.sqrt(Arrays.stream(games.margin())
                            .filter(Double::isFinite)
                            .map(margin -> margin * margin)
                            .average()
                            .orElse(1)
                    / (1 + 2 * law.level() * law.level()));
        }
        return switch (base.link()) {
            case PROBIT -> law.error();
            case LOGIT -> 1.7;
            case CAUCHIT -> 1.5;
        };
    }

    private static Model withMargins(Model base, DynamicsChoice choice) {
        Dynamics law = choice.dynamics();
        if (!law.has(Part.MARGINS)) {
            return base;
        }
        double error = rounded(law.error());
        return base.toBuilder()
                .family(new Family.Margin(
                        Family.Margin.COLUMN,
                        Prior.halfCauchy(error),
                        Double.POSITIVE_INFINITY,
                        rounded(Math.pow(choice.tieWidth() * law.error(), 1 / law.power())),
                        law.power()))
                .build()
                .with(new Node.Coefficients("advantage", List.of(Comparisons.HOME), Sd.of(error)));
    }

    /** Plain worths take the walk. Worths with covariates, or a model without any, get it beside them. */
    private static Model withSeries(Model base, Dynamics law, double unit) {
        boolean replaces = base.predictor().contains(WORTH)
                && base.node(WORTH).has(Trait.OVER_OBJECTS)
                && !base.node(WORTH).parents().containsKey("mean");
        Sd level = sd(unit * law.level() * (replaces ? 1 : 0.1));
        List<Node> nodes = new ArrayList<>();
        if (law.has(Part.WALK)) {
            nodes.add(new Node.TimeEffect(
                    replaces ? WORTH : free("walk", base),
                    Model.DATE,
                    Period.DAY,
                    Drift.RANDOM_WALK,
                    level,
                    sd(unit * law.walk() / Math.sqrt(Dynamics.YEAR))));
        } else if (replaces) {
            nodes.add(new Node.ObjectEffect(WORTH, level));
        }
        if (law.has(Part.FORM)) {
            nodes.add(stationary(free("form", base), Period.DAY, unit * law.form(), Math.exp(-1 / law.memory())));
        }
        if (law.has(Part.SEASONS)) {
            nodes.add(stationary(free("seasonal", base), Period.SEASON, unit * law.jump(), law.carry()));
        }
        if (law.has(Part.NEWCOMERS)) {
            nodes.add(new Node.Coefficients(free("newcomers", base), List.of(Model.NEWCOMER), sd(unit)));
        }
        return base.with(nodes);
    }

    /** An AR(1) node's correlation is sd / sqrt(sd^2 + step^2). */
    private static Node stationary(String name, Period period, double sd, double correlation) {
        return new Node.TimeEffect(
                name, Model.DATE, period, Drift.AR1, sd(sd), sd(sd * Math.sqrt(1 / (correlation * correlation) - 1)));
    }

    private static String free(String name, Model model) {
        return model.isFreeName(name) ? name : free("time_" + name, model);
    }

    private static Sd sd(double value) {
        return Sd.of(rounded(value));
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
    }
}
