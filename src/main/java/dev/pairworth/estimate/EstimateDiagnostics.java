package dev.pairworth.estimate;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.method.Estimator;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Method;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts into words why an estimate is not to be trusted. */
final class EstimateDiagnostics {
    private EstimateDiagnostics() {}

    static List<Message> of(
            Unknowns unknowns,
            Estimator.Solution solution,
            Request request,
            Function<double[], double[]> readout,
            List<String> names) {
        Method method = request.method();
        Optimum optimum = solution.optimum();
        List<Message> flaws = new ArrayList<>(unknowns.fixed().flaws());
        List<Message> boundaries = new ArrayList<>(unknowns.random().boundaries(optimum.x()));
        unusedGrade(unknowns, method).ifPresent(boundaries::add);
        flaws.addAll(boundaries);
        boolean independent = Unknowns.isIndependent(unknowns.design());
        Optional<String> extremes = method == Method.FIRTH ? Optional.empty() : extremes(unknowns);
        boolean firth = method == Method.ML && request.suitsFirth();
        Message remedy = Message.of(
                " Use ",
                Message.when(firth, Flag.METHOD.set("firth"), " or "),
                Flag.METHOD.set("bayes"),
                " for finite estimates.");
        if (extremes.isPresent()) {
            flaws.add(Message.of(
                    "Some worths would be infinite, and the numbers shown are only where the search stopped: "
                            + extremes.get() + ".",
                    remedy));
        } else if (optimum.runsAway() && boundaries.isEmpty() && (optimum.converged() || independent)) {
            flaws.add(Message.of(
                    "The fit keeps improving as "
                            + Words.and(runaways(
                                    optimum,
                                    readout,
                                    names,
                                    unknowns.design().data().objects().size()))
                            + " move without end, so the estimate would be infinite.",
                    remedy));
        } else if (!optimum.converged()) {
            flaws.add(
                    Message.of("The search did not converge. Use ", Flag.METHOD.set("bayes"), ", or a simpler model."));
        } else if (!solution.regular()) {
            flaws.add(Message.of(
                    "The Hessian is singular: the data do not determine all parameters,"
                            + " and the standard errors mean nothing. Use ",
                    Flag.METHOD.set("bayes"),
                    ", or a simpler model."));
        }
        flaws.addAll(solution.flaws());
        return flaws;
    }

    private static Optional<Message> unusedGrade(Unknowns unknowns, Method method) {
        if (unknowns.design().likelihood().isContinuous()) {
            return Optional.empty();
        }
        int[] start = unknowns.design().rows().start();
        return IntStream.range(
                        unknowns.grades().ties() ? 0 : 1,
                        unknowns.grades().strongest() + (method == Method.FIRTH ? 0 : 1))
                .filter(strength -> start[strength] == start[strength + 1])
                .mapToObj(strength -> Message.of(
                        "The estimate lies on a boundary: "
                                + (strength == 0 ? "there are no ties" : "no outcome has strength " + strength)
                                + ", so a threshold has no room or no end. Merge grades with ",
                        Flag.LEVELS.any(),
                        ", or use ",
                        Flag.METHOD.set("bayes"),
                        "."))
                .findFirst();
    }

    /** The objects that won every comparison outright, or lost every one. */
    private static Optional<String> extremes(Unknowns unknowns) {
        Design design = unknowns.design();
        boolean applies = unknowns.fixed().hasWorths()
                && design.data().teams().isEmpty()
                && !design.likelihood().isContinuous();
        return applies ? WinLossRecords.unbounded(design.data()) : Optional.empty();
    }

    /** What the next step would still move; for worths, against the bulk of the objects. */
    private static List<String> runaways(
            Optimum optimum, Function<double[], double[]> readout, List<String> names, int objects) {
        double[] next = optimum.x().clone();
        Vectors.addScaled(next, 1, optimum.step());
        double[] here = readout.apply(optimum.x());
        double[] change = readout.apply(next);
        Vectors.addScaled(change, -1, here);
        double bulk = Arrays.stream(change, 0, objects).sorted().toArray()[objects / 2];
        List<String> moving = IntStream.range(0, names.size())
                .filter(k -> Math.abs(change[k] - (k < objects ? bulk : 0))
                        > 1e-3 * (k < objects ? 1 : Math.abs(here[k]) + 1e-6))
                .mapToObj(names::get)
                .toList();
        return moving.isEmpty() ? List.of("some parameters") : moving;
    }
}
