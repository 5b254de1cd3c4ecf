package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.text.Sha256;
import dev.pairworth.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Several files as one. All headers are compared first; then a sheet reads the files in turn, with one open at a time.
 */
final class Shards implements Closeable {
    private final String name;
    private final List<Input> inputs = new ArrayList<>();
    private final ReadOptions options;
    private final List<Join> joins = new ArrayList<>();
    private final List<Message> notices = new ArrayList<>();
    private final List<Rows> readers = new ArrayList<>();
    private final String sha256;

    Shards(InputFiles inputFiles, List<Input> all, ReadOptions options) {
        name = inputFiles.name();
        this.options = options;
        Map<String, Input> byHash = new HashMap<>();
        for (Input input : all) {
            try {
                // Tools that write in parallel leave empty parts.
                if (!input.signature().isEmpty()) {
                    survey(input, byHash.putIfAbsent(input.sha256(), input));
                }
            } catch (IOException | UncheckedIOException e) {
                throw failure(input, e);
            }
        }
        if (inputs.isEmpty()) {
            throw InputException.at(name, 0, "there is nothing in these files. Check that they are the right ones.");
        }
        Optional<InputException> flaw = joins.get(0).check().filter(any -> joins.size() == 1);
        if (flaw.isPresent()) {
            throw flaw.get();
        }
        notices.add(
                0,
                Message.of("Read " + Words.count(all.size(), "file") + " as one data set: "
                        + Words.and(all.stream().map(Input::name).toList()) + "."));
        joins.stream()
                .filter(join -> joins.size() == 1)
                .forEach(join -> join.notice().map(Message::of).ifPresent(notices::add));
        sha256 = HexFormat.of()
                .formatHex(Sha256.of(
                        all.stream().map(input -> input.sha256() + "\n").collect(Collectors.joining())));
    }

    private void survey(Input input, @Nullable Input same) throws IOException {
        try (Container container = Container.of(input, options)) {
            joins.forEach(join -> join.add(input.name(), container.sheets()));
            for (Sheet sheet : inputs.isEmpty() ? container.sheets() : List.<Sheet>of()) {
                boolean headed =
                        options.hasHeader() || sheet.kind() == Sheet.Kind.PGN || sheet.kind() == Sheet.Kind.PARQUET;
                joins.add(new Join(input.name(), Heading.of(sheet, headed, Set.of())));
            }
            notices.addAll(container.notices());
            inputs.add(input);
            // Parts with a header alone are all alike.
            if (same != null && container.sheets().get(0).sample().size() > 1) {
                input.warnings()
                        .add(input.name() + " is a copy of " + same.name()
                                + ", and both were counted. If they are the same comparisons, leave one out.");
            }
        }
    }

    List<Message> notices() {
        return notices;
    }

    /** The joint sheets, from their start. */
    List<Sheet> sheets() {
        List<Sheet> sheets = new ArrayList<>();
        List<String> files = inputs.stream().map(Input::name).toList();
        for (Join join : joins) {
            Rows rows = new Rows(join);
            readers.add(rows);
            // Only text can have cells that slipped sideways, or decimal commas.
            Heading like = join.headings().stream()
                    .filter(heading -> heading.kind() == Sheet.Kind.TEXT)
                    .findFirst()
                    .orElse(join.headings().get(0));
            String source = name + (joins.size() > 1 ? ", sheet " + Words.quote(like.sheet()) : "");
            Sheet first = rows.sheet;
            sheets.add(new Sheet(inputs.get(0), source, first.name(), like.kind(), like.delimiter(), rows)
                    .joining(files, sha256, first, rows.flaw)
                    .passingOver(join.headings().stream()
                            .flatMap(heading -> heading.nested().stream())
                            .distinct()
                            .toList()));
        }
        return sheets;
    }

    private static InputException failure(Input input, Exception e) {
        return Input.failure(Path.of(input.name()), (IOException)
                (e instanceof UncheckedIOException ? Objects.requireNonNull(e.getCause()) : e));
    }

    @Override
    public void close() throws IOException {
        for (Rows rows : readers) {
            rows.container.close();
        }
    }

    /** The first shard's rows, and then those under each other's header. */
    private final class Rows implements Supplier<@Nullable Line> {
        private final Join join;
        /** A sheet of notes need not match, so this is thrown only if the sheet is chosen and read. */
        private final Optional<InputException> flaw;

        private int file;
        private int row;
        private Container container;
        private Sheet sheet;
        private UnaryOperator<Line> aligned;

        Rows(Join join) {
            this.join = join;
            flaw = join.check();
            container = open(0);
            sheet = chosen(container, join.headings().get(0));
            aligned = join.rowsOf(0);
        }

        @Override
        public @Nullable Line get() {
            try {
                Line line = take();
                while (line == null && file + 1 < inputs.size() && flaw.isEmpty()) {
                    container.close();
                    container = open(++file);
                    sheet = chosen(container, join.headings().get(file));
                    aligned = join.rowsOf(file);
                    row = join.headings().get(file).row() + 1;
                    line = take();
                }
                return line;
            } catch (IOException | UncheckedIOException e) {
                throw failure(inputs.get(file), e);
            }
        }

        private @Nullable Line take() {
            if (row >= sheet.sample().size()) {
                Line line = sheet.next();
                return line == null ? null : aligned.apply(line);
            }
            int header = join.headings().get(file).row();
            Line line = sheet.sample().get(row++);
            return row > header + 1 ? aligned.apply(line) : row == header + 1 ? join.header(line) : line;
        }

        private Container open(int index) {
            try {
                return Container.of(inputs.get(index), options);
            } catch (IOException e) {
                throw failure(inputs.get(index), e);
            }
        }
    }

    private static Sheet chosen(Container container, Heading heading) {
        return container.sheets().stream()
                .filter(sheet -> sheet.name().equals(heading.sheet()))
                .findFirst()
                .orElseThrow();
    }
}
