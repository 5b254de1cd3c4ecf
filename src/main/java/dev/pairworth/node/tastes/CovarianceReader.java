package dev.pairworth.node.tastes;

import dev.pairworth.model.Covariance;
import dev.pairworth.model.Prior;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.text.Texts;
import java.util.List;

/**
 * Reads a covariance, and refuses the keys that its structure has no use for.
 *
 * @param otherKeys those of the node besides, each followed by a space
 */
record CovarianceReader(Declaration node, String otherKeys) {
    private static final List<String> STRUCTURES = List.of("independent", "diagonal", "unstructured", "factor");

    Covariance read() {
        String word = node.text("covariance").orElse("independent");
        if (node.declared().contains(word) && !STRUCTURES.contains(word)) {
            allow("covariance");
            return new Covariance.Named(word);
        }
        String structure = node.word("covariance", "covariance", STRUCTURES.toArray(String[]::new));
        if (structure.equals("unstructured")) {
            allow("covariance scale");
            double scale = node.number("scale", Covariance.DEFAULT_SCALE);
            return node.yaml().optional("scale").orElse(node.yaml()).located(() -> new Covariance.Unstructured(scale));
        }
        if (structure.equals("factor")) {
            return factor();
        }
        allow("covariance sd");
        return uncorrelated(structure);
    }

    private Covariance factor() {
        String unique = node.word("unique", "kind of unique variance", "none", "independent", "diagonal");
        allow("covariance factors scale unique" + (unique.equals("none") ? "" : " sd"));
        int factors = node.require("factors", "2").whole();
        double scale = node.number("scale", 1);
        Covariance rest = unique.equals("none") ? null : uncorrelated(unique);
        return node.build(() -> new Covariance.Factor(factors, scale, rest));
    }

    private Covariance uncorrelated(String structure) {
        return structure.equals("diagonal")
                ? new Covariance.Diagonal(node.prior("sd", Prior.halfNormal(1)))
                : new Covariance.Independent(node.sd(Prior.halfNormal(1)));
    }

    private void allow(String keys) {
        node.allow(Texts.words(otherKeys + keys));
    }
}
