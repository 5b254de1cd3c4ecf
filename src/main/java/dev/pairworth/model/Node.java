package dev.pairworth.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A named part of a model's graph. */
public sealed interface Node {
    String name();

    /** The nodes that this one refers to, by the key that refers to each: mean, sd or covariance. */
    Map<String, String> parents();

    /** An unknown standard deviation that other nodes use. */
    record Scale(String name, Prior prior) implements Node {
        @Override
        public Map<String, String> parents() {
            return Map.of();
        }
    }

    /** A covariance that a judge effect uses. */
    record CovarianceMatrix(String name, Covariance covariance) implements Node {
        @Override
        public Map<String, String> parents() {
            return parentsOf(null, covariance);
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
