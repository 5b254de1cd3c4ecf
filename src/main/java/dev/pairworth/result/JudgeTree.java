package dev.pairworth.result;

import java.util.List;
import java.util.stream.Stream;

/** Judges, split by their covariates into groups that rank differently. */
public record JudgeTree(Branch root, Setup setup, Remarks remarks) implements Printable {
    /**
     * A test of whether the parameters change along one covariate.
     *
     * @param pValue adjusted for the number of covariates that were tested
     */
    public record Test(String covariate, double statistic, double pValue) {}

    /** A group of judges. Its condition says how it differs from its sibling, and is empty at the root. */
    public sealed interface Branch {
        /** How this group differs from its sibling; empty at the root. */
        String condition();

        /** The names of the judges in this group. */
        List<String> judges();

        /** The tests of the judges' covariates within this group. A split follows the first. */
        List<Test> tests();
    }

    /** A group that was split along the covariate of its first test. */
    public record Split(String condition, List<String> judges, List<Test> tests, Branch left, Branch right)
            implements Branch {
        public Split {
            judges = List.copyOf(judges);
            tests = List.copyOf(tests);
        }
    }

    /**
     * A group that was not split, with its own fit.
     *
     * @param path the conditions from the root down
     * @param logLikelihood its maximum
     */
    public record Leaf(List<String> path, List<String> judges, List<Test> tests, double logLikelihood, Fit fit)
            implements Branch {
        public Leaf {
            path = List.copyOf(path);
            judges = List.copyOf(judges);
            tests = List.copyOf(tests);
        }

        /** The last condition of this leaf's path; empty if the tree has no split. */
        @Override
        public String condition() {
            return path.isEmpty() ? "" : path.get(path.size() - 1);
        }
    }

    /** The groups that were not split, from left to right. */
    public List<Leaf> leaves() {
        return leaves(root).toList();
    }

    /** The sum of the leaves' maximal log-likelihoods. */
    public double logLikelihood() {
        return leaves().stream().mapToDouble(Leaf::logLikelihood).sum();
    }

    private static Stream<Leaf> leaves(Branch branch) {
        return branch instanceof Split split
                ? Stream.concat(leaves(split.left()), leaves(split.right()))
                : Stream.of((Leaf) branch);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
