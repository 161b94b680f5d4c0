/** Tells which encoding a text has, and decodes it without hiding a byte that does not fit. */
@NullMarked
package org.peerwatt.producers.encodings;

import org.jspecify.annotations.NullMarked;
