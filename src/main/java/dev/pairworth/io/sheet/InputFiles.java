package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that some paths stand for. A folder stands for the files of data in it, in the order of their names. */
final class InputFiles {
    /** What systems and tools leave beside data. */
    private static final Pattern STRAY = Pattern.compile(
            "(?i)([._]|~\\$).*|.*(~|\\.(md|crc|md5|sha256))|(readme|licen[cs]e|copying|citation)(\\..*)?"
                    + "|thumbs\\.db|desktop\\.ini|(dataset[-_](infos?|metadata)|datapackage|metadata|state)\\.json");

    private static final Pattern DATA =
            Pattern.compile(".*\\.(csv|tsv|json|jsonl|ndjson|xlsx|parquet|pq|pgn|[st]o[ci])(\\.gz)?");
    private static final Pattern PLAIN = Pattern.compile("([^.]*|.*\\.(txt|dat|tab))(\\.gz)?");
    private static final Pattern NUMBERED = Pattern.compile("(.*)-\\d+-of-(\\d{1,9})(\\..*)?");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,19}");

    private final List<Path> given;
    private final List<Path> files = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** How many folders at the start of its path every file has in common. */
    private int shared;

    private InputFiles(List<Path> given) {
        this.given = given;
    }

    static InputFiles of(List<Path> paths) throws IOException {
        if (paths.isEmpty()) {
            throw new InputException("There is no file to read. Name at least one.");
        }
        InputFiles inputFiles = new InputFiles(paths);
        for (Path path : paths) {
            boolean folder = !path.toString().equals("-") && Files.isDirectory(path);
            inputFiles.files.addAll(folder ? inputFiles.within(path) : List.of(path));
        }
        inputFiles.findSharedFolder();
        inputFiles.requireDistinct();
        inputFiles.noteMissing();
        return inputFiles;
    }

    List<Path> files() {
        return files;
    }

    List<String> notices() {
        return notices;
    }

    List<String> warnings() {
        return warnings;
    }

    /** What messages call several files together. */
    String name() {
        return given.size() == 1
                ? given.get(0).toString()
                : files.get(0).toString().replaceFirst("^-$", "standard input") + " and "
                        + Words.count(files.size() - 1, "more file");
    }

    /** One of several files goes without the folders that all are in, which a report should not show. */
    String nameOf(Path file) {
        Path whole = whole(file);
        return files.size() == 1
                ? file.toString()
                : whole.subpath(shared, whole.getNameCount()).toString();
    }

    private void findSharedFolder() {
        Path folder = whole(files.get(0)).getParent();
        for (Path file : files) {
            while (folder != null && !whole(file).startsWith(folder)) {
                folder = folder.getParent();
            }
        }
        shared = folder == null ? 0 : folder.getNameCount();
    }

    private List<Path> within(Path folder) throws IOException {
        List<Path> all;
        try (Stream<Path> entries = Files.list(folder)) {
            all = entries.filter(entry -> !STRAY.matcher(lowerName(entry)).matches())
                    .sorted(Comparator.comparing(InputFiles::padded).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
        List<Path> data = matching(all, DATA).isEmpty() ? matching(all, PLAIN) : matching(all, DATA);
        Set<Path> chosen = Set.copyOf(data);
        List<String> others = all.stream()
                .filter(entry -> !chosen.contains(entry))
                .map(entry -> Words.quote(entry.getFileName() + (Files.isDirectory(entry) ? "/" : "")))
                .toList();
        if (data.isEmpty()) {
            throw InputException.at(
                    folder.toString(),
                    0,
                    "this folder has no files of data" + (others.isEmpty() ? "" : ", only " + Words.and(others))
                            + ". Name the files, or the folder that they are directly in.");
        }
        List<String> endings = data.stream()
                .map(file -> DATA.matcher(lowerName(file)))
                .filter(Matcher::matches)
                .map(name -> "." + name.group(1))
                .distinct()
                .toList();
        if (endings.size() > 1) {
            throw InputException.at(
                    folder.toString(),
                    0,
                    "this folder has " + Words.and(endings) + " files, which may hold the same data twice."
                            + " Name the files that you mean, as with *" + endings.get(0) + ".");
        }
        if (!others.isEmpty()) {
            notices.add("Passed over in the folder " + Words.quote(Words.fileName(folder.toString())) + ": "
                    + Words.and(others) + ". To read others, name them too.");
        }
        return data;
    }

    private static List<Path> matching(List<Path> entries, Pattern name) {
        return entries.stream()
                .filter(entry -> name.matcher(lowerName(entry)).matches() && !Files.isDirectory(entry))
                .toList();
    }

    private void requireDistinct() {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            if (!seen.add(whole(file))) {
                throw InputException.at(
                        file.toString(), 0, "this file is named twice, so its rows would count twice. Name it once.");
            }
        }
    }

    /** A name such as train-00000-of-00004.parquet tells how many shards there are. */
    private void noteMissing() {
        Map<List<String>, Long> counts = files.stream()
                .map(file -> NUMBERED.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(
                        name -> List.of(name.group(1), name.group(2)), LinkedHashMap::new, Collectors.counting()));
        counts.forEach((set, count) -> {
            int all = Integer.parseInt(set.get(1));
            if (count < all) {
                warnings.add(
                        "By their names, " + Words.quote(set.get(0)) + " has " + all + " shards, and the data hold "
                                + count + " of them. To read all, put them in a folder and name that.");
            }
        });
    }

    /** A file's name with its numbers padded, so that part-2 comes before part-10. */
    private static String padded(Path file) {
        return DIGITS.matcher(lowerName(file))
                .replaceAll(number -> "0".repeat(19 - number.group().length()) + number.group());
    }

    private static String lowerName(Path file) {
        return Objects.toString(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static Path whole(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
