/** What a member runs at home: it meters the site, and steers the battery as instructed. */
@NullMarked
package org.peerwatt.producers.gateway;

import org.jspecify.annotations.NullMarked;
