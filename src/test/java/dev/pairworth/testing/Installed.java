package dev.pairworth.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

/** Programs that some tests need and a machine may lack. */
public final class Installed {
    private Installed() {}

    /** Without the program, fails where the variable CI is set, and elsewhere skips the test and says so. */
    public static void require(boolean present, String what) {
        if (present) {
            return;
        }
        String missing = what + " is not installed";
        if (System.getenv("CI") != null) {
            fail(missing + ", and no test may be skipped where CI is set. Install it, or unset CI.");
        }
        System.err.println("SKIPPED: a test, because " + missing + ".");
        abort(missing);
    }
}
