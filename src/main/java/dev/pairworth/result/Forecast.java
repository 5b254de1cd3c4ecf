package dev.pairworth.result;

import java.util.List;

/** Predictions, in the order in which they were asked for. */
public record Forecast(List<Prediction> predictions, Remarks remarks) implements Printable {
    public Forecast {
        predictions = List.copyOf(predictions);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
