/**
 * Arc lists, components, shortest paths, step profiles, queues, and lists that can be undone, on primitive arrays.
 */
@Internal
package org.maxlag.graph;

import org.maxlag.internal.Internal;
