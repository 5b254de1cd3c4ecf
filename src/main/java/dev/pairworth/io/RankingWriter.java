package dev.pairworth.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Runs;
import dev.pairworth.data.Teams;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes rankings and choices in their plain form: a line for each object in each event. */
record RankingWriter(Comparisons data, boolean counted, Map<String, Column> ofJudges) {
    private static final List<String> ROLES = Texts.words("event judge team object place count");

    void write(Writer out) {
        List<String> whole = Runs.ofWholes(data.covariates().keySet());
        List<String> own = Runs.ofAlternatives(data.covariates().keySet());
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(out)
                .writeRecord(header(Stream.of(whole, ofJudges.keySet(), own).flatMap(Collection::stream)));
        long event = 0;
        for (Observation each : data.observations()) {
            List<String> shared = shared(each, whole);
            for (long copy = 0; copy < (counted ? 1 : each.count()); copy++) {
                write(csv, ++event, each, shared, own);
            }
        }
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<String> header(Stream<String> covariates) {
        List<String> header = new ArrayList<>(List.of("event"));
        header.addAll(data.judges().isEmpty() ? List.of() : List.of("judge"));
        header.addAll(data.teams().isEmpty() ? List.of() : List.of("team"));
        header.addAll(List.of("object", "place"));
        header.addAll(counted ? List.of("count") : List.of());
        covariates.forEach(
                name -> header.add(Words.inert(ROLES.contains(Texts.key(name)) ? name + Names.RENAMED : name)));
        return header;
    }

    /** The cells that all lines of an event have after the place. */
    private List<String> shared(Observation each, List<String> whole) {
        List<String> cells = new ArrayList<>(counted ? List.of(Words.exact(each.count())) : List.of());
        whole.forEach(name -> cells.add(ComparisonWriter.value(each.covariates().getOrDefault(name, ""))));
        int row = data.judgeTable().row(Objects.requireNonNullElse(each.judge(), ""));
        ofJudges.values().forEach(column -> cells.add(row < 0 ? "" : ComparisonWriter.value(column.text(row))));
        return cells;
    }

    private void write(CsvWriter csv, long event, Observation each, List<String> shared, List<String> own) {
        int team = 0;
        for (Observation.Alternative side : each.alternatives()) {
            team++;
            for (String object :
                    data.teams().map(mark -> Teams.members(side.name(), mark)).orElse(List.of(side.name()))) {
                List<String> cells = new ArrayList<>(List.of(Long.toString(event)));
                Stream.ofNullable(each.judge()).map(Words::inert).forEach(cells::add);
                cells.addAll(data.teams().isEmpty() ? List.of() : List.of(Integer.toString(team)));
                cells.add(Words.inert(object));
                cells.add(Integer.toString(side.place()));
                cells.addAll(shared);
                own.forEach(name ->
                        cells.add(ComparisonWriter.value(side.covariates().getOrDefault(name, ""))));
                csv.writeRecord(cells);
            }
        }
    }
}
