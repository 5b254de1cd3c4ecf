package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.model.Model;
import dev.pairworth.model.Period;
import dev.pairworth.result.Backtest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pairworth backtest}. */
@Command(
        name = "backtest",
        description = "Forecasts each period from those before it, and scores that beside a tuned Elo.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExample:", "  pairworth backtest data/simulated/seasons.csv --over-time"})
final class BacktestCommand extends Threaded {
    @Option(
            names = "--since",
            paramLabel = "DATE",
            description = "The first day to forecast, as 2024, 2024-07 or 2024-07-15. Default: the last 30%%.")
    @Nullable
    String since;

    @Option(
            names = "--every",
            paramLabel = "PERIOD",
            description = "How long the ratings stay frozen: day, week, month, quarter or year."
                    + " Default: day, or month where each takes a new fit.")
    @Nullable
    Period every;

    @Option(names = "--csv", description = "Prints each forecast.")
    boolean csv;

    @Option(names = "--chart", paramLabel = "FILE", description = "Draws the calibration there, as PNG.")
    @Nullable
    Path chart;

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description = Models.HELP + " Default: the one that suits the data.")
    @Nullable
    String modelName;

    @Mixin
    DataFlags data = new DataFlags();

    @Mixin
    FitFlags flags = new FitFlags();

    @Override
    public Integer call() {
        if (csv && json) {
            throw new InputException("Give --csv or --json, not both.");
        }
        Model model = modelName == null ? null : Models.named(modelName);
        LocalDate first = since == null ? null : FitFlags.firstDay("--since", since);
        FitOptions options = flags.options();
        // Elo needs the dates and the margins, whatever the model.
        Comparisons games = data.read(Stream.ofNullable(model).toList(), options.overTime(), flags.categories);
        Backtest backtest = watched(options, own -> Pairworth.backtest(games, model, own, first, every));
        int status = csv ? print(Pairworth.csv(backtest), backtest.remarks()) : print(backtest);
        if (chart != null) {
            try (OutputStream out = Files.newOutputStream(chart)) {
                ImageIO.write(Pairworth.chart(backtest), "png", out);
            } catch (IOException e) {
                throw WholeFile.unwritable(chart, e);
            }
        }
        return status;
    }
}
