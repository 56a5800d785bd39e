package org.maxlag;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** {@code -Dcases=N} gives every property, and each loop over seeds that asks here, N times its usual cases. */
public final class Cases implements AroundPropertyHook {
    private static final int FACTOR = Integer.parseInt(System.getProperty("cases", "1"));

    public static int scaled(int usual) {
        return Math.multiplyExact(usual, FACTOR);
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        PropertyAttributes attributes = context.attributes();
        attributes.tries().map(Cases::scaled).ifPresent(attributes::setTries);
        return property.execute();
    }
}
