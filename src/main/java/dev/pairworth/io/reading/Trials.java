package dev.pairworth.io.reading;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.io.layout.Findings;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.ranking.RankingSheet;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one book again and again, whole or only its first rows. */
final class Trials {
    /** The largest share of the data that --skip-bad-rows may leave out, beyond one row. */
    private static final double MOST_BAD = 0.1;

    private final Book book;
    private final List<Sheet> samples;
    private final long startNanos;
    private boolean fresh = true;

    Trials(Book book, long startNanos) {
        this.book = book;
        this.startNanos = startNanos;
        samples = book.sheets().stream().map(Sheet::sampleOnly).toList();
    }

    boolean exceedsSample() {
        return samples.stream().anyMatch(Sheet::exceedsSample);
    }

    Trial onSample(ReadOptions options) {
        return run(options, samples::get);
    }

    Trial onWhole(ReadOptions options) {
        return run(options, index -> {
            Sheet sheet =
                    fresh ? book.sheets().get(index) : book.again(book.sheets().get(index));
            fresh = false;
            return sheet;
        });
    }

    private Trial run(ReadOptions options, IntFunction<Sheet> sheets) {
        List<Integer> fitting = fitting(options);
        if (fitting.size() > 1) {
            List<String> names =
                    fitting.stream().map(k -> samples.get(k).name()).toList();
            InputException cause = InputException.at(
                            book.name(),
                            0,
                            (samples.get(0).kind() == Sheet.Kind.JSON ? "the lists " : "the sheets ")
                                    + Words.and(names.stream().map(Words::quote).toList()) + " all hold comparisons.")
                    .tryingEach(names.stream().map(Flag.SHEET::set));
            return new Trial.Refused(cause, Trial.Stage.ROWS, Header.likeliest(samples.get(fitting.get(0))));
        }
        int index = fitting.get(0);
        Layouts layouts = new Layouts(sheets.apply(index), options);
        Probe choice = layouts.choice();
        Trial trial = read(choice, layouts.header(), options);
        // Two of three options pass for sides until a verdict names the third.
        boolean misled = trial instanceof Trial.Refused
                && choice instanceof Probe.Match match
                && isOfPairs(match)
                && !layouts.declaresRankings()
                && isEvident(new Layouts(samples.get(index), options).rankings());
        if (!misled) {
            return trial;
        }
        Layouts again = new Layouts(sheets.apply(index), options);
        return read(again.rankings(), again.header(), options);
    }

    /** The sheets that hold comparisons. Where none does, the largest gives the most useful error. */
    private List<Integer> fitting(ReadOptions options) {
        if (samples.size() == 1) {
            return List.of(0);
        }
        return Stream.<Predicate<Sheet>>of(
                        sheet -> options.sheet().filter(sheet.name()::equals).isPresent(),
                        sheet -> Layouts.holdsPairs(sheet, options),
                        sheet -> mayBeSettled(new Layouts(sheet, options).rankings()))
                .map(test -> IntStream.range(0, samples.size())
                        .filter(k -> test.test(samples.get(k)))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseGet(() -> List.of(samples.indexOf(Collections.max(
                        samples, Comparator.comparingInt(sheet -> sheet.sample().size())))));
    }

    private static boolean mayBeSettled(Probe probe) {
        return probe instanceof Probe.Match
                || (probe instanceof Probe.Unclear unclear
                        && !(unclear.cause().remedies().isEmpty()
                                && unclear.cause().candidates().isEmpty()));
    }

    /** A mere slip in a file of pairs must not make it one of rankings. */
    private static boolean isEvident(Probe rankings) {
        if (rankings instanceof Probe.Unclear unclear) {
            return unclear.cause().remedies().contains(Flag.SHOWN.any())
                    || Stream.of(Flag.LEVELS.set("positions"), Flag.BEST.set("low"), Flag.NO_HEADER.any())
                            .map(List::of)
                            .anyMatch(unclear.cause().candidates()::contains);
        }
        return rankings instanceof Probe.Match match && match.layout().isEvident();
    }

    private static boolean isOfPairs(Probe.Match match) {
        return List.of(ReadOptions.Layout.PAIRS, ReadOptions.Layout.MATRIX, ReadOptions.Layout.SURVEY)
                .contains(match.kind());
    }

    private Trial read(Probe probe, Header header, ReadOptions options) {
        if (!(probe instanceof Probe.Match match)) {
            return probe instanceof Probe.Unclear unclear
                    ? new Trial.Refused(unclear.cause(), Trial.Stage.HEADER, header)
                    : new Trial.Refused(unknown(header, options), Trial.Stage.UNKNOWN, header);
        }
        List<Message> notices = new ArrayList<>(book.notices());
        Idle.notice(
                        RankingSheet.flagsIn(options).stream()
                                .filter(flag -> isOfPairs(match) && !flag.equals("--best"))
                                .toList(),
                        "the file holds pairs")
                .map(Message::of)
                .ifPresent(notices::add);
        try {
            Comparisons data = match.layout().read(notices, startNanos);
            requireFewBadRows(data);
            Reading pinned =
                    data.reading().with(pins(match.kind(), data.reading().flags(), options), List.of(), List.of());
            return new Trial.Read(
                    data.withReading(pinned), header, match.layout().rivals());
        } catch (InputException cause) {
            return new Trial.Refused(cause, Trial.Stage.ROWS, header);
        }
    }

    private static void requireFewBadRows(Comparisons data) {
        double bad = data.reading().skipped().getOrDefault(Findings.BAD, 0.0);
        if (bad > 1 && bad > MOST_BAD * (bad + data.total())) {
            throw InputException.at(
                    data.reading().source(),
                    0,
                    "--skip-bad-rows would leave out " + Words.count(bad, "row") + " and keep "
                            + Words.count(data.total(), data.noun())
                            + ", so the file is probably not read as it was meant."
                            + " Leave the flag out to see the first fault.");
        }
    }

    /** The layout's name, what it found, and the user's own flags, which prevail. */
    private static List<Remedy> pins(ReadOptions.Layout kind, List<Remedy> found, ReadOptions options) {
        List<Remedy> all = new ArrayList<>();
        Stream.of(ReadFlags.of(options), found, List.of(Flag.LAYOUT.set(Words.keyword(kind))))
                .flatMap(List::stream)
                .filter(flag -> all.stream().noneMatch(other -> ReadFlags.conflict(flag, other)))
                .forEachOrdered(all::add);
        ReadOptions pinned = ReadOptions.defaults().withFlags(all);
        return Stream.concat(
                        ReadFlags.of(pinned).stream(),
                        pinned.categories().stream().map(Flag.BY::set))
                .toList();
    }

    private static InputException unknown(Header header, ReadOptions options) {
        List<String> nested = header.sheet().nested();
        return header.error(options.layout()
                        .map(kind -> "these columns do not fit --layout " + Words.keyword(kind))
                        .orElse("it is not clear which columns name the objects compared")
                + ". The columns are "
                + Words.and(header.names().stream().map(Words::quote).toList())
                + (nested.isEmpty()
                        ? ""
                        : ", and the nested "
                                + Words.and(nested.stream().map(Words::quote).toList()) + ", which cannot be read")
                + (options.isMatchups() ? ". Head them 'first' and 'second'." : "."));
    }
}
