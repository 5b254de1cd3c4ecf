package dev.pairworth.io;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.reading.Layouts;
import dev.pairworth.io.reading.Readings;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Reads a file of pairs to predict. It may have any form with a row for each pair. Only a season has outcomes. */
public final class MatchupReader {
    private MatchupReader() {}

    /** The matchups in the file's order, the place of each for messages, and the rows that they were made from. */
    public record Listed(List<Matchup> matchups, List<String> places, Comparisons rows) {
        /** Whether a row of a season has a result. */
        public boolean isPlayed(int row) {
            return "1".equals(rows.get(row).covariates().get(ReadOptions.PLAYED));
        }
    }

    /** A file whose first row is no header of pairs, and names a known object, has no header. */
    public static Listed read(Path file, ReadOptions options, Predicate<String> known) {
        long start = System.nanoTime();
        ReadOptions headed = options.asMatchups();
        ReadOptions bare = headed.withoutHeader().withColumn(Role.FIRST, "1").withColumn(Role.SECOND, "2");
        return Book.read(file, headed, book -> {
            Sheet sheet = book.sheets().get(0).sampleOnly();
            boolean headerless = known.test(sheet.sample().get(0).text(0))
                    && !Layouts.holdsPairs(sheet, headed)
                    && Layouts.holdsPairs(sheet, bare);
            return list(Readings.read(book, headerless ? bare : headed, start));
        });
    }

    private static Listed list(Comparisons data) {
        List<Matchup> matchups = new ArrayList<>();
        List<String> places = new ArrayList<>();
        for (int r = 0; r < data.size(); r++) {
            Comparison row = data.get(r);
            Map<String, String> covariates = new HashMap<>(row.covariates());
            String line = covariates.remove(ReadOptions.LINE);
            covariates.remove(ReadOptions.PLAYED);
            String judge = row.judge();
            matchups.add(new Matchup(
                    row.first(),
                    row.second(),
                    judge == null || judge.startsWith("(unnamed ") ? null : judge,
                    covariates));
            long number = line == null ? 0 : Long.parseLong(line);
            places.add(
                    Lines.source(data.reading().source(), number) + (number == 0 ? "" : ", line " + Lines.own(number)));
        }
        return new Listed(matchups, places, data);
    }
}
