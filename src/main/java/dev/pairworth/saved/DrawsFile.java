package dev.pairworth.saved;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.result.Draws;
import dev.pairworth.store.DrawSpool;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Draws as CSV, with the three columns by which R's posterior package knows chains. */
public final class DrawsFile {
    private static final List<String> INDEX = List.of(".chain", ".iteration", ".draw");

    /** Beyond this many values the draws are thinned, though to no fewer than the next number for each chain. */
    private static final double MAX_VALUES = 2e7;

    private static final int FEWEST_DRAWS = 100;

    private DrawsFile() {}

    public static void write(Draws draws, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(Stream.concat(INDEX.stream(), draws.names().stream().map(Words::inert))
                .toList());
        int length = (int) Math.min(
                draws.length(),
                Math.max(
                        FEWEST_DRAWS,
                        MAX_VALUES / draws.chains() / draws.names().size()));
        String[] cells = new String[INDEX.size() + draws.names().size()];
        for (int c = 0; c < draws.chains(); c++) {
            for (int d = 0; d < length; d++) {
                int source = (int) ((long) d * draws.length() / length);
                cells[0] = Integer.toString(c + 1);
                cells[1] = Integer.toString(d + 1);
                cells[2] = Long.toString((long) c * length + d + 1);
                for (int p = INDEX.size(); p < cells.length; p++) {
                    cells[p] = NumberOutput.toString((float) draws.get(c, source, p - INDEX.size()), true);
                }
                csv.writeRecord(cells);
            }
        }
        csv.flush();
    }

    /** The columns are the first of the parameters, whose names stand in for their guarded spellings. */
    static Draws read(Path file, List<String> parameters) throws IOException {
        CsvRecordHandler wide = CsvRecordHandler.of(
                limits -> limits.maxFields(Integer.MAX_VALUE - 8).maxRecordSize(Integer.MAX_VALUE - 8));
        try (CsvReader<CsvRecord> csv = CsvReader.builder().build(wide, file)) {
            Iterator<CsvRecord> records = csv.iterator();
            List<String> header = records.next().getFields();
            DrawSpool spool = new DrawSpool();
            Map<String, List<FloatBuffer>> chains = new LinkedHashMap<>();
            records.forEachRemaining(line -> {
                float[] draw = new float[header.size() - INDEX.size()];
                for (int p = 0; p < draw.length; p++) {
                    draw[p] = NumberInput.parseFloat(line.getField(INDEX.size() + p), true);
                }
                chains.computeIfAbsent(line.getField(0), chain -> new ArrayList<>())
                        .add(spool.put(draw));
            });
            List<String> names = new ArrayList<>(header.subList(INDEX.size(), header.size()));
            for (int p = 0; p < Math.min(names.size(), parameters.size()); p++) {
                if (Words.inert(parameters.get(p)).equals(names.get(p))) {
                    names.set(p, parameters.get(p));
                }
            }
            return new Draws(names, List.copyOf(chains.values()));
        }
    }
}
