package dev.pairworth.io.reading;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.io.layout.Rival;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a book, and says what else it could mean; or refuses it, with the readings that would work. */
public final class Readings {
    /** Beyond so many comparisons, a rival is tried on the first rows alone. */
    private static final int MOST_REREAD = 200_000;

    private static final int MOST_RIVALS = 3;

    private static final String PLAIN_FORM =
            " No reading was found that works. The plain form has the header first,second,outcome"
                    + " and rows such as Tea,Coffee,first; or for rankings,"
                    + " event,object,place and rows such as 1,Tea,2."
                    + " 'pairworth read --help' lists the flags that name columns.";

    private final Trials trials;
    private final ReadOptions options;
    private final ReadingSearch search;

    private Readings(Book book, ReadOptions options, long startNanos) {
        this.options = options;
        trials = new Trials(book, startNanos);
        search = new ReadingSearch(trials, options);
    }

    public static Comparisons read(Book book, ReadOptions options, long startNanos) {
        Readings readings = new Readings(book, options, startNanos);
        Trial trial = readings.trials.onWhole(options);
        return trial instanceof Trial.Read read ? readings.withRivals(read) : readings.after((Trial.Refused) trial);
    }

    private Comparisons after(Trial.Refused refusal) {
        ReadingSearch.Offers offers = search.offers(refusal);
        boolean sure = offers.support().equals(Optional.of(Support.SURE))
                && refusal.stage() != Trial.Stage.ROWS
                && options.columns().isEmpty();
        if (sure && trials.onWhole(options.withFlags(offers.readings().get(0).flags())) instanceof Trial.Read read) {
            return read.data();
        }
        InputException cause = refusal.cause();
        boolean lost = refusal.stage() == Trial.Stage.UNKNOWN
                || (refusal.stage() == Trial.Stage.HEADER
                        && cause.remedies().isEmpty()
                        && options.columns().isEmpty());
        // A prediction takes no flags for reading.
        if (!offers.readings().isEmpty() && !options.isMatchups()) {
            // What one layout found unclear is beside the point where the values show another.
            boolean beside = offers.support().isPresent()
                    && (refusal.stage() == Trial.Stage.ROWS
                            ? options.columns().isEmpty()
                            : lost && refusal.stage() == Trial.Stage.HEADER);
            throw offering(
                    beside ? refusal.header().error("the headers do not settle how to read this file.") : cause,
                    offers.readings(),
                    offers.support()
                            .filter(support -> support.compareTo(Support.LIKELY) >= 0)
                            .isPresent());
        }
        throw lost && !options.isMatchups() ? new InputException(cause.getMessage() + PLAIN_FORM, cause) : cause;
    }

    private static InputException offering(InputException cause, List<WorkingReading> offers, boolean guessed) {
        String list = offers.stream()
                .map(offer -> "\n  " + ReadFlags.typed(offer.flags()) + "\n      "
                        + Words.printable(sentences(offer, offers)))
                .collect(Collectors.joining());
        String message = Words.printable(String.valueOf(cause.getMessage()))
                + (guessed ? " What follows is a guess from its values." : "")
                + (offers.size() == 1
                        ? " This reading works; if it is right, add its flags:"
                        : " These readings work; add the flags of the right one:")
                + list;
        return new InputException(message, cause)
                .offering(offers.stream()
                        .map(offer -> offer.data().reading().with(offer.flags(), List.of(), List.of()))
                        .toList());
    }

    /** Where nothing else tells two readings apart, the part of the layout that differs does. */
    private static String sentences(WorkingReading offer, List<WorkingReading> all) {
        Function<WorkingReading, String> brief = each -> (each.firstRow() + " " + distinction(each, all)).strip();
        String own = brief.apply(offer);
        List<String> alike = all.stream()
                .filter(other -> !other.equals(offer) && brief.apply(other).equals(own))
                .map(other -> other.data().reading().layout())
                .toList();
        String differing = Arrays.stream(offer.data().reading().layout().split("; |\\.( |$)", -1))
                .filter(part -> alike.stream().anyMatch(other -> !other.contains(part)))
                .collect(Collectors.joining("; "));
        return differing.isEmpty()
                ? own
                : own + " " + Character.toUpperCase(differing.charAt(0)) + differing.substring(1) + ".";
    }

    /** What was skipped; or, where the first rows are alike, a notice that the other readings lack. */
    private static String distinction(WorkingReading offer, List<WorkingReading> all) {
        Reading own = offer.data().reading();
        List<Reading> alike = all.stream()
                .filter(other -> !other.equals(offer) && other.firstRow().equals(offer.firstRow()))
                .map(other -> other.data().reading())
                .toList();
        return own.skipped().isEmpty() && !alike.isEmpty()
                ? own.notices().stream()
                        .filter(text -> alike.stream()
                                .noneMatch(other -> other.notices().contains(text)))
                        .findFirst()
                        .orElse("")
                : own.skippedInWords();
    }

    /**
     * The data with a notice for each other reading that works and gives other results. One that is as likely stops the
     * reading.
     */
    private Comparisons withRivals(Trial.Read read) {
        Comparisons data = read.data();
        Rivals byValues = new Rivals(read.header(), options, data.reading().flags());
        List<Rival> rivals = options.isMatchups() || options.isDesign()
                ? List.of()
                : Stream.concat(read.rivals().stream(), byValues.all().stream())
                        .limit(MOST_RIVALS)
                        .toList();
        boolean whole = trials.exceedsSample() && data.total() <= MOST_REREAD;
        if (rivals.isEmpty()) {
            return data;
        }
        Set<Long> seen = new HashSet<>();
        (whole || !trials.exceedsSample() ? Optional.of(new WorkingReading(List.of(), data)) : offer(List.of(), false))
                .ifPresent(own -> seen.add(own.fingerprint()));
        List<String> notices = new ArrayList<>();
        List<Remedy> remedies = new ArrayList<>();
        for (Rival rival : rivals) {
            Optional<WorkingReading> other = search.additions(rival.flags())
                    .flatMap(flags -> offer(flags, whole))
                    .filter(offer -> seen.add(offer.fingerprint()));
            if (other.isPresent() && byValues.isAsLikely(rival, other.get())) {
                throw offering(
                        read.header().error(rival.cause()),
                        List.of(other.get(), new WorkingReading(byValues.own(), data)),
                        false);
            }
            other.ifPresent(offer -> {
                String row = offer.firstRow();
                notices.add(rival.cause() + " With " + ReadFlags.typed(offer.flags()) + " the results differ"
                        + (row.equals(data.reading().firstRow())
                                ? "."
                                : ", and " + Character.toLowerCase(row.charAt(0)) + row.substring(1)));
                remedies.addAll(offer.flags());
            });
        }
        return data.withReading(data.reading().with(data.reading().flags(), notices, remedies));
    }

    private Optional<WorkingReading> offer(List<Remedy> flags, boolean whole) {
        ReadOptions changed = options.withFlags(flags).withCovariates(List.of());
        Trial trial = whole ? trials.onWhole(changed) : trials.onSample(changed);
        return trial instanceof Trial.Read read
                ? Optional.of(new WorkingReading(flags, read.data()))
                : Optional.empty();
    }
}
