package dev.pairworth.filter;

/** Ratings that learn from one game after another. They serve one thread. */
interface Ratings {
    /** Takes in the next game, and returns the log probability, or density, with which it was forecast. */
    double learn(int game);

    /** Forecasts a game that is no earlier than those taken in, and changes nothing. */
    Lead forecast(int game);

    /** Takes in the first so many games, and returns their scores. */
    default double[] scores(int end) {
        double[] scores = new double[end];
        for (int g = 0; g < end; g++) {
            scores[g] = learn(g);
        }
        return scores;
    }
}
