package org.peerwatt.producers.gateway.devices;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.peerwatt.market.settings.Section;

/** The devices that a gateway file can name. */
public final class Devices {
  private static final Map<String, Function<Section, Device>> BY_NAME =
      new TreeMap<>(Map.of("evcc", Evcc::from, "victron", Victron::from));

  private Devices() {}

  /** Reads the name and the device's own keys from a {@code device} block. */
  public static Device from(Section keys) {
    return keys.get("name", "victron").choice(BY_NAME).apply(keys);
  }
}
