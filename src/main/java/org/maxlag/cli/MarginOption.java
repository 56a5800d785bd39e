package org.maxlag.cli;

import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The largest difference that still counts as none. */
final class MarginOption {
    @Option(
            names = "--margin",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "The verdict is 'same' if the interval lies within this, as in 0.05 or 5%% (default: 3%%).")
    double share = 0.03;

    /** Nobody means a margin of 100% or more, so such a number is in percent too. */
    static final class Share implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double number = new ShareText().convert(text);
            double share = number >= 1 && !text.endsWith("%") ? number / 100 : number;
            if (!(share > 0 && share < 1)) {
                throw new CommandLine.TypeConversionException("a margin lies above 0 and below 100%");
            }
            return share;
        }
    }
}
