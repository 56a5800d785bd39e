package org.maxlag;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** The compiled classes of the product, without the tests and what JMH generates. */
public final class Product {
    public static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("jmh_generated"))
            .importPackages("org.maxlag");

    private Product() {}
}
