package dev.pairworth.io.sheet;

import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sheets of a data set, which is a file, several files or a folder of them. */
public final class Book extends Owner {
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Message> notices = new ArrayList<>();
    private final List<Input> inputs = new ArrayList<>();
    private final InputFiles inputFiles;
    private final ReadOptions options;
    private @Nullable Shards shards;

    private Book(InputFiles inputFiles, ReadOptions options) {
        this.inputFiles = inputFiles;
        this.options = options;
    }

    /** Opens a file or a folder for the length of one piece of work. */
    public static <T> T read(Path path, ReadOptions options, Function<Book, T> work) {
        return read(List.of(path), options, work);
    }

    /** Opens the files of one data set for the length of one piece of work. */
    public static <T> T read(List<Path> paths, ReadOptions options, Function<Book, T> work) {
        try (Book book = new Book(InputFiles.of(paths), options)) {
            book.load();
            book.open();
            return work.apply(book);
        } catch (IOException e) {
            throw Input.failure(paths.get(0), e);
        } catch (UncheckedIOException e) {
            throw Input.failure(paths.get(0), Objects.requireNonNull(e.getCause()));
        }
    }

    /** What messages call it. */
    public String name() {
        return inputs.size() == 1 ? inputs.get(0).name() : inputFiles.name();
    }

    /** The sheets that hold anything; there is at least one. */
    public List<Sheet> sheets() {
        return sheets;
    }

    /** One of its sheets from the start, after it has been read. */
    public Sheet again(Sheet sheet) {
        int index = sheets.indexOf(sheet);
        try {
            open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sheets.get(index);
    }

    public List<Message> notices() {
        return notices;
    }

    private void load() {
        Set<String> warnings = new LinkedHashSet<>(inputFiles.warnings());
        for (Path file : inputFiles.files()) {
            try {
                inputs.add(own(Input.of(file, inputFiles.nameOf(file), warnings)));
            } catch (IOException e) {
                throw Input.failure(file, e);
            }
        }
        shards = inputs.size() > 1 ? own(new Shards(inputFiles, inputs, options)) : null;
    }

    private void open() throws IOException {
        sheets.clear();
        notices.clear();
        inputFiles.notices().stream().map(Message::of).forEach(notices::add);
        if (shards == null) {
            Container container = own(Container.of(inputs.get(0), options));
            sheets.addAll(container.sheets());
            notices.addAll(container.notices());
        } else {
            sheets.addAll(shards.sheets());
            notices.addAll(shards.notices());
        }
    }
}
