package dev.pairworth.cli;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flag that ties the Elo scale to known ratings. */
final class AnchorFlag {
    @Option(
            names = "--anchor",
            paramLabel = "NAME=RATING",
            description = "Shifts the Elo scale to a known rating. May be repeated; the anchors then keep their mean.")
    List<String> given = new ArrayList<>();

    /** A name may hold an equals sign, and a rating cannot. */
    Map<String, Double> ratings() {
        Map<String, Double> ratings = new LinkedHashMap<>();
        for (String anchor : given) {
            int mark = anchor.lastIndexOf('=');
            double rating = Numbers.parse(anchor.substring(mark + 1).strip());
            if (mark < 1 || Double.isNaN(rating) || ratings.put(anchor.substring(0, mark), rating) != null) {
                throw new InputException(
                        "--anchor takes a name and a number, once for each object, as in --anchor 'Oak=1500'; not "
                                + Words.quote(anchor) + ".");
            }
        }
        return ratings;
    }
}
