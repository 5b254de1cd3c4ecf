package dev.pairworth.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Simulated choices among bags of coffee, by people whose coefficients are independent and normal. */
public final class Shoppers {
    /** Of the price, of organic beans, of a light and a medium roast against a dark one, and of buying nothing. */
    public static final List<Double> MEANS = List.of(-0.5, 1.0, -0.5, 0.5, -3.0);

    public static final List<Double> SDS = List.of(0.15, 1.0, 1.0, 0.3, 0.5);

    private static final List<String> ROASTS = List.of("dark", "light", "medium");

    private Shoppers() {}

    /** A set in which nothing was bought has no mark. Each slot after the first adds a bonus to the one before. */
    public static String csv(int people, int sets, int bags, double bonus, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("respondent,task,profile,price,organic,roast,chosen\n");
        for (int person = 1; person <= people; person++) {
            double[] own = new double[MEANS.size()];
            Arrays.setAll(own, k -> MEANS.get(k) + SDS.get(k) * random.nextGaussian());
            for (int set = 1; set <= sets; set++) {
                List<String> rows = new ArrayList<>();
                double best = own[4] + gumbel(random);
                int chosen = -1;
                for (int bag = 0; bag < bags; bag++) {
                    int price = 4 + random.nextInt(6);
                    int organic = random.nextInt(2);
                    int roast = random.nextInt(3);
                    double utility = own[0] * price + own[1] * organic + (roast == 0 ? 0 : own[1 + roast]);
                    utility += bonus * bag + gumbel(random);
                    chosen = utility > best ? bag : chosen;
                    best = Math.max(best, utility);
                    rows.add(person + "," + set + "," + (bag + 1) + "," + price + "," + (organic == 1 ? "yes," : "no,")
                            + ROASTS.get(roast));
                }
                for (int bag = 0; bag < bags; bag++) {
                    text.append(rows.get(bag)).append(bag == chosen ? ",1\n" : ",0\n");
                }
            }
        }
        return text.toString();
    }

    private static double gumbel(Random random) {
        return -StrictMath.log(-StrictMath.log(random.nextDouble()));
    }

    /** Prints data/simulated/coffee.csv. */
    public static void main(String[] args) {
        System.out.print(ofTheGuide());
    }

    public static String ofTheGuide() {
        return csv(100, 8, 3, 0, 1);
    }
}
