package dev.pairworth.model;

import dev.pairworth.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A named part of a model's graph. */
public sealed interface Node {
    String name();

    /** The nodes that this one refers to, by the key that refers to each: mean, sd or covariance. */
    Map<String, String> parents();

    /** What follows its name in a model file. */
    String yaml();

    /** What it is and which prior it has, in words. */
    String meaning();

    /** An unknown standard deviation that other nodes use. */
    record Scale(String name, Prior prior) implements Node {
        @Override
        public Map<String, String> parents() {
            return Map.of();
        }

        @Override
        public String yaml() {
            return prior.toString();
        }

        @Override
        public String meaning() {
            return "An unknown sd; " + prior;
        }
    }

    /** A covariance that a judge effect uses. */
    record CovarianceMatrix(String name, Covariance covariance) implements Node {
        @Override
        public Map<String, String> parents() {
            return parentsOf(null, covariance);
        }

        @Override
        public String yaml() {
            return "{" + covariance.yaml() + "}";
        }

        @Override
        public String meaning() {
            return "How tastes vary: " + covariance.meaning();
        }
    }

    /** Regression coefficients with mean zero. A covariate is a column's name, or a product such as "french:latin". */
    record Coefficients(String name, List<String> covariates, Sd sd) implements Node {
        public Coefficients {
            covariates = List.copyOf(covariates);
        }

        @Override
        public Map<String, String> parents() {
            return parentsOf(null, new Covariance.Independent(sd));
        }

        @Override
        public String yaml() {
            return "{covariates: " + Spelled.list(covariates) + ", sd: " + sd + "}";
        }

        @Override
        public String meaning() {
            return "The effect of " + Words.and(covariates) + "; normal around 0, with sd " + sd;
        }
    }

    /** A value for each object, around zero or around another node. */
    record ObjectEffect(String name, @Nullable String mean, Sd sd) implements Node {
        public ObjectEffect(String name, Sd sd) {
            this(name, null, sd);
        }

        @Override
        public Map<String, String> parents() {
            return parentsOf(mean, new Covariance.Independent(sd));
        }

        @Override
        public String yaml() {
            return "{over: object, " + Spelled.entry("mean", mean) + "sd: " + sd + "}";
        }

        @Override
        public String meaning() {
            return "A value for each object; " + Spelled.around(mean) + ", with sd " + sd;
        }
    }

    /** A value for each judge and object, around zero or around another node. */
    record JudgeEffect(String name, @Nullable String mean, Covariance covariance) implements Node {
        public JudgeEffect(String name, Covariance covariance) {
            this(name, null, covariance);
        }

        @Override
        public Map<String, String> parents() {
            return parentsOf(mean, covariance);
        }

        @Override
        public String yaml() {
            return "{over: [judge, object], " + Spelled.entry("mean", mean) + covariance.yaml() + "}";
        }

        @Override
        public String meaning() {
            return "Each judge's taste for each object; " + Spelled.around(mean) + ", " + covariance.meaning();
        }
    }

    private static Map<String, String> parentsOf(@Nullable String mean, Covariance covariance) {
        Map<String, String> parents = new LinkedHashMap<>();
        if (mean != null) {
            parents.put("mean", mean);
        }
        if (covariance instanceof Covariance.Named named) {
            parents.put("covariance", named.node());
        }
        if (covariance instanceof Covariance.Independent independent && independent.sd() instanceof Sd.Named named) {
            parents.put("sd", named.node());
        }
        return parents;
    }
}
