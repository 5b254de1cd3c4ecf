package dev.pairworth.report.page;

import dev.pairworth.result.Setup;
import dev.pairworth.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A page is sent to others, so it names the files of a fit without the folders that they were in. */
record FileNames(List<String> paths) {
    /** The settings are those of the provenance. */
    static FileNames of(Setup setup, Map<String, String> settings) {
        return new FileNames(Stream.of(
                        setup.data().reading().source(),
                        setup.data().objectTable().source(),
                        setup.data().judgeTable().source(),
                        setup.model().origin().source(),
                        settings.getOrDefault("from", ""),
                        settings.getOrDefault("against", ""))
                .sorted(Comparator.comparingInt(path -> -path.length())) // one may hold another
                .toList());
    }

    String in(String text) {
        return paths.stream().reduce(text, (rest, path) -> rest.replace(path, Words.fileName(path)));
    }
}
