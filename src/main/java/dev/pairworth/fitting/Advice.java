package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Names;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.dependence.Search;
import dev.pairworth.dependence.Source;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Trait;
import dev.pairworth.report.text.DependenceText;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells of the dependence that a fit does not allow for, with the flag that would. The subject names the fit. */
record Advice(Comparisons data, Search search, Set<Source> calledFor, String subject, Method method, Model model) {
    /** Intervals that should be this many times as wide cover 91% of the time or less. */
    private static final double CLEARLY_NARROW = 1.15;

    /** An order effect that widens the intervals at all is mixed up with the worths. */
    private static final double CONFOUNDED = 1.005;

    /** What can change the ranking comes before what changes only its intervals. */
    private static final Comparator<Dependence> BY_HARM = Comparator.<Dependence, Boolean>comparing(
                    each -> each.kind() != Dependence.Kind.ORDER && each.kind() != Dependence.Kind.TIME)
            .thenComparing(each -> each.kind() == Dependence.Kind.THRESHOLDS)
            .thenComparingDouble(each -> -each.widening());

    /** The abandoned columns are those that could not be searched. */
    Remarks on(List<Dependence> dependence, List<String> abandoned) {
        List<Message> notices = new ArrayList<>();
        List<Message> warnings = new ArrayList<>();
        // One flag allows for every way in which a column acts, so only the worst is told.
        Set<String> told = new HashSet<>();
        for (Dependence each : dependence.stream().sorted(BY_HARM).toList()) {
            if (!each.modelled()
                    && !isRemnant(each, dependence)
                    && (each.kind() != Dependence.Kind.THRESHOLDS || mayAddThresholds())
                    && (!each.kind().isCluster() || told.add(each.source()))) {
                boolean category =
                        each.kind() == Dependence.Kind.OBJECT && search.isAside(new Source(each.source(), each.kind()));
                boolean serious = !category
                        && (each.kind() == Dependence.Kind.ORDER
                                ? movesRanking(each)
                                : each.widening() >= CLEARLY_NARROW);
                (serious ? warnings : notices)
                        .add(Message.of(
                                category
                                        ? onCategory(each.source())
                                        : Message.of(DependenceText.finding(each) + " ", remedy(each, dependence)),
                                otherModel(each)));
            }
        }
        // Patterns have no room for coefficients, and rankings have no first side.
        if (!model.has(Trait.CONDITIONS_WORTHS) && !data.hasRankings()) {
            search.predictors().stream()
                    .filter(column -> dependence.stream()
                            .noneMatch(each -> each.modelled() && each.source().equals(column)))
                    .forEach(column -> notices.add(onPredictor(column)));
        }
        if (!abandoned.isEmpty()) {
            notices.add(Message.of(
                    "There was no room to search "
                            + Words.and(abandoned.stream().map(Words::quote).toList())
                            + " for comparisons that go together. Name a column that ties them with ",
                    Flag.CLUSTER.any(),
                    Names.column(Model.DATE, Set.copyOf(abandoned)).isPresent()
                            ? ", and add --over-time if strengths change."
                            : "."));
        }
        return Remarks.of(notices, warnings, true);
    }

    private static Message onPredictor(String column) {
        return Message.of(
                Words.quote(column) + " predicts the outcome beyond the worths, and this ranking does not allow for it."
                        + " If it is settled before the outcome, and you want the ranking with it held equal, add ",
                Flag.ADJUST.set(Covariate.spell(column).replace(",", "")),
                ".");
    }

    private boolean movesRanking(Dependence order) {
        return order.widening() >= CONFOUNDED || search.orderIsConfounded();
    }

    /**
     * Judges' thresholds hardly bear on the ranking, so they are told only where their preset could take this model's
     * place.
     */
    private boolean mayAddThresholds() {
        return data.objects().size() <= ModelChoice.FEW_OBJECTS
                && data.teams().isEmpty()
                && Stream.of(Trait.CHANGES_IN_TIME, Trait.MIXES_JUDGES, Trait.SCALES_WORTHS)
                        .noneMatch(model::has);
    }

    /** Whether it is only a further, slight way in which a cluster acts that the fit allows for. */
    private static boolean isRemnant(Dependence each, List<Dependence> all) {
        return each.widening() < CLEARLY_NARROW && isPartlyModelled(each, all);
    }

    private static boolean isPartlyModelled(Dependence each, List<Dependence> all) {
        return each.kind().isCluster()
                && all.stream()
                        .anyMatch(other -> other.modelled()
                                && other.kind().isCluster()
                                && other.source().equals(each.source()));
    }

    /** A frequentist fit takes clusters by its standard errors, and needs no node for them. */
    private Message otherModel(Dependence each) {
        return Message.when(
                model.has(Trait.CONDITIONS_WORTHS)
                        && (each.kind() == Dependence.Kind.ORDER
                                || (each.kind().isCluster() && method == Method.BAYES)),
                " Patterns have no room for that, so it takes ",
                Flag.MODEL.set("thurstonian"),
                " too.");
    }

