package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Enters lines in a {@link Ledger}. It holds the line in hand in its fields, so that millions of lines make no garbage.
 */
final class RowCounter implements Result.Sink {
    private static final Pattern FORMULA = Pattern.compile("=(.*!)?(\\$?[A-Z]{1,3}\\$?\\d+\\b.*|[A-Z][A-Z_.]+\\(.*)");

    /**
     * What is taken from a line beside its comparison. In a wide file the last of the derived columns is the criterion.
     */
    record Extras(List<Kept> kept, List<Function<Line, String>> derived, Dates dates, Spares spares, Mirrors mirrors) {}

    private final Header header;
    private final Roles roles;
    private final TwinColumns sides;
    private final Result result;
    private final Extras extras;
    private final int judge;
    private final int date;
    private final int count;
    private final Counts counts;
    private final String[] cells;
    private final Ledger ledger;
    private final IntFunction<String> cell = this::cell;
    private Line line = new Line(0, List.of());
    private String day = "";
    private double times;

    RowCounter(Header header, ReadOptions options, Roles roles, TwinColumns sides, Result result, Extras extras) {
        this.header = header;
        this.roles = roles;
        this.sides = sides;
        this.result = result;
        this.extras = extras;
        judge = roles.get(Role.JUDGE);
        date = roles.get(Role.DATE);
        count = roles.get(Role.COUNT);
        counts = Counts.of(header, options, count);
        cells = new String[extras.kept().size() + extras.derived().size()];
        ledger = new Ledger(header.sheet(), cells.length);
    }

    Ledger ledger() {
        return ledger;
    }

    void read(Line next) {
        line = next;
        day = date < 0 ? "" : extras.dates().note(line);
        int kept = extras.kept().size();
        for (int c = 0; c < cells.length; c++) {
            cells[c] = c < kept
                    ? cell(extras.kept().get(c).column())
                    : extras.derived().get(c - kept).apply(line);
        }
        times = count < 0 ? 1 : counts.at(line, count);
        if (result instanceof Result.Criteria wide) {
            for (int column : wide.columns()) {
                cells[cells.length - 1] = header.name(column);
                ledger.begin(line, line.text(judge), cells);
                accept(line.text(column), 1);
            }
        } else {
            ledger.begin(line, line.text(judge), cells);
            result.read(line, this);
        }
    }

    @Override
    public void accept(String verdict, double share) {
        if (Double.isNaN(times) && !verdict.isEmpty()) {
            throw header.sheet()
                    .error(line.number(), "the count under " + header.quoted(count) + " is missing. Add it.")
                    .trying(Role.COUNT.set("none"));
        }
        double own = Double.isNaN(times) ? 1 : share * times;
        int known = ledger.size();
        int row = ledger.add(line, roles.side(line, sides.first()), roles.side(line, sides.second()), verdict, own);
        if (row == known) {
            requireCalculated();
        }
        extras.mirrors().note(line, row, own);
        extras.spares().add(line, row, own, cell);
    }

    private String cell(int column) {
        return column == date ? day : line.text(column);
    }

    /**
     * A name that begins like a formula is written with an apostrophe before it, so the cell is looked at as it stands.
     */
    private void requireCalculated() {
        for (int column : new int[] {sides.first(), sides.second()}) {
            if (line.raw(column).startsWith("=")
                    && FORMULA.matcher(line.raw(column)).matches()) {
                throw header.sheet()
                        .error(
                                line.number(),
                                Words.quote(line.raw(column)) + " is a formula that was never calculated."
                                        + " Open the file in a spreadsheet program and save it again;"
                                        + " or if it is a name, put an apostrophe before it.");
            }
        }
    }
}
