package dev.pairworth.result;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Latent classes of judges, the largest first.
 *
 * @param membership each judge's probability of each class, given their answers
 */
public record JudgeClasses(String node, List<JudgeClass> classes, Map<String, List<Double>> membership) {
    /**
     * One latent class of judges, with its own ranking.
     *
     * @param size its share of the judges
     */
    public record JudgeClass(Estimate size, List<Standing> ranking) {
        public JudgeClass {
            ranking = List.copyOf(ranking);
        }
    }

    public JudgeClasses {
        classes = List.copyOf(classes);
        Map<String, List<Double>> copy = new LinkedHashMap<>();
        membership.forEach((judge, chances) -> copy.put(judge, List.copyOf(chances)));
        membership = Collections.unmodifiableMap(copy);
    }

    /**
     * The class that a judge most probably belongs to, counting from 1.
     *
     * @throws dev.pairworth.data.InputException if the fit has no such judge
     */
    public int likeliest(String judge) {
        List<Double> chances = membership.get(judge);
        if (chances == null) {
            throw new InputException(
                    "There is no judge " + Words.quote(judge) + ". " + Spelling.suggest(judge, membership.keySet()));
        }
        return chances.indexOf(Collections.max(chances)) + 1;
    }
}
