package dev.pairworth.report.text;

import dev.pairworth.data.Profiles;
import dev.pairworth.model.Link;
import dev.pairworth.result.Attribute;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The attributes of profiles, as a person reads them. */
public final class AttributeText {
    private AttributeText() {}

    public static TextTable table(Fit fit) {
        boolean mixed = isMixed(fit);
        boolean bayes = fit.method() == Method.BAYES;
        boolean bases = fit.attributes().stream().anyMatch(each -> !each.base().isEmpty());
        TextTable table = new TextTable(
                "llrrrrr",
                List.of(
                        "Attribute",
                        bases ? "Against" : "",
                        "Coefficient",
                        bayes ? "" : "se",
                        "95% interval",
                        mixed ? "sd among judges" : "",
                        mixed ? "95% interval" : ""));
        for (Attribute each : fit.attributes()) {
            Parameter coefficient = each.coefficient();
            int places = FitText.places(List.of(coefficient));
            table.add(List.of(
                    each.label(),
                    each.base(),
                    Words.decimal(coefficient.estimate(), places),
                    Words.decimal(coefficient.sd(), places),
                    FitText.interval(coefficient, places),
                    each.sdAmongJudges()
                            .map(sd -> Words.decimal(sd.estimate(), places))
                            .orElse(""),
                    each.sdAmongJudges().map(sd -> FitText.interval(sd, places)).orElse("")));
        }
        return table;
    }

    public static String legend(Fit fit) {
        List<String> names = fit.attributes().stream().map(Attribute::name).toList();
        boolean categories =
                fit.attributes().stream().anyMatch(each -> !each.base().isEmpty());
        return "A coefficient is what one unit more"
                + (categories ? ", or a category in place of the one that it is set against," : "")
                + " adds to a profile's utility"
                + (fit.setup().model().link() == Link.LOGIT
                        ? ", and so to the log odds that it is chosen over another."
                        : ".")
                + (isMixed(fit)
                        ? " It is the mean of the judges' own coefficients, and the sd says how far those lie from it."
                        : "")
                + (names.contains(Profiles.NONE)
                        ? " " + Words.quote(Profiles.NONE)
                                + " is the utility of choosing nothing, against a profile whose" + " numbers are all 0"
                                + (categories ? " and whose categories are the bases." : ".")
                        : "")
                + (names.stream().anyMatch(name -> Profiles.isName(name) && !name.equals(Profiles.NONE))
                        ? " A slot's constant is what standing there adds, against the first slot."
                        : "");
    }

    /** The names of the parameters that the table shows. */
    static Set<String> shown(Fit fit) {
        return fit.attributes().stream()
                .flatMap(each -> Stream.concat(Stream.of(each.coefficient()), each.sdAmongJudges().stream()))
                .map(Parameter::name)
                .collect(Collectors.toSet());
    }

    public static boolean isMixed(Fit fit) {
        return fit.attributes().stream().anyMatch(each -> each.sdAmongJudges().isPresent());
    }
}
