/**
 * The command line: each command parses, calls and prints, and options that commands share are mixins. Its interface
 * is its commands and flags.
 */
@Internal
package org.maxlag.cli;

import org.maxlag.internal.Internal;
