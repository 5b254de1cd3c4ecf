package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.InputException;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Proposal;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pairworth next}. */
@Command(
        name = "next",
        description = "Chooses the pairs to compare next: the most informative"
                + " given a saved fit, or a balanced start without one.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  pairworth next hockey-fit --count 20 --top 4",
            "  pairworth next --objects data/universities-objects.csv --judges 30 --count 5 --csv > sheet.csv"
        })
final class NextCommand extends Threaded {
    private static final int USUAL_COUNT = 10;
    private static final int USUAL_ROUNDS = 5;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The folder that 'fit --out' wrote.")
    @Nullable
    Path folder;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "How many pairs; with --judges, for each. Default: 10,"
                    + " or for a start 5 for each object, up to all pairs.")
    @Nullable
    Integer count;

    @Option(names = "--top", paramLabel = "K", description = "Aims at finding the best K. Default: the whole ranking.")
    @Nullable
    Integer top;

    @Option(names = "--add", paramLabel = "NAME", description = "A new object. May be repeated.")
    List<String> added = new ArrayList<>();

    @Option(
            names = "--objects",
            paramLabel = "N|FILE",
            description =
                    "For a start: how many objects, or their table. With DIR, a table whose new objects are added.")
    @Nullable
    String objects;

    @Option(names = "--judges", paramLabel = "N", description = "For a start: deals the pairs out to this many judges.")
    int judges;

    @Option(names = "--seed", paramLabel = "N", description = "For a start. Default: 1.")
    @Nullable
    Long seed;

    @Option(names = "--csv", description = "Prints a sheet to fill in and then to fit.")
    boolean csv;

    @Override
    public Integer call() {
        if (folder != null && (seed != null || (objects != null && objects.matches("\\d+")))) {
            throw new InputException("--seed and --objects N belong to a start without data."
                    + " Name new objects with --add NAME or --objects FILE.");
        }
        if (csv && json) {
            throw new InputException("Give --csv or --json, not both.");
        }
        Roster listed = Roster.of(objects, "object", 0, Pairworth::readObjects);
        if (folder == null && threads != null) {
            remark("note: " + Idle.notice("--threads", "a start without data takes no time"));
        }
        Proposal proposal = folder == null ? start(listed) : next(load(folder), listed.names());
        return csv ? print(Pairworth.csv(proposal), proposal.remarks()) : print(proposal);
    }

    private Proposal next(Fit fit, List<String> listed) {
        if (judges != 0 || (top != null && top < 1)) {
            throw new InputException(
                    judges != 0
                            ? "--judges belongs to a start without data. Leave it out."
                            : "--top must be at least 1.");
        }
        Set<String> known =
                fit.setup().data().objects().stream().map(Texts::fold).collect(Collectors.toSet());
        List<String> newcomers = listed.stream()
                .filter(name -> !known.contains(Texts.fold(name)))
                .toList();
        Proposal proposal = watched(options -> Pairworth.next(
                fit,
                Objects.requireNonNullElse(count, USUAL_COUNT),
                Objects.requireNonNullElse(top, 0),
                Stream.concat(newcomers.stream(), added.stream()).toList(),
                options));
        return objects == null || !newcomers.isEmpty()
                ? proposal
                : new Proposal(
                        proposal.pairs(),
                        noting(
                                proposal.remarks(),
                                List.of(Idle.notice("--objects", "the fit already has every object in " + objects))));
    }

    private Proposal start(Roster listed) {
        long size = (long) listed.size() + added.size();
        if (judges < 0) {
            throw new InputException("--judges cannot be below 0.");
        }
        if (size == 0 || top != null) {
            throw new InputException("Give the folder of a saved fit; or, for a study with no data yet,"
                    + " its objects with --objects N|FILE or --add NAME, and no --top.");
        }
        long each = count != null ? count : Math.min(USUAL_ROUNDS * size, size * (size - 1) / 2);
        Footprint.requireForStart(
                size,
                judges,
                each,
                csv ? Footprint.PAIR_AS_CSV : json ? Footprint.PAIR_AS_JSON : Footprint.PAIR_AS_TEXT);
        return Pairworth.start(
                Stream.concat(listed.names().stream(), added.stream()).toList(),
                Plan.numbered("judge", judges),
                (int) each,
                Objects.requireNonNullElse(seed, FitOptions.DEFAULT_SEED));
    }
}
