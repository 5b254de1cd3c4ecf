package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ThirdPartyTest {
    /** Maven writes group:artifact:type:version:scope, and the shaded jar takes these two scopes. */
    private static final Pattern BUNDLED = Pattern.compile("([\\w.-]+:[\\w.-]+):\\S+:([^:\\s]+):(compile|runtime)\\b");

    private static final Pattern LISTED = Pattern.compile("(?m)^([\\w.-]+:[\\w.-]+):(\\S+) +\\S");

    /** The version counts, since a new one may have new terms. */
    @Test
    void theListHasEveryBundledLibraryWithALicenceAndNoOther() throws IOException {
        String resolved = System.getProperty("pairworth.dependencies");
        assumeTrue(resolved != null || System.getenv("CI") != null, "Only Maven knows the dependencies");

        assertThat(libraries(LISTED, Files.readString(Path.of("THIRD-PARTY"))))
                .as("The libraries in THIRD-PARTY, where each needs the notices that its licence asks for")
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(libraries(BUNDLED, resolved));
    }

    private static List<String> libraries(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(found -> found.group(1) + ":" + found.group(2))
                .toList();
    }
}
