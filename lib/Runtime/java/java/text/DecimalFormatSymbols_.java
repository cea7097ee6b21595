package java.text;

import java.util.Locale;
import jdk.internal.vm.Faults;

/** An executable has the symbols of the root locale, and of English as in the US. */
final class DecimalFormatSymbols_ {
    private Locale locale;
    private char zeroDigit, groupingSeparator, decimalSeparator, perMill, percent, digit,
            patternSeparator, minusSign, exponential, monetarySeparator, monetaryGroupingSeparator;
    private String infinity, NaN, exponentialSeparator, percentText, perMillText, minusSignText;

    static DecimalFormatSymbols getInstance(Locale locale) {
        return new DecimalFormatSymbols(locale);
    }

    void initialize(Locale wanted) {
        if (!wanted.equals(Locale.ROOT) && !wanted.equals(Locale.ENGLISH) && !wanted.equals(Locale.US)) {
            Faults.unsupported("locale data");
        }
        locale = wanted;
        zeroDigit = '0';
        digit = '#';
        patternSeparator = ';';
        groupingSeparator = monetaryGroupingSeparator = ',';
        decimalSeparator = monetarySeparator = '.';
        percentText = String.valueOf(percent = '%');
        perMillText = String.valueOf(perMill = '\u2030');
        minusSignText = String.valueOf(minusSign = '-');
        exponentialSeparator = String.valueOf(exponential = 'E');
        infinity = "\u221e";
        NaN = "NaN";
    }
}
