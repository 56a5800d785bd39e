/** The command line: each command parses, calls and prints. Its interface is its flags; only {@code Main} is public. */
package org.maxlag.cli;
