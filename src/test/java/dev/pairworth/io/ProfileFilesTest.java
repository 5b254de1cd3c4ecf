package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Observation.Alternative;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of choices among profiles, with availability and with "none of these". */
class ProfileFilesTest {
    private static final Path CASES = Path.of("src/test/resources/layouts");
    private static final ReadOptions UNNAMED = ReadOptions.defaults().withColumn(Role.ALTERNATIVE, ReadOptions.NONE);

    @TempDir
    Path folder;

    private Comparisons read(String rows, ReadOptions options) throws IOException {
        return Pairworth.read(Samples.write(folder, rows), options);
    }

    private Path edited(String name, UnaryOperator<String> edit) throws IOException {
        return Files.writeString(folder.resolve(name), edit.apply(Files.readString(CASES.resolve(name))));
    }

    private static List<String> remedies(Comparisons data) {
        return data.reading().remedies().stream().map(Remedy::toString).toList();
    }

    @ParameterizedTest
    @CsvSource({"conjoint-numbered.csv, price local warranty", "conjoint-no-alt.csv, price range100 range200"})
    void theAttributesOfProfilesAreKeptThoughNobodyAskedForThem(String name, String attributes) {
        Comparisons data =
                Pairworth.read(CASES.resolve(name), ReadOptions.defaults().withCovariates(List.of()));
        assertThat(Profiles.areIn(data)).isTrue();
        assertThat(Profiles.attributes(data)).containsExactly(attributes.split(" "));
        assertThat(data.judges()).hasSize(25);
    }

    @Test
    void slotsMayBeWrittenWithADecimalPoint() throws IOException {
        Comparisons data = Pairworth.read(
                edited("conjoint-numbered.csv", text -> text.replaceAll("(?<=[,\\n])(\\d+)(?=[,\\n])", "$1.0")));
        assertThat(Profiles.attributes(data)).containsExactly("price", "local", "warranty");
        assertThat(data.objects()).hasSize(3).allMatch(Profiles::isName);
    }

    @Test
    void numbersAreObjectsWhereTheUserOrTheHeaderSaysSo() throws IOException {
        Path file = CASES.resolve("conjoint-numbered.csv");
        assertThat(remedies(Pairworth.read(file))).containsExactly("--alternative alt");
        assertThat(Pairworth.read(file, ReadOptions.defaults().withColumn(Role.ALTERNATIVE, "alt"))
                        .objects())
                .containsExactly("1", "2", "3");
        Comparisons modes = Pairworth.read(edited("conjoint-numbered.csv", text -> text.replace(",alt,", ",mode,")));
        assertThat(modes.objects()).containsExactly("1", "2", "3");
        assertThat(remedies(modes)).containsExactly("--alternative none");
    }

