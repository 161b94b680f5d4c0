package org.peerwatt.producers.meters;

import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.producers.input.Channel;

/** What a participant's channels, taken together, mean for its readings. */
record Wiring(Set<Channel> has) {
  /** Whether it is metered where it meets the grid. Use beside export alone can only be import. */
  boolean atConnection() {
    return has.contains(Channel.IMPORT)
        ? has.contains(Channel.EXPORT) || !has.contains(Channel.LOAD)
        : has.contains(Channel.LOAD)
            && has.contains(Channel.EXPORT)
            && !has.contains(Channel.GENERATION);
  }

  /** Whether its battery is measured at all. */
  boolean hasBattery() {
    return has.stream().anyMatch(Channel::ofBattery);
  }

  /** Whether a slot counts as measured for the time that a channel covers. */
  boolean covers(Channel channel) {
    Channel main =
        Stream.of(
                atConnection() ? Channel.IMPORT : Channel.LOAD,
                Channel.LOAD,
                Channel.IMPORT,
                Channel.GENERATION,
                Channel.EXPORT)
            .filter(has::contains)
            .findFirst()
            .orElse(Channel.LOAD);
    return channel == main;
  }

  /** The quantity that a channel gives, or null if others already say it or it is no flow. */
  @Nullable Quantity quantity(Channel channel) {
    return switch (channel) {
      case LOAD ->
          atConnection() && !has.contains(Channel.IMPORT) ? Quantity.IMPORT : Quantity.LOAD;
      case GENERATION -> Quantity.GENERATION;
      case IMPORT -> atConnection() ? Quantity.IMPORT : null;
      case EXPORT -> atConnection() || !has.contains(Channel.LOAD) ? Quantity.EXPORT : null;
      case CHARGE -> Quantity.CHARGE;
      case DISCHARGE -> Quantity.DISCHARGE;
      default -> null;
    };
  }

  /** Where the draw of an idle generator goes; null if the connection's meter has counted it. */
  @Nullable Quantity standby() {
    if (has.contains(Channel.EXPORT) && (atConnection() || !has.contains(Channel.LOAD))) {
      return null;
    }
    return atConnection() ? Quantity.IMPORT : Quantity.LOAD;
  }
}
