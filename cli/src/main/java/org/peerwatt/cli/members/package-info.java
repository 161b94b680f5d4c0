/** One member's results: found quickly, and shown on a page of its own. */
@NullMarked
package org.peerwatt.cli.members;

import org.jspecify.annotations.NullMarked;
