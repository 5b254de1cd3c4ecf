package dev.pairworth.io;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a file of pairs to predict. It may have any form with a row for each pair, and its outcomes are ignored. */
public final class MatchupReader {
    private MatchupReader() {}

    /** The matchups in the file's order, and the place of each for messages. */
    public record Listed(List<Matchup> matchups, List<String> places) {}

    public static Listed read(Path file, ReadOptions options) {
        Comparisons data = ComparisonReader.read(file, options.asMatchups());
        List<Matchup> matchups = new ArrayList<>();
        List<String> places = new ArrayList<>();
        for (int r = 0; r < data.size(); r++) {
            Comparison row = data.get(r);
            Map<String, String> covariates = new HashMap<>(row.covariates());
            String line = covariates.remove(ReadOptions.LINE);
            String judge = row.judge();
            matchups.add(new Matchup(
                    row.first(),
                    row.second(),
                    judge == null || judge.startsWith("(unnamed ") ? null : judge,
                    covariates));
            places.add(data.reading().source() + (line == null ? "" : ", line " + line));
        }
        return new Listed(matchups, places);
    }
}
