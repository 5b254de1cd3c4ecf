package dev.pairworth.data;

import dev.pairworth.text.Sizes;

/** Refuses at once what could only run out of memory later. */
@Internal
public final class Memory {

    private Memory() {}

    /** Throws if the bytes needed exceed the heap; the remedy is a clause that says how to need fewer. */
    public static void require(double bytes, String what, String remedy, Remedy... options) {
        if (bytes > Sizes.heap()) {
            throw new InputException(
                    Message.of(Sizes.beyondMemory(bytes, what, remedy)).recommending(options));
        }
    }
}