    @Test
    void flagsReadProfilesUnderAnyHeadersAndFindTheRespondents() throws IOException {
        Comparisons data = Pairworth.read(
                edited("conjoint-numbered.csv", text -> text.replace("id,chid,alt,choice", "wer,frage,karte,wahl")),
                UNNAMED.withColumn(Role.EVENT, "frage").withColumn(Role.OUTCOME, "wahl"));
        assertThat(Profiles.attributes(data)).containsExactly("price", "local", "warranty");
        assertThat(data.judges()).hasSize(25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "task,profile,cost,hue,selected / 1,1,3,red,0 / 1,2,2,red,1 / 2,1,1,blue,1 / 2,2,4,red,0",
                "cost1,cost2,hue1,hue2,choice / 3,2,red,red,2 / 1,4,blue,red,1",
                "cost.1,cost.2,hue.1,hue.2,choice / 3,2,red,red,choice2 / 1,4,blue,red,choice1"
            })
    void setsOfTwoAreReadLongOrWideAndWrittenBack(String rows) throws IOException {
        Comparisons data = read(rows, UNNAMED);
        StringWriter plain = new StringWriter();
        ComparisonWriter.convert(data, plain);
        Comparisons again = Pairworth.read(
                Files.writeString(folder.resolve("again.csv"), plain.toString()),
                ReadOptions.defaults().withCovariates(List.of()));
        for (Comparisons each : List.of(data, again)) {
            assertThat(each.observations())
                    .map(set -> set.alternatives().get(0))
                    .containsExactlyInAnyOrder(
                            Alternative.of("(profile 2)", 1).with("cost", 2).with("hue", "red"),
                            Alternative.of("(profile 1)", 1).with("cost", 1).with("hue", "blue"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "task,cost,hue,chosen / 1,3,red,0 / 1,2,blue,0 / 1,,,1 / 2,1,red,1 / 2,4,red,0 / 2,,,0",
                "task,cost,hue,out,chosen / 1,3,red,0,0 / 1,2,blue,0,0"
                        + " / 1,0,0,1,1 / 2,1,red,0,1 / 2,4,red,0,0 / 2,0,0,1,0",
                "task,cost,hue,chosen / 1,3,red,0 / 1,2,blue,0 / 2,1,red,1 / 2,4,red,0",
                "cost1,cost2,hue1,hue2,choice / 3,2,red,blue,0 / 1,4,red,red,1"
            })
    void noneOfTheseHasTheBaseOfEveryAttribute(String rows) throws IOException {
        Comparisons data = read(rows, UNNAMED.withOptOut());
        assertThat(data.objects()).containsExactly("(none)", "(profile 1)", "(profile 2)");
        assertThat(data.observations())
                .map(set -> set.alternatives().get(0))
                .containsExactly(
                        Alternative.of("(none)", 1).with("cost", 0).with("hue", "blue"),
                        Alternative.of("(profile 1)", 1).with("cost", 1).with("hue", "red"));
    }

    @Test
    void setsWithoutAMarkAreOfferedAsNoneOfThese() {
        Path file = CASES.resolve("no-purchase.csv");
        assertThat(remedies(Pairworth.read(file))).containsExactly("--opt-out");
        assertThat(Pairworth.read(file, ReadOptions.defaults().withOptOut()).observations())
                .filteredOn(set -> set.alternatives().get(0).name().equals("(none)"))
                .hasSize(57);
    }

    @Test
    void whatWasNotOnOfferIsLeftOutOrRemarkedOn() throws IOException {
        Comparisons known = Pairworth.read(CASES.resolve("availability-long.csv"));
        assertThat(known.observations().stream()
                        .mapToDouble(set -> set.count() * set.alternatives().size())
                        .sum())
                .isEqualTo(600 - 165);
        Path renamed = edited("availability-long.csv", text -> text.replace("avail", "dabei"));
        assertThat(remedies(Pairworth.read(renamed))).containsExactly("--where dabei=1");
        assertThat(Pairworth.read(renamed, ReadOptions.defaults().withConditions(List.of("dabei=1")))
                        .observations())
                .map(Observation::spelled)
                .isEqualTo(
                        known.observations().stream().map(Observation::spelled).toList());
        Path slip = edited("availability-long.csv", text -> text.replace("\n1,bus,1,1", "\n1,bus,0,1"));
        assertThatThrownBy(() -> Pairworth.read(slip)).hasMessageContainingAll("line 4", "--where 'avail!=0'");
    }

    @ParameterizedTest
    @CsvSource({"1, (profile 1) (profile 2)", "4, (none) (profile 1) (profile 2)"})
    void anEmptySlotIsNotOnOfferUnlessItIsChosen(int choice, String offered) throws IOException {
        Comparisons data = read(
                "cost1,cost2,cost3,cost4,hue1,hue2,hue3,hue4,choice / 3,2,,,red,blue,,," + choice
                        + " / 1,4,2,,red,red,blue,,3 / 5,4,2," + (choice == 1 ? "1,red,red,red,blue" : ",red,red,red,")
                        + ",2",
                UNNAMED);
        assertThat(data.observations().get(0).alternatives())
                .map(Alternative::name)
                .containsExactlyInAnyOrder(offered.split(" (?=\\()"));
    }

    @Test
    void twoModesAreObjectsWhereNoColumnsCanBeSidesOrTheLayoutIsGiven() throws IOException {
        String rows = "cost_car,cost_bus,time_car,time_bus,choice / 13,6,88,78,bus / 2,1,50,59,bus / 16,18,26,25,car";
        assertThat(read(rows, ReadOptions.defaults()).objects()).containsExactly("bus", "car");
        String unknown = rows.replace("time", "nr");
        assertThatThrownBy(() -> read(unknown, ReadOptions.defaults())).hasMessageContaining("--layout choices");
        assertThat(read(unknown, ReadOptions.defaults().withLayout(ReadOptions.Layout.CHOICES))
                        .objects())
                .containsExactly("bus", "car");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TidePrice,AllPrice,EraPrice", "PriceTide,PriceAll,PriceEra"})
    void theAnswersDivideHeadersAndIgnoredAttributesAreRemarkedOn(String headers) throws IOException {
        Comparisons data = read(
                headers + ",choice / 3,2,4,All / 1,4,2,Tide / 5,4,2,Era",
                ReadOptions.defaults().withLayout(ReadOptions.Layout.CHOICES));
        assertThat(data.observations().get(0).alternatives().get(0))
                .isEqualTo(Alternative.of("All", 1).with("Price", 2));
        assertThat(remedies(data)).containsExactly("--alternative none");
    }

    @Test
    void aLoneNumberedHeaderIsNoAttribute() throws IOException {
        Comparisons data = read("size2,cost1,cost2,cost3,choice / 0,3,2,4,2 / 1,1,4,2,1 / 1,5,4,2,3", UNNAMED);
        assertThat(Profiles.attributes(data)).containsExactly("cost");
    }

    /** Thirty sets, with one price in the first slot and another in the second, but for the last cell. */
    private Comparisons priced(String one, String other, String last) throws IOException {
        StringBuilder rows = new StringBuilder("task,price,chosen");
        for (int task = 1; task <= 30; task++) {
            rows.append(" / " + task + ",\"" + one + "\"," + task % 2);
            rows.append(" / " + task + ",\"" + (task == 30 ? last : other) + "\"," + (1 - task % 2));
        }
        return read(rows.toString(), UNNAMED);
    }

    @Test
    void pricesAreNumbersOrAreRefusedAndBandsAreCategories() throws IOException {
        Comparisons dollars = priced("$400", "$1,400", "$600");
        assertThat(Profiles.levels(dollars, "price")).isEmpty();
        assertThat(dollars.observations().get(0).alternatives())
                .map(each -> each.covariates().get("price"))
                .containsExactly("400", "1400");
        assertThatThrownBy(() -> priced("400", "1,400", "600")).hasMessageContainingAll("line 3", "--decimal point");
        assertThatThrownBy(() -> priced("3", "4", "4..")).hasMessageContainingAll("line 61", "'4..'");
        assertThatThrownBy(() -> priced("$3", "$40", "$4O")).hasMessageContainingAll("line 61", "'$4O'");
        assertThat(Profiles.levels(priced("1", "2", "3+"), "price")).containsExactly("1", "2", "3+");
        assertThat(Profiles.levels(priced("1", "free", "2"), "price")).containsExactly("1", "2", "free");
    }

    @Test
    void idsAndSecondAnswersAreNoAttributes() throws IOException {
        StringBuilder rows = new StringBuilder("task,profileID,cost,rating,chosen");
        for (int row = 0; row < 80; row++) {
            int chosen = (row + row / 6) % 2;
            rows.append(" / " + row / 2 + "," + 7 * row % 11 + "," + row % 5 + "," + (2 + 3 * chosen) + "," + chosen);
        }
        Comparisons data = read(rows.toString(), UNNAMED);
        assertThat(Profiles.attributes(data)).containsExactly("cost");
        assertThat(data.reading().notices()).hasSize(2);
    }
}
