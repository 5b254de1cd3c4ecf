package dev.pairworth.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.data.Remedy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
    private static final Wording PYTHON = new Wording(Language.PYTHON, "fit", Map.of("/t/d.jsonl", "the frame"), true);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Use --sampler nuts.                       | Use sampler="nuts".
            Try --model judge-thresholds, or less.    | Try model="judge-thresholds", or less.
            --first names 'x', but                    | `first` names 'x', but
            Give --levels names.                      | Give levels="names".
            Give --levels lost,drew,won.              | Give levels="lost,drew,won".
            --first a --no-header --chains 8          | `first` a no_header=True, chains=8
            --first 'my side' --second 'Bob'\\''s'      | first="my side", second="Bob's"
            as in --anchor 'Oak=1500'; not            | as in anchor={"Oak": 1500}; not
            Add --adjust 'relative(length)'.          | Add adjust="relative(length)".
            unless --keep-case is given               | unless keep_case=True is given
            Leave out --from.                         | Leave out `from_`.
            'pairworth next' and 'pairworth check'    | next_pairs() and check()
            The object '--link logit' isn't known     | The object '--link logit' isn't known
            It's odd. Use --link logit, if it's so    | It's odd. Use link="logit", if it's so
            /t/d.jsonl, line 7: 'line 3' is on line 2 | the frame, row 7: 'line 3' is on row 2
            mine.yaml, line 5: no                     | mine.yaml, line 5: no
            as in 'pairworth predict DIR London Paris' | as in predict(fit, "London", "Paris")
            with 'pairworth fit DATA --out DIR'       | with fit(out=...)
            No. 'pairworth read --help' has the flags | No. The help of read() has the arguments
            Ten are shown; --json has all.            | Ten are shown; the result's tables have all.
            --unheard of                              | --unheard of
            """)
    void aMessageIsInPythonsTerms(String message, String expected) {
        assertThat(PYTHON.of(message)).isEqualTo(expected);
    }

    @Test
    void aRemedyShowsThatAPlainWordIsAValue() {
        Wording wording = new Wording(Language.R, "fit", Map.of(), false);
        wording.expect(List.of(new Remedy("--cluster", "prompt", "")));
        assertThat(wording.of("--cluster prompt would; --cluster would; --opt-out; --set price=3,2 on line 2"))
                .isEqualTo("cluster = \"prompt\" would; `cluster` would; opt_out = TRUE;"
                        + " set = list(\"price\" = c(3, 2)) on line 2");
    }

    @Test
    void aTableKeepsItsNames() {
        String table = "Rank  Object\n   1  --link logit\n";
        assertThat(PYTHON.ofPrinted("Try --link logit.\n\n" + table + "See 'pairworth\ncheck'."))
                .isEqualTo("Try link=\"logit\".\n\n" + table + "See check().");
    }
}
