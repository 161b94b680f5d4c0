/** What the words in meter and price files mean. */
@NullMarked
package org.peerwatt.producers.vocabulary;

import org.jspecify.annotations.NullMarked;
