package dev.pairworth.check;

import java.util.List;
import java.util.function.Function;

/** The log probability of the comparisons of each unit that can be left out whole, such as a judge. */
interface UnitScores {
    /** About how many multiplications one state takes. */
    double cost();

    /** The integrals over the units' own effects, one for each latent class; none if units have no such effects. */
    List<UnitIntegrals> integrals();

    /** A function from a state to the units' scores, for one thread. */
    Function<double[], double[]> scorer();
}
