/**
 * Deletes old journal records and results, once an audit has passed and a checkpoint stands for
 * them.
 */
@NullMarked
package org.peerwatt.cli.retention;

import org.jspecify.annotations.NullMarked;
