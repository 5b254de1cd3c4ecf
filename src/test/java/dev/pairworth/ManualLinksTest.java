package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's links lead somewhere, and lead to every page. */
class ManualLinksTest {
    private static final Path README = Path.of("README.md");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]*)#?([^)\\s]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern CODE_OR_DISPLAYED_MATH = Pattern.compile("(?s)```.*?```|\\$\\$.*?\\$\\$");
    private static final Pattern NAMED_PAGE = Pattern.compile("docs/[\\w/-]+\\.md");

    /** A relative link, whose anchor is empty if it leads to a whole file. */
    private record Link(Path from, Path to, String anchor) {}

    @Test
    void everyLinkAndAnchorResolves() throws IOException {
        assertThat(broken(README)).isEmpty();
    }

    @Test
    void everyPageIsReachableFromTheReadme() throws IOException {
        assertThat(reachable(README)).containsAll(files("docs", ".md"));
    }

    @Test
    void everyPageThatTheSourceNamesExists() throws IOException {
        List<Path> named = new ArrayList<>();
        for (Path source : files("src/main/java", ".java")) {
            NAMED_PAGE.matcher(Files.readString(source)).results().forEach(page -> named.add(Path.of(page.group())));
        }
        assertThat(named).isNotEmpty().allMatch(Files::exists);
    }

    @Test
    void aMissingPageAndAMissingAnchorAreFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("b.md"), "# Who's `first`?\n```\n# comment\n```\n[back](a.md) [c](c.md)\n");
        Path start = Files.writeString(folder.resolve("a.md"), "[good](b.md#whos-first) [bad](b.md#comment)\n");
        assertThat(broken(start))
                .containsExactly(
                        new Link(start, folder.resolve("b.md"), "comment"),
                        new Link(folder.resolve("b.md"), folder.resolve("c.md"), ""));
    }

    private static List<Link> broken(Path start) throws IOException {
        List<Link> broken = new ArrayList<>();
        for (Path page : reachable(start)) {
            for (Link link : links(page)) {
                if (!Files.exists(link.to())
                        || (!link.anchor().isEmpty() && !anchors(link.to()).contains(link.anchor()))) {
                    broken.add(link);
                }
            }
        }
        return broken;
    }

    private static List<Path> reachable(Path start) throws IOException {
        List<Path> pages = new ArrayList<>(List.of(start));
        for (int i = 0; i < pages.size(); i++) {
            for (Link link : links(pages.get(i))) {
                if (link.to().toString().endsWith(".md") && Files.exists(link.to()) && !pages.contains(link.to())) {
                    pages.add(link.to());
                }
            }
        }
        return pages;
    }

    private static List<Link> links(Path page) throws IOException {
        return LINK.matcher(prose(page))
                .results()
                .map(link -> new Link(
                        page,
                        link.group(1).isEmpty()
                                ? page
                                : page.resolveSibling(link.group(1)).normalize(),
                        link.group(2)))
                .toList();
    }

    /** GitHub's anchor is the heading in lower case, without punctuation, and with hyphens for spaces. */
    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return CODE_OR_DISPLAYED_MATH.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
