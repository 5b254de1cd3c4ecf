package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.DisjointPairs;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.design.likelihood.Outcomes;
import dev.pairworth.engine.Engines;
import dev.pairworth.ep.Cavities;
import dev.pairworth.ep.Evidence;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Trait;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Candidate;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares the shapes of a graph by expectation propagation. A change is first scored in the plain graph, which has no
 * judges, clusters or categories and costs least. One that looks promising there is scored again beside those.
 */
final class ModelSelection {
    /** Another link must gain this much, which is "strong" evidence (Kass and Raftery, 1995). */
    private static final double CLEAR = 3;

    /** It must also gain this much for each comparison, since among very many any difference is clear. */
    private static final double MATERIAL = 0.0005;

    /** One outlier among many gives little evidence, so heavy tails are presumed down to this gain. */
    private static final double AGAINST = -2;

    /** They are presumed only if they move some lead by this many of its sds. */
    private static final double FELT = 0.5;

    /** A gain in the cavities' score from which a link is worth a closer look. */
    private static final double PROMISING = 0.5;

    /** Beyond so many rows and effects, fits under other links than the probit would take too long. */
    private static final int MOST_FOR_QUADRATURE = 5000;

    /** Beyond so many rows nothing is tried, since two more fits would double the memory that is needed. */
    private static final int MOST_ROWS = 250_000;

    private static final List<Link> LINKS = List.of(Link.values());

    /** Among fewer objects none can stand out from the rest. */
    private static final int FEWEST_FOR_TAILS = 5;

    /** What becomes of the link. */
    enum Links {
        CHOSEN,
        /** The others are scored, but Gibbs needs the probit. */
        ONLY_SCORED,
        KEPT
    }

    /** The shape that was chosen, and all that was tried. */
    record Choice(Shape shape, List<Candidate> candidates) {}

    private final Function<Shape, Model> graphs;
    private final Comparisons data;
    private final Workers workers;
    private final Runnable tick;
    private final boolean ofRankings;
    private final Map<Model, Optional<Evidence>> fits = new HashMap<>();
    private final List<Candidate> tried = new ArrayList<>();

    /** Rankings are scored on pairs that share no alternative. */
    ModelSelection(Function<Shape, Model> graphs, Comparisons data, Workers workers, Runnable tick) {
        this.graphs = graphs;
        this.data = DisjointPairs.of(data);
        this.workers = workers.during("");
        this.tick = tick;
        ofRankings = data.hasRankings();
    }

    /**
     * Tries the other links if it may, and then heavy tails for the worths and for their departures.
     *
     * @param presumes whether heavy tails are taken without clear evidence, since they cost normal values little
     */
    Choice from(Shape first, Links links, boolean presumes) {
        // A plain graph has at most a row for each pair and grade.
        double sides = data.sides().size();
        if (Math.min(data.size(), sides * sides / 2 * data.grades().count()) > MOST_ROWS) {
            return new Choice(first, List.of());
        }
        boolean triesTails = data.objects().size() >= FEWEST_FOR_TAILS;
        // These two are nearly always needed, and can be made side by side.
        evidence(List.of(
                plain(graphs.apply(first.with(Link.PROBIT))),
                plain(graphs.apply(new Shape(Link.PROBIT, triesTails, false)))));
        Shape linked = links == Links.KEPT ? first : first.with(link(first, links == Links.CHOSEN));
        Shape probit = linked.with(Link.PROBIT);
        // Under the cauchit the results hardly bound an unbeaten object, so its prior should unless the data object.
        boolean presumesTails = presumes && linked.link() != Link.CAUCHIT;
        boolean worths = triesTails
                && worths(ofRankings || !isSmall(plain(graphs.apply(probit))) ? probit : linked, presumesTails);
        boolean categories = categories(new Shape(Link.PROBIT, worths, false), presumes);
        return new Choice(new Shape(linked.link(), worths, categories), List.copyOf(tried));
    }

    private Link link(Shape own, boolean free) {
        double least = Math.max(CLEAR, MATERIAL * data.total());
        Map<Link, Double> gains = gains(own, ModelSelection::plain);
        if (gains.values().stream().anyMatch(gain -> gain > least)) {
            Map<Link, Double> beside = gains(own, ModelSelection::whole);
            gains.replaceAll((link, gain) -> Math.min(gain, beside.getOrDefault(link, gain)));
        }
        Link best = LINKS.stream()
                .filter(link -> gains.getOrDefault(link, 0.0) > least)
                .max(Comparator.comparingDouble(link -> gains.getOrDefault(link, 0.0)))
                .orElse(own.link());
        for (Link link : LINKS) {
            Double gain = gains.get(link);
            if (link != own.link() && gain != null) {
                String name = Words.keyword(link) + " link";
                String finding = upsets(own.link(), link)
                        + (free
                                ? ", so the " + name + " is used."
                                : ". Without --sampler gibbs, the " + name + " would be used.");
                tried.add(new Candidate(name, gain, free && link == best, link == best ? finding : ""));
            }
        }
        return free ? best : own.link();
    }

    /** What it means that one link fits better than another. Their order is that of their tails. */
    static String upsets(Link worse, Link better) {
        return better.compareTo(worse) > 0
                ? "Upsets are commoner here than the " + Words.keyword(worse) + " allows"
                : "Upsets are rarer here than the " + Words.keyword(worse) + " expects";
    }

