package dev.pairworth.node.patterns;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Model;
import dev.pairworth.model.Patterns;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.store.Tally;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Log-linear dependence. It refuses the data in which a judge's answers form no pattern. */
public final class PatternKind extends NodeKind<Patterns> {
    private static final int MOST_OBJECTS = 12;

    public PatternKind() {
        super(Patterns.class, "patterns sd");
    }

    @Override
    public Patterns read(Declaration node) {
        boolean shared = node.word("patterns", "kind of dependence", "separate", "shared")
                .equals("shared");
        double sd = node.number("sd", 0.5);
        return node.build(() -> new Patterns(node.name(), shared, sd));
    }

    @Override
    public SettledNode settle(Patterns node, Binder binder) {
        Comparisons data = binder.catalogue().data();
        ModelFrame frame = binder.frame();
        obstacle(data, frame.model()).ifPresent(text -> {
            throw binder.error(node.name(), text);
        });
        Couples couples = Couples.of(data.objects().size(), data.grades(), node.shared());
        List<String> names = node.shared() ? List.of(node.name()) : couples.names(node.name(), data.objects());
        // A product of two answers has a variance of up to 1.
        double information = (double) data.judges().size() * couples.size() / names.size() / 2;
        double unit = 1 / Math.sqrt(information + 1 / (node.sd() * node.sd()));
        return keys -> allocation -> allocation.add(new PatternBlock(
                node.name(),
                new NormalBlock(
                        names, allocation.allocate(node.name(), "patterns", Allocation.PLAIN, names), node.sd(), unit),
                couples,
                allocation.sides().data(),
                frame));
    }

    private static Optional<Message> obstacle(Comparisons data, Model model) {
        int objects = data.objects().size();
        if (data.judges().isEmpty()) {
            return Optional.of(Message.of(
                    "a pattern is one judge's answers, but " + data.reading().source()
                            + " names no judges. Add a 'judge' column, or use ",
                    Flag.MODEL.set("tournament"),
                    "."));
        }
        if (data.beyondPairs().isPresent()) {
            return Optional.of(Message.of(
                    "a pattern holds answers to pairs of single objects, and these data have "
                            + data.beyondPairs().get() + ". Use ",
                    Flag.MODEL.set("thurstonian"),
                    "."));
        }
        if (objects < 3 || objects > MOST_OBJECTS) {
            return Optional.of(Message.of(
                    "patterns take from 3 to " + MOST_OBJECTS + " objects, and these data have " + Words.number(objects)
                            + ". Use ",
                    Flag.MODEL.set("thurstonian"),
                    "."));
        }
        if (!data.hasWholeCounts()) {
            return Optional.of(Message.of(
                    "a pattern holds whole answers, and some counts are fractional."
                            + " Give whole ones, and keep ties with ",
                    Flag.TIES.set("model"),
                    "."));
        }
        return repeated(data)
                .or(() -> ofComparisons(data, model)
                        .map(column -> Message.of(
                                "a pattern also covers the pairs that a judge did not answer, which have no "
                                        + Words.quote(column)
                                        + ". Use covariates of objects and judges only, or ",
                                Flag.MODEL.set("thurstonian"),
                                ".")));
    }

    private static Optional<Message> repeated(Comparisons data) {
        Tally answers = new Tally(3);
        for (int r = 0; r < data.size(); r++) {
            int[] key = {data.judge(r), Math.min(data.first(r), data.second(r)), Math.max(data.first(r), data.second(r))
            };
            if (answers.count(answers.add(key, data.count(r))) > 1) {
                return Optional.of(Message.of(
                        "a pattern holds one answer to each pair, and the judge "
                                + Words.quote(data.judges().get(key[0])) + " has several to "
                                + data.objects().get(key[1]) + " v "
                                + data.objects().get(key[2])
                                + ". Give each round of answers a judge of its own, or use ",
                        Flag.MODEL.set("thurstonian"),
                        "."));
            }
        }
        return Optional.empty();
    }

    /** A covariate of the model that belongs to single comparisons. */
    private static Optional<String> ofComparisons(Comparisons data, Model model) {
        Set<String> columns = Stream.concat(
                        Stream.of(Partition.JUDGE),
                        data.covariates().keySet().stream()
                                .flatMap(name -> Stream.of(name, name.replaceFirst("^(first|second)_", ""))))
                .map(Texts::key)
                .collect(Collectors.toSet());
        return model.hasOrder()
                ? Optional.of("order")
                : model.covariates().stream()
                        .filter(name -> name.startsWith("comparisons/") || columns.contains(Texts.key(name)))
                        .findFirst();
    }
}
