package example;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Link;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Fits a few votes, and counts the comparisons in each file that is named. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] files) {
        Comparisons votes = Comparisons.of(List.of(
                Comparison.of("tea", "coffee", 1).times(30),
                Comparison.of("tea", "coffee", -1).times(10)));
        Fit fit = Pairworth.fit(votes);
        System.out.println("version " + fit.provenance().version());
        System.out.println("commit " + fit.provenance().commit().orElse("none"));
        System.out.println("best " + fit.ranking().get(0).object());

        Fit logit =
                Pairworth.fit(votes, FitOptions.defaults().withMethod(Method.ML).withLink(Link.LOGIT));
        double lead =
                logit.parameters().get(0).estimate() - logit.parameters().get(1).estimate();
        System.out.printf(Locale.ROOT, "odds %.3f%n", Math.exp(Math.abs(lead)));

        for (String file : files) {
            System.out.printf(Locale.ROOT, "read %.0f%n", (double)
                    Pairworth.read(Path.of(file)).total());
        }
    }
}
