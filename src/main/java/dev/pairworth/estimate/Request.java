package dev.pairworth.estimate;

import dev.pairworth.design.Design;
import dev.pairworth.estimate.method.Bootstrap;
import dev.pairworth.estimate.uncertainty.Clustering;
import dev.pairworth.model.Model;
import dev.pairworth.result.Method;
import dev.pairworth.result.Weighting;
import java.util.Optional;

/**
 * What a frequentist fit is to do.
 *
 * @param bootstrap with a count of 0 where none was asked for
 * @param smaller a nested model to test, bound to the same data
 * @param suitsFirth whether a warning of infinite estimates may recommend Firth's method
 */
public record Request(
        Model model,
        Method method,
        Weighting weighting,
        Bootstrap bootstrap,
        Optional<Design> smaller,
        Clustering clustering,
        boolean suitsFirth) {}
