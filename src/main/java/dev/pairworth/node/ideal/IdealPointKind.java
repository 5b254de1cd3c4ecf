package dev.pairworth.node.ideal;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Points;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Sds;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.IdealPoints;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ideal points, which are bound as the part that all judges share and the part that is each one's own. */
public final class IdealPointKind extends NodeKind<IdealPoints> {
    public IdealPointKind() {
        super(IdealPoints.class, "ideal-points scale sd");
    }

    @Override
    public IdealPoints read(Declaration node) {
        int dimensions = node.require("ideal-points", "2").whole();
        double scale = node.number("scale", 1);
        Sd sd = node.sd(Prior.halfNormal(1));
        return node.build(() -> new IdealPoints(node.name(), dimensions, scale, sd));
    }

    @Override
    public SettledNode settle(IdealPoints node, Binder binder) {
        String name = node.name();
        binder.requireJudges(name);
        int objects = binder.catalogue().data().objects().size();
        if (node.dimensions() >= objects) {
            throw binder.error(
                    name + "/ideal-points",
                    Words.count(objects, "object") + " span at most " + Words.count(objects - 1, "dimension")
                            + ". Ask for fewer, or use a model without a map, such as thurstonian.");
        }
        return keys -> {
            if (keys.catalogue().data().teams().isPresent()) {
                throw binder.error(
                        name,
                        "a team has no place on a map of objects."
                                + " Give judges tastes instead, as the model factor does.");
            }
            return allocation -> add(node, allocation);
        };
    }

    @Override
    public List<Sketch> charts(Forecaster fitted) {
        return fitted.design().blocks(JudgePoints.class).stream()
                .map(effect -> IdealMapChart.of(fitted.fit(), fitted.design(), effect))
                .toList();
    }

    private static void add(IdealPoints node, Allocation allocation) {
        String name = node.name();
        int d = node.dimensions();
        Comparisons data = allocation.sides().data();
        Rows rows = allocation.sides().rows();
        Sds sds = allocation.sds(name + ".sd", node.sd(), 1);
        List<String> names = Stream.concat(
                        data.objects().stream()
                                .flatMap(object ->
                                        IntStream.range(0, d).mapToObj(k -> ObjectPlaces.place(name, object, k))),
                        IntStream.range(0, d).mapToObj(k -> ObjectPlaces.centre(name, k)))
                .toList();
        Points objects = new Points(
                allocation.allocate(name, "places", Allocation.PLAIN, names),
                data.objects().size(),
                d);
        ObjectPlaces places = allocation.add(new ObjectPlaces(name, names, objects, node.scale(), rows));
        int offset = allocation.allocateByJudge(name, "ideal-points", Allocation.PLAIN, Allocation.numbered(d));
        allocation.add(new JudgePoints(places, new Points(offset, data.judges().size(), d), sds));
    }
}
