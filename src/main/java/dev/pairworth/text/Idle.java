package dev.pairworth.text;

import java.util.List;
import java.util.Optional;

/** The notice for flags that were given and do not apply. */
public final class Idle {
    private Idle() {}

    public static String notice(String flag, String reason) {
        return notice(List.of(flag), reason).orElseThrow();
    }

    /** None if there are no such flags. The reason is a clause. */
    public static Optional<String> notice(List<String> flags, String reason) {
        return flags.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Words.and(flags) + (flags.size() == 1 ? " has" : " have") + " no effect: " + reason + ".");
    }
}
