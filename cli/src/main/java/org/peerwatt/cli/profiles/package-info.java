/** Draws what {@code inspect} has read, so that a wrong channel or a shifted hour shows. */
@NullMarked
package org.peerwatt.cli.profiles;

import org.jspecify.annotations.NullMarked;
