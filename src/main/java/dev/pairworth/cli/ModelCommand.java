package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pairworth model}. */
@Command(
        name = "model",
        description = "Prints a preset's file, to edit; without a name, lists the presets.",
        footer = {"%nExample:", "  pairworth model tournament > mine.yaml"})
final class ModelCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The preset.")
    @Nullable
    String name;

    @Option(names = "--json", description = "Prints JSON instead of text.")
    boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.print(Pairworth.presetsJson(name == null ? Pairworth.presets() : List.of(name)));
        } else if (name != null) {
            out.print(Pairworth.presetText(name));
        } else {
            for (String preset : Pairworth.presets()) {
                String comment =
                        Pairworth.presetText(preset).lines().findFirst().orElseThrow();
                out.printf("%-18s%s\n", preset, comment.substring(1));
            }
        }
    }
}