    /** What a frequentist fit lacks of the graph that the data would give a posterior. */
    Remarks onOmissions(Model richest, Model fitted) {
        List<String> lacking = Stream.concat(
                        richest.nodes().values().stream()
                                .filter(node -> !node.equals(fitted.nodes().get(node.name()))
                                        && !(node.has(Trait.COEFFICIENTS)
                                                && node.covariates().stream().allMatch(each -> isMoot(each, fitted))))
                                .flatMap(node -> (node.name().equals("worth")
                                                        && !fitted.nodes().containsKey("spread")
                                                        && richest.nodes().containsKey("spread")
                                                ? Optional.of("the worths' estimated spread")
                                                : node.summary())
                                        .stream()),
                        calledFor.stream()
                                .filter(Source::isCluster)
                                .map(source -> "the effects of " + Words.quote(source.name()))
                                .distinct())
                .toList();
        return lacking.isEmpty()
                ? Remarks.NONE
                : new Remarks(
                        List.of("Left out of the model, because --method " + Words.keyword(method)
                                + " cannot fit them here: " + Words.and(lacking)
                                + ". 'pairworth fit' without --method has them."),
                        List.of(),
                        true);
    }

    /** Fixed worths need neither members nor usual advantages. */
    private static boolean isMoot(String covariate, Model fitted) {
        return covariate.equals(Specification.MEMBERS)
                || Covariate.usual(covariate).isPresent()
                || fitted.nodes().values().stream()
                        .anyMatch(node -> node.covariates().contains(covariate));
    }

    private Message onCategory(String column) {
        return Message.of(
                "The worths differ by " + Words.quote(column)
                        + ". It has few values, or one holds most comparisons,"
                        + " so it was taken for a category, and the ranking is for"
                        + " this file's mix of them. For a ranking in each, add ",
                Flag.BY.set(column.replace(",", "")),
                Message.when(method != Method.BAYES, " and ", Flag.METHOD.set("bayes")),
                ". If they are a sample of many, add ",
                cluster(column),
                ".");
    }

    /** A model that is named gets nothing from the data. */
    private String keeping() {
        return calledFor.stream().anyMatch(source -> !source.equals(Source.TASTES))
                ? " Name the clusters and adjustments of this fit with it."
                : "";
    }

    /** The end of a sentence, with the flags that must change for a model to be fitted. */
    private Message needs(boolean ties) {
        List<Remedy> flags = new ArrayList<>(method == Method.BAYES ? List.of() : List.of(Flag.METHOD.set("bayes")));
        flags.addAll(ties ? List.of(Flag.TIES.set("model")) : List.of());
        return Message.of(Message.when(!flags.isEmpty(), ", with ", Message.and(flags)), ".");
    }

    private Message remedy(Dependence each, List<Dependence> all) {
        String effect = "the intervals should be about " + Words.decimal(each.widening(), 1) + " times as wide";
        Remedy order = Flag.ADJUST.set("order");
        return switch (each.kind()) {
            case ORDER ->
                !movesRanking(each)
                        ? Message.of("That hardly changes the ranking; ", order, " would allow for it.")
                        : Message.of(
                                subject + " does not allow for that, which can change the ranking. Add ", order, ".");
            case THRESHOLDS ->
                Message.of(
                        Flag.MODEL.set("judge-thresholds"),
                        " allows for that",
                        needs(!data.grades().ties()),
                        keeping());
            case TIME -> onTime(each.source());
            default ->
                Math.abs(Math.log(each.widening())) < Math.log(1.05)
                        ? Message.of(
                                "That hardly changes the intervals; ", cluster(each.source()), " would allow for it.")
                        : Message.of(
                                subject,
                                isPartlyModelled(each, all)
                                        ? " allows for that column only in another way, and "
                                        : " does not allow for that, and ",
                                effect + ". Add ",
                                cluster(each.source()),
                                ".");
        };
    }

    private Message onTime(String column) {
        List<String> times = search.levels(column).stream()
                .filter(level -> !level.equals(Partition.MISSING))
                .toList();
        String first = times.get(0);
        String last = times.get(times.size() - 1);
        boolean years = Integer.parseInt(last.substring(0, 4)) - Integer.parseInt(first.substring(0, 4)) > 1;
        String average = "This ranking is an average from " + first + " to " + last + ". For the latest worths, ";
        if (last.matches("\\d{4}-\\d\\d-\\d\\d")) {
            return Message.of(
                    average + "add ",
                    Flag.OVER_TIME.any(),
                    Message.when(!Texts.key(column).equals(Model.DATE), " and ", Role.DATE.set(column)),
                    needs(false),
                    keeping());
        }
        if (!years || !last.matches("\\d{4}")) {
            // The preset takes a step in each year, and cannot read a season such as 2019-20.
            return Message.of(
                    average + "fit only the later comparisons, as with ",
                    Flag.WHERE.any(),
                    " " + Words.typed(column + ">=" + times.get(times.size() / 2)) + ".");
        }
        return Message.of(
                average + "use ",
                Flag.MODEL.set("dynamic"),
                Message.when(!Texts.key(column).equals(Model.DATE), " and ", Role.DATE.set(column)),
                needs(false),
                keeping());
    }

    private static Remedy cluster(String column) {
        return Flag.CLUSTER.set(column.replace(",", ""));
    }
}
