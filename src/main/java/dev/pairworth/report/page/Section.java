package dev.pairworth.report.page;

import dev.pairworth.text.Part;
import dev.pairworth.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A titled stretch of a page. */
record Section(String id, String title, List<Part> parts) {
    Section(String id, String title) {
        this(id, title, new ArrayList<>());
    }

    Section say(String text) {
        return add(new Part.Text(text));
    }

    Section add(Part part) {
        parts.add(part);
        return this;
    }

    /** A table that the reader can sort and search. */
    record Browsable(TextTable table) implements Part {}

    /** Parts by category, of which the reader sees those of one at a time. The first are the overall ones. */
    record Switch(Map<String, List<Part>> cases) implements Part {}

    /** Menus for the chances of any two objects, which the page's script makes from this JSON. */
    record Picker(String json) implements Part {}

    /** What shows only when the reader opens it. */
    record Folded(String summary, Part part) implements Part {}

    /** Text that keeps its layout. */
    record Verbatim(String text) implements Part {}

    /** A node of a graph, above those that it depends on. */
    record Branch(String name, String meaning, List<Branch> parents) implements Part {}
}
