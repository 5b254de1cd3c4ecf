package dev.pairworth.saved;

import dev.pairworth.model.Covariance;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.store.StateLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The layout of states in a folder of format 1, which does not describe it. These rules are frozen: they say what the
 * first release did, and take from today's layout only which values there are.
 */
final class FormatOne {
    private static final String PLAIN = "plain";
    private static final String FROM_LAST = "differences-from-last-object";

    private static final Comparator<String> TEXT = Comparator.naturalOrder();
    /** Whole numbers, or dates, which sort as text. */
    private static final Comparator<String> NUMBER =
            (a, b) -> a.matches("-?\\d+") ? Long.compare(Long.parseLong(a), Long.parseLong(b)) : a.compareTo(b);

    private static final Comparator<List<String>> BY_NAMES =
            (a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new));
    private static final Comparator<List<String>> BY_NAME_AND_NUMBER =
            by(0, TEXT).thenComparing(by(1, NUMBER));

    private final StateLayout today;
    /** The order of the fit's own list of parameters, which is that in which they were stored. */
    private final Comparator<List<String>> asReported;

    private final Map<String, Integer> reported = new HashMap<>();
    private final List<StateLayout.Stretch> blocks = new ArrayList<>();
    private int size;

    private FormatOne(StateLayout today, List<String> parameters) {
        this.today = today;
        parameters.forEach(name -> reported.putIfAbsent(name, reported.size()));
        asReported = asReported(UnaryOperator.identity());
    }

    /** The likelihood comes first, then the nodes in their order, and last those of judges' tastes. */
    static StateLayout layout(Model model, List<String> parameters, StateLayout today) {
        FormatOne format = new FormatOne(today, parameters);
        format.add("likelihood", "likelihood", PLAIN, format.asReported);
        model.nodes().values().forEach(format::add);
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.JudgeEffect effect) {
                format.addTastes(
                        effect.name(),
                        effect.covariance() instanceof Covariance.Named named
                                ? ((Node.CovarianceMatrix) model.node(named.node())).covariance()
                                : effect.covariance());
            }
        }
        return new StateLayout(format.blocks);
    }

    private void add(Node node) {
        String name = node.name();
        if (node instanceof Node.Coefficients coefficients) {
            add(coefficients.sd(), name, "coefficients", PLAIN, asReported);
        } else if (node instanceof Node.Smooth smooth) {
            add(name + ".line", "spline", "weights-of-curves", by(0, NUMBER));
            add(smooth.sd(), name, "spline", "weights-of-curves", by(0, NUMBER));
        } else if (node instanceof Node.GroupEffect effect) {
            add(effect.sd(), name, "groups", PLAIN, pairLast(effect.over().indexOf("pair")));
        } else if (node instanceof Node.ObjectEffect effect) {
            add(effect.sd(), name, "objects", PLAIN, BY_NAMES);
            add(effect.sd(), name, "groups", PLAIN, BY_NAMES); // of thresholds or noise
        } else if (node instanceof Node.RelatedEffect effect) {
            add(effect.sd(), name, "objects", "weights-of-symmetric-root", BY_NAMES);
        } else if (node instanceof Node.TimeEffect effect) {
            addSd(effect.sd(), name + ".sd");
            addSd(effect.step(), name + ".step");
            add(name, "series", PLAIN, BY_NAME_AND_NUMBER);
        } else if (node instanceof Node.Classes) {
            List.of("class-worths", "class-thresholds", "class-coefficients")
                    .forEach(kind -> add(name, kind, PLAIN, asReported));
            add(name, "class-members", "indicators", BY_NAME_AND_NUMBER);
        } else if (node instanceof Node.Aspects) {
            add(name, "aspects", "logarithms", asReported(aspect -> name + ".log[" + aspect + "]"));
        } else if (node instanceof Node.Similarity) {
            add(name, "similarity", PLAIN, BY_NAMES);
        }
        add(name + ".missing", "coefficients", PLAIN, asReported);
    }

    private void addTastes(String name, Covariance covariance) {
        add(name, "precision", FROM_LAST, BY_NAMES);
        add(name, "correlated-tastes", FROM_LAST, BY_NAMES);
        add(name, "loadings", PLAIN, asReported);
        add(name, "scores", PLAIN, BY_NAME_AND_NUMBER);
        if ((covariance instanceof Covariance.Factor factor ? factor.unique() : covariance)
                instanceof Covariance.Independent independent) {
            addSd(independent.sd(), name + ".sd");
        }
        add(name, "sds", PLAIN, asReported);
        add(name, "tastes", PLAIN, BY_NAMES);
    }

    /** An sd comes just before the first values that have it. */
    private void add(Sd sd, String name, String kind, String encoding, Comparator<List<String>> order) {
        if (today.find(name, kind).isPresent()) {
            addSd(sd, name + ".sd");
            add(name, kind, encoding, order);
        }
    }

    private void addSd(Sd sd, String inPlace) {
        String name = sd instanceof Sd.Named named ? named.node() : inPlace;
        if (new StateLayout(blocks).find(name, "sd").isEmpty()) {
            add(name, "sd", PLAIN, BY_NAMES);
        }
    }

    private void add(String name, String kind, String encoding, Comparator<List<String>> order) {
        today.find(name, kind).ifPresent(block -> {
            List<List<String>> keys = IntStream.range(0, block.size())
                    .mapToObj(block.keys())
                    .sorted(order)
                    .toList();
            blocks.add(new StateLayout.Stretch(name, kind, encoding, size, keys.size(), keys::get));
            size += keys.size();
        });
    }

    private Comparator<List<String>> asReported(UnaryOperator<String> parameter) {
        return Comparator.comparingInt(key -> reported.getOrDefault(parameter.apply(key.get(0)), Integer.MAX_VALUE));
    }

    /** Groups are sorted by their other units before the two sides of their pair. */
    private static Comparator<List<String>> pairLast(int pair) {
        return pair < 0
                ? BY_NAMES
                : Comparator.comparing(
                                (List<String> key) -> Stream.concat(
                                                key.subList(0, pair).stream(),
                                                key.stream().skip(pair + 2L))
                                        .toList(),
                                BY_NAMES)
                        .thenComparing(BY_NAMES);
    }

    private static Comparator<List<String>> by(int part, Comparator<String> order) {
        return Comparator.comparing(key -> key.get(part), order);
    }
}
