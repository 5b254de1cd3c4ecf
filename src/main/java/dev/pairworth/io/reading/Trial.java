package dev.pairworth.io.reading;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Rival;
import java.util.List;

/** What came of reading a file with some options. */
sealed interface Trial {
    /** A trial that read the file. The data's reading has the flags that pin it. */
    record Read(Comparisons data, Header header, List<Rival> rivals) implements Trial {}

    /** How far a reading got before it was refused. */
    enum Stage {
        /** No layout knew the sheet. */
        UNKNOWN,
        /** One did, but left something open. */
        HEADER,
        /** The layout was clear, and the fault lies elsewhere, as a rule in a row. */
        ROWS
    }

    record Refused(InputException cause, Stage stage, Header header) implements Trial {}
}
