package dev.pairworth.io.reading;

/** How much speaks for a reading, the most first. */
enum Support {
    /** The values show it, and a header says which way it runs. Without a rival, it is taken. */
    SURE,
    /** The values show it. */
    STRONG,
    /** The values allow it, and the headers suggest it. */
    LIKELY,
    /** The values allow it. It is offered only if nothing better works, and if it tells the objects apart. */
    POSSIBLE
}
