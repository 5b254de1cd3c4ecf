package dev.pairworth.estimate.order;

import java.util.function.IntToDoubleFunction;

/** Says which events make up a judge's likelihood. */
interface JudgeEvents {
    /** Hears of an event, by its number, and how often it counts. */
    interface Sink {
        void accept(int event, double count);
    }

    /** Lists the events of one judge's orders, under a count for each order. Fewer counts bring no new events. */
    void list(int[] orders, IntToDoubleFunction count, Sink sink);
}
