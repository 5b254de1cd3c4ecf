package dev.pairworth.saved;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.result.Draws;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Draws as CSV, with the three columns by which R's posterior package knows chains. */
final class DrawsFile {
    private static final List<String> INDEX = List.of(".chain", ".iteration", ".draw");

    private DrawsFile() {}

    static void write(Draws draws, OutputStream out) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, StandardCharsets.UTF_8)) {
            csv.writeRecord(
                    Stream.concat(INDEX.stream(), draws.names().stream()).toList());
            String[] cells = new String[INDEX.size() + draws.names().size()];
            for (int c = 0; c < draws.chains(); c++) {
                for (int d = 0; d < draws.length(); d++) {
                    cells[0] = Integer.toString(c + 1);
                    cells[1] = Integer.toString(d + 1);
                    cells[2] = Long.toString((long) c * draws.length() + d + 1);
                    for (int p = INDEX.size(); p < cells.length; p++) {
                        cells[p] = NumberOutput.toString((float) draws.get(c, d, p - INDEX.size()), true);
                    }
                    csv.writeRecord(cells);
                }
            }
        }
    }

    static Draws read(Path file) throws IOException {
        CsvRecordHandler wide = CsvRecordHandler.of(
                limits -> limits.maxFields(Integer.MAX_VALUE - 8).maxRecordSize(Integer.MAX_VALUE - 8));
        try (CsvReader<CsvRecord> csv = CsvReader.builder().build(wide, file)) {
            Iterator<CsvRecord> records = csv.iterator();
            List<String> header = records.next().getFields();
            Map<String, List<float[]>> chains = new LinkedHashMap<>();
            records.forEachRemaining(line -> {
                float[] draw = new float[header.size() - INDEX.size()];
                for (int p = 0; p < draw.length; p++) {
                    draw[p] = NumberInput.parseFloat(line.getField(INDEX.size() + p), true);
                }
                chains.computeIfAbsent(line.getField(0), chain -> new ArrayList<>())
                        .add(draw);
            });
            return new Draws(
                    header.subList(INDEX.size(), header.size()),
                    chains.values().stream()
                            .map(chain -> chain.toArray(float[][]::new))
                            .toArray(float[][][]::new));
        }
    }
}
