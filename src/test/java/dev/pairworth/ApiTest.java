package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Internal;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Link;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest {
    private static final List<String> SUPPORTED = signatures();
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(2).withWarmup(50).withDraws(50);

    /** The lists in released-api stay as they are for good. Each release adds its api.txt there. */
    @Test
    void nothingThatWasReleasedIsGone() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/released-api"))) {
            List<Path> releases = files.toList();
            assertThat(releases).hasSizeGreaterThanOrEqualTo(2);
            for (Path release : releases) {
                assertThat(Files.readAllLines(release))
                        .as("What %s promised and is gone", release)
                        .hasSizeGreaterThan(500)
                        .filteredOn(line -> !SUPPORTED.contains(line))
                        .isEmpty();
            }
        }
    }

    /** An addition is frozen by the next release, so it must be meant. */
    @Test
    void theSupportedSignaturesAreThoseListed() throws IOException {
        Path listed = Files.write(Path.of("target/api.txt"), SUPPORTED);
        assertThat(SUPPORTED)
                .as("Copy %s over the list if the addition is meant", listed)
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/api.txt")));
    }

    private static List<String> signatures() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.pairworth").stream()
                        .filter(type -> type.getPackageName().matches("dev\\.pairworth(\\.(data|model|result))?"))
                        .map(JavaClass::reflect)
                        .filter(ApiTest::supported)
                        .flatMap(ApiTest::signatures)
                        .map(line ->
                                line.replaceAll("\\b[a-z][a-z.]*\\.(?=[A-Z])|\\b(public|final|abstract|default) ", ""))
                        .sorted()
                        .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"BAYES", "PAIRWISE"})
    void aFitCanBeCancelled(Method method) {
        AtomicBoolean begun = new AtomicBoolean();
        FitOptions endless = method == Method.BAYES
                ? FitOptions.defaults().withWarmup(100_000_000)
                : FitOptions.defaults().withMethod(method).withBootstrap(100_000);
        assertThatThrownBy(() -> Pairworth.fit(
                        tasting(),
                        endless.withProgress((stage, done, total) -> begun.set(true))
                                .withCancellation(begun::get)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void anUncancelledFitKeepsItsResultsAndErrors() {
        FitOptions watched = SHORT.withCancellation(() -> false);
        assertThat(Pairworth.fit(tasting(), watched).parameters())
                .isEqualTo(Pairworth.fit(tasting(), SHORT).parameters());
        assertThatThrownBy(() -> Pairworth.fit(
                        tasting(), watched.withMethod(Method.PAIRWISE).withLink(Link.LOGIT)))
                .isInstanceOf(InputException.class);
    }

    @Test
    void fitsThatRunAtOnceShareTheirInputs() {
        Comparisons data = tasting();
        List<String> presets = List.of("thurstonian", "tournament", "davidson", "factor");
        IntFunction<List<Parameter>> fit = k ->
                Pairworth.fit(data, Pairworth.preset(presets.get(k % 4)), SHORT).parameters();
        assertThat(new Workers(8).map(8, fit)).isEqualTo(new Workers(1).map(8, fit));
    }

    @Test
    void aResultShowsItselfWithItsWarnings() {
        Fit fit = Pairworth.fit(tasting(), SHORT);
        assertThat(fit.toString()).startsWith(Pairworth.text(fit)).contains("warning: The chains have not converged");
        assertThat(Pairworth.chart(fit).getWidth()).isEqualTo(960);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String tag) {
        Supplier<String> output =
                () -> Run.of("compare data/simulated/tasting.csv --link PROBIT --draws 50 --method LIMITED")
                                .out()
                        + Run.of("model").out();
        String usual = output.get();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag(tag));
            assertThat(output.get()).contains("thurstonian").isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    private static Comparisons tasting() {
        return Pairworth.read(Path.of("data/simulated/tasting.csv"));
    }

    private static boolean supported(Class<?> type) {
        return type == null
                || (Modifier.isPublic(type.getModifiers())
                        && !type.isAnnotationPresent(Internal.class)
                        && supported(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        Constructor<?>[] constructors =
                type.getPackageName().endsWith(".result") ? new Constructor<?>[0] : type.getConstructors();
        return Stream.<Member[]>of(constructors, type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
                .filter(member -> !member.getName().matches("equals|hashCode|toString|valueOf|values")
                        && !overridesInternal(type, member))
                .map(member -> type.getName() + ": "
                        + (member instanceof java.lang.reflect.Executable code
                                        ? code.toGenericString()
                                        : member.toString())
                                .replace(type.getName() + ".", ""));
    }

    private static boolean overridesInternal(Class<?> type, Member member) {
        return Arrays.stream(type.getInterfaces())
                .flatMap(parent -> Arrays.stream(parent.getMethods()))
                .anyMatch(method ->
                        method.getName().equals(member.getName()) && method.isAnnotationPresent(Internal.class));
    }
}
