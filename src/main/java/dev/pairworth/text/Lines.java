package dev.pairworth.text;

/** Numbers the lines of several files that are read as one: 20,000,000,005 is line 5 of the file with index 2. */
public final class Lines {
    private static final long PER_FILE = 10_000_000_000L;

    private Lines() {}

    public static long of(int file, long line) {
        return file * PER_FILE + line;
    }

    /** The index of a line's file, from 0. */
    public static int file(long number) {
        return (int) (number / PER_FILE);
    }

    /** A data set's name, with the place of a line's file among its files, for where their names are not known. */
    public static String source(String name, long number) {
        return name + (file(number) == 0 ? "" : ", file " + (file(number) + 1));
    }

    /** A line's number within its file. */
    public static long own(long number) {
        return number % PER_FILE;
    }
}
