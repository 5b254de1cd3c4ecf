package dev.pairworth.text;

/** The limits on generated designs, and the wording of refusals for size. */
public final class Sizes {
    public static final long MOST_SIMULATED = 50_000_000;
    public static final long MOST_PLANNED = 1_000_000;

    private Sizes() {}

    /** The remedy is a clause that says how to need fewer bytes. */
    public static String beyondMemory(double bytes, String what, String remedy) {
        return what + " needs about " + megabytes(bytes) + " of memory, and Java may use " + megabytes(heap())
                + ". Either " + remedy + ", or " + Words.MORE_MEMORY + ".";
    }

    /** The bytes that Java may use. */
    public static double heap() {
        return (double) Runtime.getRuntime().maxMemory();
    }

    private static String megabytes(double bytes) {
        return Words.number(Math.ceil(bytes / (1 << 20))) + " MB";
    }
}
