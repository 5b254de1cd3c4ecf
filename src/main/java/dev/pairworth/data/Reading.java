package dev.pairworth.data;

import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where comparisons came from, and how they were understood.
 *
 * @param source the file's name
 * @param sha256 the hash of the file's bytes; empty for comparisons that came from no file
 * @param layout a sentence on which columns were taken for what
 * @param skipped how many comparisons were left out, by reason
 * @param notices what else the reader did that the user should know
 * @param warnings what seems wrong with the file
 * @param remedies the options that the notices and warnings recommend setting
 * @param winnerFirst whether the file lists winners first, so that the order of the sides tells nothing
 * @param otherColumns the names of columns that were not kept
 * @param seconds how long reading took
 * @param flags the options that pin this reading; for one that a refusal offers, those to add. A saved fit keeps none
 * @param firstRow a sentence on what the first row with a winner means; empty if there is none
 * @param shape what later steps need to know of the layout
 */
public record Reading(
        String source,
        String sha256,
        String layout,
        Map<String, Double> skipped,
        List<String> notices,
        List<String> warnings,
        List<Remedy> remedies,
        boolean winnerFirst,
        List<String> otherColumns,
        double seconds,
        List<Remedy> flags,
        String firstRow,
        @Internal Shape shape)
        implements Serializable {
    /**
     * What later steps need to know of the file's layout.
     *
     * @param judgeColumn the header above the judges, or an empty text
     * @param wide whether the file has a column for each criterion
     */
    @Internal
    public record Shape(String judgeColumn, boolean wide) implements Serializable {
        public static final Shape PLAIN = new Shape("", false);
    }

    /** The covariates that a wide file's comparisons get: the column of the verdict, and its line. */
    @Internal
    public static final String CRITERION = "criterion";

    @Internal
    public static final String ROW = "row";

    @Internal
    public Reading {
        skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
        notices = List.copyOf(notices);
        warnings = List.copyOf(warnings);
        remedies = List.copyOf(remedies);
        otherColumns = List.copyOf(otherColumns);
        flags = List.copyOf(flags);
    }

    @Internal
    public Reading(
            String source,
            String sha256,
            String layout,
            Map<String, Double> skipped,
            List<String> notices,
            List<String> warnings,
            List<Remedy> remedies,
            boolean winnerFirst,
            List<String> otherColumns,
            double seconds) {
        this(
                source,
                sha256,
                layout,
                skipped,
                notices,
                warnings,
                remedies,
                winnerFirst,
                otherColumns,
                seconds,
                List.of(),
                "",
                Shape.PLAIN);
    }

    /** A copy with other flags, and with further notices and their remedies. */
    @Internal
    public Reading with(List<Remedy> otherFlags, List<String> moreNotices, List<Remedy> moreRemedies) {
        return new Reading(
                source,
                sha256,
                layout,
                skipped,
                Stream.concat(moreNotices.stream(), notices.stream()).toList(),
                warnings,
                Stream.concat(remedies.stream(), moreRemedies.stream())
                        .distinct()
                        .toList(),
                winnerFirst,
                otherColumns,
                seconds,
                otherFlags,
                firstRow,
                shape);
    }

    /** A copy whose source goes by another name. */
    @Internal
    public Reading from(String name) {
        return new Reading(
                name,
                sha256,
                layout,
                skipped,
                notices,
                warnings,
                remedies,
                winnerFirst,
                otherColumns,
                seconds,
                flags,
                firstRow,
                shape);
    }

    static Reading of(String source) {
        return new Reading(source, "", "", Map.of(), List.of(), List.of(), List.of(), false, List.of(), 0);
    }

    /** Whether the file has a column for each criterion. */
    @Internal
    public boolean isWide() {
        return shape.wide;
    }

    boolean hasJudgesIn(String column) {
        return !shape.judgeColumn.isEmpty() && Texts.fold(shape.judgeColumn).equals(Texts.fold(column));
    }

    /** How many comparisons were left out, for whatever reason. */
    public double skippedInAll() {
        return skipped.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** A sentence on what was skipped, or nothing. */
    @Internal
    public String skippedInWords() {
        List<String> reasons = skipped.entrySet().stream()
                .map(entry -> Words.number(entry.getValue()) + " " + entry.getKey())
                .toList();
        return reasons.isEmpty() ? "" : "Skipped: " + Words.and(reasons) + ".";
    }

    Reading withWinnersFirst() {
        return new Reading(
                source,
                sha256,
                layout,
                skipped,
                notices,
                warnings,
                remedies,
                true,
                otherColumns,
                seconds,
                flags,
                firstRow,
                shape);
    }

    Reading skipping(String reason, double count) {
        Map<String, Double> more = new LinkedHashMap<>(skipped);
        more.merge(reason, count, Double::sum);
        return new Reading(
                source,
                sha256,
                layout,
                more,
                notices,
                warnings,
                remedies,
                winnerFirst,
                otherColumns,
                seconds,
                flags,
                firstRow,
                shape);
    }
}
