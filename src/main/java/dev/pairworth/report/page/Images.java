package dev.pairworth.report.page;

import dev.pairworth.data.InputException;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Backtest;
import dev.pairworth.result.Standing;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;

/** The report's charts, one at a time. */
public final class Images {
    private Images() {}

    public static BufferedImage forest(List<Standing> rows) {
        return image(Charts.forest(required(rows)));
    }

    public static BufferedImage beside(Agreement agreement) {
        required(agreement.bayes().ranking());
        return image(Charts.beside(agreement));
    }

    public static BufferedImage calibration(Backtest backtest) {
        return image(Charts.calibration(backtest.calibration()));
    }

    public static BufferedImage trace(double[][] chains) {
        return image(Charts.trace(chains));
    }

    private static List<Standing> required(List<Standing> ranking) {
        if (ranking.isEmpty()) {
            throw new InputException(
                    "A fit of profiles has no worths to chart. Its attributes() have the coefficients.");
        }
        return ranking;
    }

    static BufferedImage image(Picture picture) {
        try {
            return ImageIO.read(new ByteArrayInputStream(picture.png()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
