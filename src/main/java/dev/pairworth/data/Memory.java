package dev.pairworth.data;

import dev.pairworth.text.Words;

/** Refuses at once what could only run out of memory later. */
@Internal
public final class Memory {

    private Memory() {}

    /** Throws if the bytes needed exceed the heap; the remedy is a clause that says how to need fewer. */
    public static void require(double bytes, String what, String remedy) {
        double available = (double) Runtime.getRuntime().maxMemory();
        if (bytes > available) {
            throw new InputException(what + " needs about " + megabytes(bytes) + " of memory, and Java may use "
                    + megabytes(available) + ". Either " + remedy + ", or " + Words.MORE_MEMORY + ".");
        }
    }

    private static String megabytes(double bytes) {
        return Words.number(Math.ceil(bytes / (1 << 20))) + " MB";
    }
}
