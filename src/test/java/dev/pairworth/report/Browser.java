package dev.pairworth.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Installed;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Headless Chromium, in which report/driver.js uses the pages of a folder. */
record Browser(Path program) {
    static Browser find() {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        Installed.require(chromium.isPresent(), "Chromium");
        return new Browser(chromium.orElseThrow());
    }

    /** What the driver saw, by key. */
    Map<String, String> drive(Path folder) throws IOException, InterruptedException {
        Files.copy(Path.of("src/test/resources/report/driver.js"), folder.resolve("driver.js"));
        Files.writeString(folder.resolve("elsewhere.html"), "Another page");
        Path driver = Files.writeString(
                folder.resolve("driver.html"), "<iframe style='width:375px'></iframe><script src=driver.js></script>");
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=60000",
                "--dump-dom"));
        command.addAll(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        command.add(driver.toUri().toString());
        Map<String, String> seen = Pattern.compile("(?m)^([\\w.]+)=(.*)$")
                .matcher(output(command, folder))
                .results()
                .collect(Collectors.toMap(
                        line -> line.group(1), line -> URLDecoder.decode(line.group(2), StandardCharsets.UTF_8)));
        assertThat(seen.get("error")).isNull();
        assertThat(seen).isNotEmpty();
        return seen;
    }

    static String output(List<String> command, Path folder) throws IOException, InterruptedException {
        Path out = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(out);
    }
}
