package dev.pairworth.text;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The currency signs and units that people write beside numbers. Other letters may be part of a code, as in 2B. */
public final class UnitSigns {
    private static final String CURRENCY = "(?:US|AU|NZ|HK|CA|[ACRS])?\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD"
            + "|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|RSD|RUB|ZAR|kr\\.?|zł|Kč|Rs\\.?";
    private static final String UNIT = "%|‰|°[CF]?|[mµμk]?g|lbs?|oz|[nµμmck]?m[²³23]?|mi|miles|ft|in|[mcd]?l"
            + "|m?L|[mµμ]?s|secs?|mins?|h|hrs?|hours?|days?|weeks?|months?|yrs?|years?"
            + "|[kKMGT]i?B|[kM]?bps|[kMG]?Hz|dB|px|dpi|fps|k?Wh?|m?V|mAh|k?cal|kJ|mph|km/h|m/s|ppm|pts?|hp";
    private static final Pattern SIGNED = Pattern.compile(
            "(?<sign>[-+−(])? ?(?<before>" + CURRENCY + ")? ?(?<number>[-+−]?[.,]?\\d(?:[\\d.,'’ ]*\\d)?) ?(?<after>"
                    + CURRENCY + "|" + UNIT + ")?(?<close>\\))?");

    /** A numeral with its sign, and the unit that stood beside it. */
    public record Amount(String numeral, String unit) {}

    private UnitSigns() {}

    /** None unless the text is a numeral with one currency or unit. Accountants put a negative amount in brackets. */
    public static Optional<Amount> split(String text) {
        Matcher parts = SIGNED.matcher(text);
        if (text.length() > 40
                || !parts.matches()
                || (parts.group("before") == null) == (parts.group("after") == null)
                || "(".equals(parts.group("sign")) != (parts.group("close") != null)) {
            return Optional.empty();
        }
        String sign = parts.group("sign") == null || parts.group("sign").equals("+") ? "" : "-";
        String unit = Objects.requireNonNullElse(parts.group("before"), parts.group("after"));
        return Optional.of(new Amount(
                sign + parts.group("number"), unit.length() > 2 ? unit.replaceFirst("(?<![pP])s$", "") : unit));
    }

    /** The text without its currency or unit, if it is such an amount. */
    public static String strip(String text) {
        return split(text).map(Amount::numeral).orElse(text);
    }
}
