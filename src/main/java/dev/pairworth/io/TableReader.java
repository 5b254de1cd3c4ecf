package dev.pairworth.io;

import de.siegmar.fastcsv.reader.CsvRecord;
import dev.pairworth.data.Names;
import dev.pairworth.data.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a table of objects or judges. */
public final class TableReader {
    private TableReader() {}

    public static Table read(Path file, String key) {
        List<CsvRecord> records = CsvFile.read(file);
        List<String> header = new ArrayList<>(records.get(0).getFields());
        int keyColumn = Names.indexOf(key, header, "column");
        header.remove(keyColumn);
        Table.Builder table = Table.builder(file.toString(), header);
        for (CsvRecord record : records.subList(1, records.size())) {
            List<String> cells = new ArrayList<>(record.getFields());
            table.addAt(record.getStartingLineNumber(), cells.remove(keyColumn), cells);
        }
        return table.build();
    }
}
