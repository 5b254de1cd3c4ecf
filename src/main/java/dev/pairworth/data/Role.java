package dev.pairworth.data;

import dev.pairworth.text.Words;

/** What a column of a file may stand for. */
public enum Role {
    FIRST,
    SECOND,
    OUTCOME,
    WINNER,
    LOSER,
    FIRST_SCORE,
    SECOND_SCORE,
    FIRST_WINS,
    SECOND_WINS,
    TIE_COUNT,
    JUDGE,
    COUNT,
    DATE,
    AT_HOME,
    NEUTRAL,
    /** What the rows of one race, ranking or choice share. It may be several columns, as "respondent+task". */
    EVENT,
    /** The object that a row of a race, a ranking or a choice is about. */
    ALTERNATIVE,
    /** The pick of the worst; in pairs, a verdict that names the side that lost. */
    WORST;

    /** The flag that names this column on the command line. */
    @Internal
    public String flag() {
        return "--" + Words.keyword(this);
    }

    /** Naming this column, or with "none" ignoring it. The value is empty where the column is the user's to choose. */
    @Internal
    public Remedy set(String column) {
        return new Remedy(flag(), column, "ReadOptions.withColumn(Role." + name() + ")");
    }
}
