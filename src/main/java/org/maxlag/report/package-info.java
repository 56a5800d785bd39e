/**
 * Views of results and plans: HTML pages that open offline, LaTeX, and text for the terminal. The classes are public
 * only for the command line; they are not part of the library's interface.
 */
package org.maxlag.report;
