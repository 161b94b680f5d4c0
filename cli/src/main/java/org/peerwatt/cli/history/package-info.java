/**
 * Reads a market's past: its definitions, a period's results, and the journal from its checkpoint.
 */
@NullMarked
package org.peerwatt.cli.history;

import org.jspecify.annotations.NullMarked;
