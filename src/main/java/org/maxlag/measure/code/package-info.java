/** What the JIT compiler made of a program, from its log: inlining, deoptimisation and machine code. */
@Internal
package org.maxlag.measure.code;

import org.maxlag.internal.Internal;
