package dev.pairworth.testing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pairworth.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the command line. */
public record Run(int status, String out, String err) {
    /** One short chain, for tests of wording. */
    public static final String BRIEF = " --chains 1 --warmup 50 --draws 50";

    private static final Map<String, Run> SHARED = new ConcurrentHashMap<>();
    private static final Pattern REMARK = Pattern.compile("(?m)^(note|warning): .*(\n  .*)*");

    /** Runs a command; the first argument is split at spaces, and the others are taken whole. */
    public static Run of(String words, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Arrays.stream(words.split(" ")), Arrays.stream(more).map(Object::toString))
                .toArray(String[]::new);
        return new Run(Main.run(new PrintWriter(out), new PrintWriter(err), args), out.toString(), err.toString());
    }

    /** Each note and warning is one line here, however it was wrapped. */
    public Run {
        err = REMARK.matcher(err)
                .replaceAll(match -> Matcher.quoteReplacement(match.group().replace("\n  ", " ")));
    }

    /** The one run of a command, for all the tests that only read what it gives. */
    public static Run shared(String words) {
        return SHARED.computeIfAbsent(words, Run::of);
    }

    /** The output with line breaks and runs of spaces made single spaces. */
    public String prose() {
        return out.replaceAll("\\s+", " ");
    }

    /** The output's JSON values by their paths, such as "/ranking/0/object". */
    public Map<String, String> json() {
        Map<String, String> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(out)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }
}
