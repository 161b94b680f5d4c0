/**
 * Repeats the papers' experiments. A {@code Study} measures; the YAML file of its paper's name
 * holds the paper's own figures and the words of its page.
 */
@NullMarked
package org.peerwatt.cli.studies;

import org.jspecify.annotations.NullMarked;
