package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import dev.pairworth.result.Printable;
import dev.pairworth.text.Words;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that prints a result, as text or JSON, and its remarks. */
abstract class Printing implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--json", description = "Prints JSON instead of text.")
    boolean json;

    /** Returns the exit status. */
    int print(Printable result) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? Pairworth.json(result) : Pairworth.text(result));
        out.flush();
        result.remarks().notices().forEach(notice -> tell("note: " + notice));
        result.remarks().warnings().forEach(warning -> tell("warning: " + warning));
        return result.remarks().converged() ? Main.DONE : Main.UNTRUSTED;
    }

    void tell(String line) {
        spec.commandLine().getErr().println(Words.printable(line));
        spec.commandLine().getErr().flush();
    }
}
