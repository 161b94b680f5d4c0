/** Cars' chargers behind evcc, taken over for a session and handed back. */
@NullMarked
package org.peerwatt.producers.gateway.chargers;

import org.jspecify.annotations.NullMarked;
