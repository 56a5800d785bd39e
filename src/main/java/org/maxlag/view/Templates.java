package org.maxlag.view;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.maxlag.format.io.OutputFile;

/** FreeMarker templates and other resources that lie beside a class. */
public final class Templates {
    private Templates() {}

    /** Fills a template of the owner's package; its extension chooses the escaping. */
    public static void render(Class<?> owner, String template, Path file, Map<String, Object> model) {
        Configuration configuration = new Configuration(Configuration.VERSION_2_3_34);
        configuration.setClassForTemplateLoading(owner, "");
        configuration.setDefaultEncoding("UTF-8");
        configuration.setNumberFormat("c");
        configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        OutputFile.write(file, writer -> {
            try {
                configuration.getTemplate(template).process(model, writer);
            } catch (TemplateException failure) {
                throw new IllegalStateException(failure);
            }
        });
    }

    static String resource(String name) {
        try {
            return IOUtils.toString(
                    Objects.requireNonNull(Templates.class.getResource(name), name), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
