package dev.pairworth.design;

import java.util.Arrays;
import java.util.List;

/** An effect that gives each object a worth in each category. Its values are the departures from the overall worths, category by category. */
public interface CategoryWorths extends Effect {
    /** The column that holds the categories, as the data spell it. */
    String column();

    List<String> categories();

    /** The worths in one category, from the overall ones. */
    default double[] in(int category, double[] overall, double[] state) {
        double[] worths = overall.clone();
        Arrays.setAll(worths, i -> overall[i] + state[offset() + category * overall.length + i]);
        return worths;
    }
}
