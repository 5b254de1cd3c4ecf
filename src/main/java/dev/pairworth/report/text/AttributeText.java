package dev.pairworth.report.text;

import dev.pairworth.data.Profiles;
import dev.pairworth.model.Link;
import dev.pairworth.result.Attribute;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.text.Columns;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The attributes of profiles, as a person reads them. */
public final class AttributeText {
    private AttributeText() {}

    public static TextTable table(Fit fit) {
        boolean mixed = isMixed(fit);
        boolean bayes = fit.method() == Method.BAYES;
        boolean bases = fit.attributes().stream().anyMatch(each -> !each.base().isEmpty());
        return Columns.of(fit.attributes())
                .left("Attribute", Attribute::label)
                .left(bases ? "Against" : "", Attribute::base)
                .right("Coefficient", each -> Words.decimal(each.coefficient().estimate(), places(each)))
                .right(
                        bayes ? "" : "se",
                        each -> Words.decimal(each.coefficient().sd(), places(each)))
                .right("95% interval", each -> FitText.interval(each.coefficient(), places(each)))
                .right(
                        mixed ? "sd among judges" : "",
                        each -> ofSd(each, sd -> Words.decimal(sd.estimate(), places(each))))
                .right(mixed ? "95% interval" : "", each -> ofSd(each, sd -> FitText.interval(sd, places(each))))
                .table();
    }

    private static int places(Attribute attribute) {
        return FitText.places(List.of(attribute.coefficient()));
    }

    private static String ofSd(Attribute attribute, Function<Parameter, String> cell) {
        return attribute.sdAmongJudges().map(cell).orElse("");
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
