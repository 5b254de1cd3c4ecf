package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Words;
import java.nio.channels.FileChannel;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file's flat columns. Beyond the first rows, a column that nobody asks for is not read. */
final class ParquetRows {
    static {
        // Parquet logs through SLF4J, which complains on standard error in a program that has chosen no logger.
        String providers = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";
        if (ClassLoader.getSystemResource(providers) == null) {
            System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
        }
    }

    private final Input input;
    private final List<RowGroup> groups;
    private final List<ParquetColumn> columns = new ArrayList<>();
    private final List<String> nested = new ArrayList<>();
    private final FrameMetadata frame;
    /** An index that has no column becomes the last one. */
    private final Optional<FrameMetadata.Range> range;

    private int group;
    private long row = -1;
    private long line;

    private ParquetRows(Input input, FileChannel file, FileMetaData about) {
        this.input = input;
        frame = new FrameMetadata(input, about);
        groups = about.getRow_groups();
        Iterator<SchemaElement> schema = about.getSchema().iterator();
        int leaves = 0;
        for (int left = schema.next().getNum_children(); left > 0; left--) {
            SchemaElement field = schema.next();
            int leaf = leaves;
            if (field.getNum_children() == 0 && field.getRepetition_type() != FieldRepetitionType.REPEATED) {
                columns.add(new ParquetColumn(
                        field,
                        frame.zone(field.getName()),
                        g -> new ParquetPages(
                                input,
                                file,
                                groups.get(g).getColumns().get(leaf).getMeta_data())));
            } else {
                nested.add(field.getName());
            }
            leaves += field.getNum_children() == 0 ? 1 : 0;
            for (long open = field.getNum_children(); open > 0; open--) {
                int children = schema.next().getNum_children();
                open += children;
                leaves += children == 0 ? 1 : 0;
            }
        }
        range = frame.range()
                .filter(index ->
                        columns.stream().noneMatch(column -> column.name().equals(index.name())));
        if (columns.size() > Limits.COLUMNS) {
            throw Limits.tooManyColumns(input.name(), 0);
        }
    }

    static Sheet sheet(Input input, FileChannel file) {
        ParquetRows rows = guarded(input, () -> new ParquetRows(input, file, ParquetFooter.of(input, file)));
        if (rows.columns.isEmpty()) {
            throw input.error(
                    0,
                    "all its columns are nested, and only flat ones are read."
                            + " Flatten the sides and the result, or give the file as JSON.");
        }
        return new Sheet(input, input.name(), "", Sheet.Kind.PARQUET, '\0', rows::next)
                .passingOver(rows.nested)
                .indexedBy(rows.frame.index());
    }

    /** The header counts as line 1. */
    private @Nullable Line next() {
        if (line++ == 0) {
            return new Line(
                    1,
                    Stream.concat(
                                    columns.stream().map(ParquetColumn::name),
                                    range.stream().map(FrameMetadata.Range::name))
                            .toList());
        }
        row++;
        while (group < groups.size() && row >= groups.get(group).getNum_rows()) {
            group++;
            row = 0;
        }
        return group == groups.size()
                ? null
                : new Line(line, new AbstractList<>() {
                    @Override
                    public String get(int column) {
                        return column < columns.size()
                                ? guarded(input, () -> columns.get(column).at(group, row))
                                : Long.toString(range.orElseThrow().start()
                                        + range.orElseThrow().step() * (line - 2));
                    }

                    @Override
                    public int size() {
                        return columns.size() + (range.isPresent() ? 1 : 0);
                    }
                });
    }

    /** A garbled length can ask for any amount of memory. */
    private static <T> T guarded(Input input, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw input.error(0, "this Parquet file is damaged or cut short. Copy or download it again.");
        } catch (OutOfMemoryError e) {
            throw input.error(
                    0,
                    "the columns read from this Parquet file do not fit in memory,"
                            + " which long texts or damage can cause. If it is sound, " + Words.MORE_MEMORY + ".");
        }
    }
}
