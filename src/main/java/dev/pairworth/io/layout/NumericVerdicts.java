package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Remedy;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses numbers whose direction nothing tells, and shows what each way of reading them would mean. */
final class NumericVerdicts {
    private static final int MOST_GRADES = 11;

    private NumericVerdicts() {}

    /** The numbers are all that occur, in rising order. */
    static InputException refusal(Ledger ledger, int row, List<Double> numbers) {
        double low = numbers.get(0);
        double high = numbers.get(numbers.size() - 1);
        boolean whole = numbers.stream().allMatch(number -> 2 * number == Math.rint(2 * number));
        boolean shares = !whole && ((low >= 0 && high <= 1) || (low >= 1 && high <= 2));
        String verdict = "the verdict " + Words.quote(ledger.verdict(row));
        if (!shares && (!whole || numbers.size() > MOST_GRADES)) {
            return ledger.error(
                            row,
                            verdict + " is one of " + Words.count(numbers.size(), "number") + " from "
                                    + Words.exact(low) + " to " + Words.exact(high)
                                    + ". If they are the first side's lead, call their column 'margin'. If they are shares of a win, give the ends of their range as in --levels 0..100, the best for the second side first; 'pairworth read' shows what a row would then mean.")
                    .advising(Flag.LEVELS.any());
        }
        List<Double> rising = shares ? List.of(Math.floor(low), Math.floor(low) + 1) : scale(numbers);
        List<Double> falling = new ArrayList<>(rising);
        Collections.reverse(falling);
        List<List<Double>> orders = new ArrayList<>(List.of(rising, falling));
        if (rising.equals(List.of(0.0, 1.0, 2.0))) {
            orders.addAll(List.of(List.of(2.0, 0.0, 1.0), List.of(1.0, 2.0, 0.0)));
        }
        List<String> values = orders.stream()
                .map(order -> order.stream().map(Words::exact).collect(Collectors.joining(shares ? ".." : ",")))
                .toList();
        return ledger.error(
                        row,
                        verdict + " is part of a coding, "
                                + (shares
                                        ? "from " + Words.exact(rising.get(0)) + " to " + Words.exact(rising.get(1))
                                        : numbers.stream().map(Words::exact).collect(Collectors.joining("/")))
                                + ", that does not say which number favours which side. List the verdicts from the best for the second side to the best for the first. "
                                + IntStream.range(0, orders.size())
                                        .mapToObj(k -> "With --levels " + values.get(k) + ", "
                                                + example(ledger, orders.get(k), shares) + ".")
                                        .collect(Collectors.joining(" "))
                                + (shares || rising.size() < 4 ? "" : " List also any grade that nobody chose."))
                .advising(values.stream().map(Flag.LEVELS::set).toArray(Remedy[]::new));
    }

    /** With the whole numbers that are missing between them, if there is room for those. */
    private static List<Double> scale(List<Double> numbers) {
        double low = numbers.get(0);
        double span = numbers.get(numbers.size() - 1) - low;
        return span >= MOST_GRADES || numbers.stream().anyMatch(number -> number != Math.rint(number))
                ? numbers
                : IntStream.rangeClosed(0, (int) span).mapToObj(k -> low + k).toList();
    }

    /** The first row that would not be a tie. */
    private static String example(Ledger ledger, List<Double> order, boolean shares) {
        IntToDoubleFunction lead = row -> {
            double number = Coding.number(ledger.verdict(row)) + 0.0;
            return Double.isNaN(number)
                    ? 0
                    : shares
                            ? (number - order.get(0)) / (order.get(1) - order.get(0)) - 0.5
                            : order.indexOf(number) - (order.size() - 1) / 2.0;
        };
        int row = IntStream.range(0, ledger.size())
                .filter(each -> lead.applyAsDouble(each) != 0)
                .findFirst()
                .orElse(0);
        return "line " + ledger.line(row) + " would mean that "
                + Words.result(ledger.first(row), ledger.second(row), (int) Math.signum(lead.applyAsDouble(row)));
    }
}
