package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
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
            cd "$ROOT" && mkdir -p src/main/java src/main/resources models target jdk/bin
            touch pom.xml target/pairworth.jar target/classes.jsa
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

    /** Two JDKs that log how they are called, and that write an archive, with some chatter, where one is asked for. */
    private static final String TWO_JDKS = """
            cd "$ROOT" && mkdir -p src/main/java src/main/resources models target
            touch -d 2020-01-01 pom.xml src/main/* models && mkdir src/main/python
            touch -d 2021-01-01 target/pairworth.jar
            for version in 17.0.9 25.0.1; do
              mkdir -p $version/bin && echo "JAVA_VERSION=\\"$version\\"" > $version/release
              cat > $version/bin/java <<'END'
            #!/bin/sh
            for word; do
              case $word in
                -XX:AOTCacheOutput=* | -XX:ArchiveClassesAtExit=*) echo chatter | tee "${word#*=}" ;;
              esac
              case $word in
                -XX:AOTCache* | -XX:*Archive*) echo "${word%%=*} ${word##*/}" >> "$ROOT/calls" ;;
              esac
            done
            echo ran
            END
              chmod +x $version/bin/java
            done
            for version in 25.0.1 17.0.9 25.0.1 17.0.9; do JAVA_HOME="$ROOT/$version" bash pairworth; done
            PAIRWORTH_JAVA_OPTS=-Xshare:off JAVA_HOME="$ROOT/25.0.1" bash pairworth
            touch -d 2020-06-01 target/*.aot
            JAVA_HOME="$ROOT/25.0.1" bash pairworth
            """;

    @Test
    void eachJdkKeepsAnArchiveOfItsOwnKindUntilTheJarChanges(@TempDir Path root) throws Exception {
        Files.copy(Path.of("pairworth"), root.resolve("pairworth"));
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", TWO_JDKS).redirectErrorStream(true);
        builder.environment().put("ROOT", root.toString());
        Process process = builder.start();
        assertThat(process.getInputStream()).hasContent("ran\n".repeat(6));
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllLines(root.resolve("calls")))
                .containsExactly(
                        "-XX:AOTCacheOutput classes-25.0.1.aot.new",
                        "-XX:AOTCache classes-25.0.1.aot",
                        "-XX:ArchiveClassesAtExit classes.jsa.new",
                        "-XX:SharedArchiveFile classes.jsa",
                        "-XX:AOTCache classes-25.0.1.aot",
                        "-XX:SharedArchiveFile classes.jsa",
                        "-XX:AOTCacheOutput classes-25.0.1.aot.new",
                        "-XX:AOTCache classes-25.0.1.aot");
    }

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
