package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Tag("long")
class LauncherTest {
    /** A checkout that looks built, with a Java that runs the classes under test. The shell makes the file's name. */
    private static final String SCRIPT = """
            cd "$ROOT" && mkdir -p src/main models target jdk/bin && touch pom.xml target/pairworth.jar target/classes.jsa
            cat > jdk/bin/java <<'END'
            #!/bin/sh
            while [ "$1" != -jar ]; do shift; done
            shift 2
            exec "$REAL_JAVA" -cp "$CLASSES" dev.pairworth.cli.Main "$@"
            END
            chmod +x jdk/bin/java
            name=$(printf 'donn\\303\\251es.csv')
            mv games.csv "$name"
            env $SETTINGS JAVA_HOME="$ROOT/jdk" bash pairworth fit "$name" --method ml
            status=$?
            rm "$name"
            exit $status
            """;

    @ParameterizedTest
    @ValueSource(strings = {"LANG=C", "LANG=xx_XX.UTF-8", "LC_ALL=xx_XX.UTF-8", "LANG=xx_XX.UTF-8 LC_CTYPE=C.UTF-8"})
    void aNameBeyondAsciiOpensWhereTheLocaleIsNotInstalled(String settings, @TempDir Path root) throws Exception {
        Files.copy(Path.of("pairworth"), root.resolve("pairworth"));
        Files.copy(Path.of("data/baseball.csv"), root.resolve("games.csv"));
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", SCRIPT).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("LC_") || name.equals("LANG"));
        builder.environment()
                .putAll(Map.of(
                        "ROOT", root.toString(),
                        "SETTINGS", settings,
                        "REAL_JAVA",
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                        "CLASSES", System.getProperty("java.class.path")));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("from données.csv");
    }
}
