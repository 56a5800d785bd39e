/**
 * A user's own project: a saved plan, its forecast, and live dispatch over JSON lines. The classes are public only for
 * the command line and the reports; they are not part of the library's interface.
 */
package org.maxlag.live;
