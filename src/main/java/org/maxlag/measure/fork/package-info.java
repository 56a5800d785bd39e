/** What runs inside a fork, on the class path of any JMH project. It uses nothing but the JDK and JMH. */
@Internal
package org.maxlag.measure.fork;

import org.maxlag.internal.Internal;
