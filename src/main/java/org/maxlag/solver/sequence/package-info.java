/** Where every resource runs one activity at a time, a schedule is a sequence on each, and moves can be judged without making them. */
@Internal
package org.maxlag.solver.sequence;

import org.maxlag.internal.Internal;