    /** Each link's gain over a shape's own: by the evidence where that is worth its cost, and else by the cavities. */
    private Map<Link, Double> gains(Shape own, UnaryOperator<Model> simplified) {
        Model probit = simplified.apply(graphs.apply(own.with(Link.PROBIT)));
        Map<Link, Double> rough = screen(probit, own.link());
        if (rough.values().stream().noneMatch(gain -> gain > PROMISING)) {
            return rough;
        }
        if (!isSmall(probit)) {
            // The cavities understate a link with heavier tails, so they cannot speak for one with lighter tails.
            rough.keySet().removeIf(link -> link.compareTo(own.link()) < 0);
            return rough;
        }
        List<Model> models = LINKS.stream()
                .map(link -> simplified.apply(graphs.apply(own.with(link))))
                .toList();
        rough.putAll(gains(evidence(models), own.link()));
        return rough;
    }

    /** Each link's gain over one of them, by the cavities of a probit model. */
    private Map<Link, Double> screen(Model probit, Link own) {
        Optional<Cavities> cavities = fit(probit).map(Evidence::cavities);
        if (cavities.isEmpty()) {
            return new EnumMap<>(Link.class);
        }
        Outcomes outcomes = new Outcomes(probit.family(), data);
        List<Double> scores = workers.map(
                LINKS.size(), k -> cavities.get().bestScore(outcomes.likelihood(data.grades(), LINKS.get(k))));
        return gains(scores, own);
    }

    private static Map<Link, Double> gains(List<Double> scores, Link own) {
        Function<Link, Double> gain = link -> scores.get(LINKS.indexOf(link)) - scores.get(LINKS.indexOf(own));
        return LINKS.stream()
                .filter(link -> Double.isFinite(gain.apply(link)))
                .collect(Collectors.toMap(link -> link, gain, (a, b) -> a, () -> new EnumMap<>(Link.class)));
    }

    private boolean worths(Shape normal, boolean presumes) {
        Shape heavy = new Shape(normal.link(), true, false);
        double least = presumes ? 0 : CLEAR;
        double alone = gain(normal, heavy, ModelSelection::plain);
        double gain = alone > least ? gain(normal, heavy, ModelSelection::whole) : alone;
        boolean taken = gain > least || (presumes && gain > AGAINST && distance(normal, heavy) > FELT);
        return note(
                "heavy-tailed worths",
                gain,
                taken,
                gain > CLEAR
                        ? "Heavy tails fit the worths better here, and shrink an outstanding object less."
                        : "The worths have heavy tails, in case some object stands far out from the rest.");
    }

    private double distance(Shape from, Shape to) {
        return fit(plain(graphs.apply(from)))
                .flatMap(own -> fit(plain(graphs.apply(to))).map(own::distanceTo))
                .orElse(0.0);
    }

    /** Heavy tails cost the departures their correlations, so they must gain something. */
    private boolean categories(Shape normal, boolean presumes) {
        double gain = gain(normal, new Shape(normal.link(), normal.heavyWorths(), true), ModelSelection::whole);
        return note(
                "heavy-tailed departures",
                gain,
                gain > (presumes ? 0 : CLEAR),
                "An object may stand out in a single category, so the departures have heavy tails.");
    }

    /** Lists a change that could be scored, and returns whether it is taken. */
    private boolean note(String change, double gain, boolean taken, String finding) {
        if (Double.isFinite(gain)) {
            tried.add(new Candidate(change, gain, taken, taken ? finding : ""));
        }
        return taken;
    }

    /** NaN where the change is none, or cannot be scored. */
    private double gain(Shape from, Shape to, UnaryOperator<Model> simplified) {
        List<Model> both = List.of(simplified.apply(graphs.apply(from)), simplified.apply(graphs.apply(to)));
        if (both.get(0).equals(both.get(1))) {
            return Double.NaN;
        }
        List<Double> scores = evidence(both);
        return scores.get(1) - scores.get(0);
    }

    private List<Double> evidence(List<Model> models) {
        List<Model> fresh = models.stream()
                .distinct()
                .filter(model -> !fits.containsKey(model))
                .toList();
        List<Optional<Evidence>> found = workers.map(fresh.size(), k -> score(fresh.get(k)));
        IntStream.range(0, fresh.size()).forEach(k -> fits.put(fresh.get(k), found.get(k)));
        return models.stream()
                .map(model -> fit(model).map(Evidence::logEvidence).orElse(Double.NaN))
                .toList();
    }

    private Optional<Evidence> fit(Model model) {
        return fits.computeIfAbsent(model, this::score);
    }

    private Optional<Evidence> score(Model model) {
        Design design;
        try {
            design = Designs.of(model, data);
        } catch (InputException e) {
            // The pairs of some rankings may lack a category. A fault of the true graph is told when that is bound.
            return Optional.empty();
        }
        return design.rows().size() <= MOST_ROWS && Engines.EP.isPractical(design)
                ? Evidence.of(design, new Workers(1), tick)
                : Optional.empty();
    }

    private boolean isSmall(Model model) {
        return fit(model).filter(found -> found.size() <= MOST_FOR_QUADRATURE).isPresent();
    }

    private static Model plain(Model model) {
        return whole(model).without(node -> node.has(Trait.SAMPLED) || node.has(Trait.RANKS_CATEGORIES));
    }

    /** The graph with one sd in place of each covariance, and with the same thresholds and errors throughout. */
    private static Model whole(Model model) {
        Model simple = model.without(node -> !model.addsToLead(node) || node.has(Trait.OWN_TASTES));
        Prior sd = Prior.halfNormal(model.link() == Link.PROBIT ? 1 : 2);
        for (Node tastes : model.nodes(Trait.OWN_TASTES)) {
            simple = simple.with(new Node.JudgeEffect(tastes.name(), new Covariance.Independent(sd)));
        }
        return Shape.withExchangeableCategories(simple);
    }
}
