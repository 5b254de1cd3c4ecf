package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Names;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Profiles;
import dev.pairworth.result.Fit;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts profiles that a user describes into the slots of a fit. */
final class ProfileField {
    private final Comparisons data;
    private final List<String> attributes;
    private final List<Observation.Alternative> alternatives = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final Map<String, String> ofWhole;

    /** Lists of values are for the profiles in their order, and pass over "none". */
    ProfileField(Fit fit, Observation given) {
        data = fit.setup().data();
        attributes = Profiles.attributes(data).stream()
                .filter(name ->
                        Names.column(name, fit.setup().model().covariates()).isPresent())
                .toList();
        List<Observation.Alternative> profiles = new ArrayList<>(given.alternatives());
        profiles.removeIf(ProfileField::isNothing);
        ofWhole = AlternativeLists.spread(data, profiles, given.covariates());
        List<String> open =
                attributes.stream().filter(name -> isOpen(name, profiles)).toList();
        List<String> slots = slots(fit, profiles.size());
        for (Observation.Alternative each : profiles) {
            Map<String, String> cells = new HashMap<>(each.covariates());
            cells.putAll(bases(open));
            add(each.name(), slots.get(alternatives.size() % slots.size()), cells);
        }
        given.alternatives().stream().filter(ProfileField::isNothing).forEach(each -> addNothing(each.name(), open));
        if (!open.isEmpty()) {
            notices.add("The profiles are taken to be equal in " + quoted(open) + ".");
        }
    }

    /** The matchups of each alternative with the next. */
    List<Matchup> chain(@Nullable String judge) {
        return IntStream.range(1, alternatives.size())
                .mapToObj(k -> new Observation(alternatives.subList(k - 1, k + 1), 1, judge, ofWhole).pair(0, 1))
                .map(pair -> new Matchup(pair.first(), pair.second(), judge, pair.covariates()))
                .toList();
    }

    /** The user's name for each. */
    List<String> labels() {
        return labels;
    }

    List<String> notices() {
        return notices;
    }

    private static boolean isNothing(Observation.Alternative each) {
        return each.name().equals(Profiles.NONE) || each.name().equalsIgnoreCase("none");
    }

    private void add(String label, String object, Map<String, String> cells) {
        labels.add(label);
        alternatives.add(new Observation.Alternative(object, alternatives.size(), cells));
    }

    private void addNothing(String label, List<String> open) {
        if (!data.objects().contains(Profiles.NONE)) {
            throw new InputException(
                    "The fit's sets did not offer 'none of these', so it has no chance for that. Leave "
                            + Words.quote(label) + " out.");
        }
        if (!open.isEmpty()) {
            throw new InputException("The chance of choosing none depends on every attribute. Give the profiles' "
                    + quoted(open) + " too; or name the profiles alone, as A and B.");
        }
        add(label, Profiles.NONE, bases(attributes));
    }

    /** Slots without constants are all alike, so any number of profiles can take them in turn. */
    private List<String> slots(Fit fit, int needed) {
        List<String> slots = data.objects().stream()
                .filter(name -> !name.equals(Profiles.NONE))
                .toList();
        boolean differ = slots.stream()
                        .map(name -> fit.parameters().get(data.indexOf(name)).estimate())
                        .distinct()
                        .count()
                > 1;
        if (needed > slots.size() && (differ || slots.size() == 1)) {
            throw new InputException("This fit knows only " + Words.count(slots.size(), "slot")
                    + ", with a constant for each. Describe no more profiles than that.");
        }
        if (differ) {
            notices.add("The profiles stand in the fit's slots in the order given, and get their constants.");
        }
        return slots;
    }

    /** Whether no profile has a value for it. */
    private static boolean isOpen(String attribute, List<Observation.Alternative> profiles) {
        long given = profiles.stream()
                .filter(each -> Names.column(attribute, each.covariates().keySet())
                        .filter(name -> !Numbers.isMissing(each.covariates().getOrDefault(name, "")))
                        .isPresent())
                .count();
        if (given > 0 && given < profiles.size()) {
            throw new InputException(
                    "Only some of the profiles have a value for " + Words.quote(attribute) + ". Give one for each.");
        }
        return given == 0;
    }

    private Map<String, String> bases(List<String> names) {
        return names.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Profiles.levels(data, name).stream().findFirst().orElse("0")));
    }

    private static String quoted(List<String> names) {
        return Words.and(names.stream().map(Words::quote).toList());
    }
}
