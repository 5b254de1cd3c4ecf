package dev.pairworth.report.json;

import static dev.pairworth.json.Codec.INTEGER;
import static dev.pairworth.json.Codec.NUMBER;
import static dev.pairworth.json.Codec.TEXT;
import static dev.pairworth.json.Codec.TRUTH;

import dev.pairworth.data.Remedy;
import dev.pairworth.json.Codec;
import dev.pairworth.json.JsonValue;
import dev.pairworth.json.ObjectCodec;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Standing;
import java.util.List;
import java.util.function.Function;

/** The codecs of what several kinds of result hold. */
public final class ResultCodecs {
    private static final ObjectCodec<Remedy> REMEDY = json -> new Remedy(
            json.field("flag", TEXT, Remedy::flag),
            json.field("value", TEXT, Remedy::value),
            json.field("option", TEXT, Remedy::option));

    /** A list of remedies, which folders of format 1 lack. */
    public static final Codec<List<Remedy>> REMEDIES = REMEDY.list().orElse(List.of());

    public static final ObjectCodec<Remarks> REMARKS = json -> {
        boolean converged = json.field("converged", TRUTH, Remarks::converged);
        return new Remarks(
                json.field("notices", TEXT.list(), Remarks::notices),
                json.field("warnings", TEXT.list(), Remarks::warnings),
                converged,
                json.field("remedies", REMEDIES, Remarks::remedies));
    };

    private ResultCodecs() {}

    /** A value under a name, and the ends of its interval under longer names. */
    public static ObjectCodec<Estimate> estimate(String name) {
        return json -> new Estimate(
                json.field(name, NUMBER, Estimate::value),
                json.field(name + "_lower", NUMBER, Estimate::lower),
                json.field(name + "_upper", NUMBER, Estimate::upper));
    }

    /** A standing with its worth's estimate alone. The function finds the whole worth in reading. */
    static ObjectCodec<Standing> standing(Function<JsonValue, Parameter> worths) {
        return json -> {
            String object = json.field("object", TEXT, Standing::object);
            int rank = json.field("rank", INTEGER, Standing::rank);
            json.derived("worth", standing -> standing.worth().estimate());
            return new Standing(
                    object,
                    rank,
                    json.implied(Standing::worth, worths),
                    json.field("rank_lower", INTEGER, Standing::rankLower),
                    json.field("rank_upper", INTEGER, Standing::rankUpper),
                    json.field("p_best", NUMBER, Standing::pBest),
                    json.field("group", INTEGER, Standing::group));
        };
    }

    /** A standing with its worth's estimate and interval. */
    public static ObjectCodec<Standing> withInterval(Function<JsonValue, Parameter> worths) {
        return json -> {
            Standing standing = json.inline(standing(worths), same -> same);
            json.derived("lower", each -> each.worth().lower());
            json.derived("upper", each -> each.worth().upper());
            return standing;
        };
    }

    /** The worth as far as a standing's own fields give it, where no list of parameters has it. */
    public static Parameter ownWorth(JsonValue standing) {
        return Parameter.estimated(
                ParameterNames.worth(standing.get("object").text()),
                standing.get("worth").number(),
                standing.get("sd").number(),
                standing.get("lower").number(),
                standing.get("upper").number(),
                Double.NaN);
    }
}
