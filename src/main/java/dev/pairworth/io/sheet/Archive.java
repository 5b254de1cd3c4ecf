package dev.pairworth.io.sheet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a workbook's parts show before any cell is read: their true sizes, their dialect, and the state of formulas. */
final class Archive {
    private static final Pattern RECALCULATE = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");
    /** The end of a formula, and a stored result other than zero. */
    private static final Pattern RESULT = Pattern.compile("</(?:\\w+:)?f>\\s*+<(?:\\w+:)?v>(?!0?<)");

    private boolean needsCopy;
    private boolean recalculate;
    private boolean hasResults;
    private long size;

    private Archive() {}

    /** Sizes in a zip's directory may be false, so they are measured. */
    static Archive survey(Input input) throws IOException {
        Archive archive = new Archive();
        try (ZipFile zip = new ZipFile(input.file().toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i)xl/workbook[^/]*\\.xml"))) {
                throw input.error(
                        0,
                        zip.getEntry("content.xml") != null
                                ? "this is an OpenDocument file, which Pairworth does not read. Save it as xlsx or CSV."
                                : zip.getEntry("xl/workbook.bin") != null
                                        ? "this is a binary xlsb workbook, which Pairworth does not read."
                                                + " Save it as xlsx or CSV."
                                        : "this is a zip archive but not an xlsx workbook."
                                                + " Unpack it, or save it as xlsx or CSV.");
            }
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
                    if (entry.getSize() > Limits.UNPACKED_WORKBOOK_BYTES || !archive.scan(in)) {
                        throw input.tooLarge(Limits.UNPACKED_WORKBOOK_BYTES);
                    }
                }
            }
        } catch (IllegalArgumentException e) {
            throw Workbook.damaged(input);
        }
        return archive;
    }

    /** Returns whether the workbook is still within the limit. */
    private boolean scan(InputStream in) throws IOException {
        for (String xml = TransitionalCopy.next(in); !xml.isEmpty(); xml = TransitionalCopy.next(in)) {
            size += xml.length();
            if (size > Limits.UNPACKED_WORKBOOK_BYTES) {
                return false;
            }
            needsCopy = needsCopy || TransitionalCopy.changes(xml);
            recalculate = recalculate
                    || (xml.contains("fullCalcOnLoad")
                            && RECALCULATE.matcher(xml).find());
            hasResults =
                    hasResults || (xml.contains("f>") && RESULT.matcher(xml).find());
        }
        return true;
    }

    boolean needsCopy() {
        return needsCopy;
    }

    /** A program that cannot calculate stores zero for every formula, and asks that all be calculated on loading. */
    boolean isUncalculated() {
        return recalculate && !hasResults;
    }
}
