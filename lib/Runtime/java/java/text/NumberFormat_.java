package java.text;

import java.util.Locale;
import jdk.internal.vm.Faults;

/** The patterns of the locales that DecimalFormatSymbols has. */
final class NumberFormat_ {
    private static final int NUMBERSTYLE = 0, PERCENTSTYLE = 2, INTEGERSTYLE = 4;

    static NumberFormat getInstance(Locale locale, NumberFormat.Style style, int choice) {
        if (choice != NUMBERSTYLE && choice != PERCENTSTYLE && choice != INTEGERSTYLE) {
            Faults.unsupported("locale data");
        }
        DecimalFormat format = new DecimalFormat(
                choice == PERCENTSTYLE ? "#,##0%" : "#,##0.###", DecimalFormatSymbols.getInstance(locale));
        if (choice == INTEGERSTYLE) {
            format.setMaximumFractionDigits(0);
            format.setParseIntegerOnly(true);
        }
        return format;
    }
}
