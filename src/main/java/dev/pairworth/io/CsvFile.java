package dev.pairworth.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.pairworth.data.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads the rows of a comma-separated file. */
final class CsvFile {
    private CsvFile() {}

    static List<CsvRecord> read(Path file) {
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(Sources.text(file, Integer.MAX_VALUE - 8))) {
            List<CsvRecord> records = reader.stream().toList();
            if (records.isEmpty()) {
                throw InputException.at(file.toString(), 0, "the file is empty.");
            }
            return records;
        } catch (IOException | CsvParseException e) {
            throw InputException.at(file.toString(), 0, "this is not well-formed CSV: " + e.getMessage());
        }
    }
}
