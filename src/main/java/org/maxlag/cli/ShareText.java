package org.maxlag.cli;

import org.maxlag.format.io.Numbers;
import picocli.CommandLine.ITypeConverter;

/** Reads a share, as a fraction or in percent. */
final class ShareText implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        double number = Numbers.decimal(text.replaceFirst("%$", ""));
        return text.endsWith("%") ? number / 100 : number;
    }
}
