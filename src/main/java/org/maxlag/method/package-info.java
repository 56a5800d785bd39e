/**
 * The scheduling methods. A {@link org.maxlag.method.Method} plans offline, once per project, and its
 * {@link org.maxlag.method.Plan} gives a fresh policy for each run. The built-in ones are reached by name through
 * {@link org.maxlag.method.MethodSpec}.
 */
package org.maxlag.method;
