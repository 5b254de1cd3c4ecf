package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.result.Overview;
import dev.pairworth.result.Remarks;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Counts what can be said of comparisons without a model. */
public final class Overviews {
    private Overviews() {}

    public static Overview of(Comparisons data) {
        WinLossRecords records = WinLossRecords.of(data);
        int[] groups = ConnectedComponents.of(data);
        List<Overview.Entry> entries = IntStream.range(0, groups.length)
                .mapToObj(i -> new Overview.Entry(
                        data.objects().get(i), records.wins()[i], records.ties()[i], records.losses()[i], groups[i]))
                .sorted(Comparator.comparingDouble(
                        entry -> (entry.losses() - entry.wins()) / (entry.wins() + entry.ties() + entry.losses())))
                .toList();
        return new Overview(
                data,
                entries,
                records.unbeaten(),
                records.winless(),
                new Remarks(
                        data.reading().notices(),
                        DataWarnings.of(data, groups),
                        true,
                        data.reading().remedies()));
    }
}
