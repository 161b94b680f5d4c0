package org.peerwatt.producers.scenarios;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * One load or generator of one participant.
 *
 * @param dailyKwh the mean that its profile is scaled to, or null if the profile is in kilowatts
 * @param flexibleShare the part of a load that may wait, or null if the scenario does not say
 */
record Device(
    boolean generates, Profile profile, @Nullable Double dailyKwh, @Nullable Double flexibleShare) {
  private static final double MAX_KW = 1e6;

  /** The values of a device's {@code kind} key. */
  enum Kind {
    HOUSEHOLD,
    RESIDENTIAL,
    COMMERCIAL,
    HOURLY,
    RANDOM,
    SOLAR,
    WIND
  }

  /** Reads an entry under {@code load} or {@code generation}, and draws its size. */
  static Device from(Section keys, boolean generates, Noise noise) {
    Kind kind = keys.get("kind", generates ? "solar" : "household").choice(Kind.class);
    Profile shape =
        switch (kind) {
          case HOUSEHOLD -> Loads.household(noise);
          case RESIDENTIAL -> Loads.residential(noise);
          case COMMERCIAL -> Loads.commercial(noise);
          case HOURLY -> Loads.hourly(keys, noise);
          case RANDOM -> random(keys, noise);
          case SOLAR -> Renewables.solar(westDegrees(keys, noise), noise);
          case WIND -> Renewables.wind(keys.number("own_wind", 0, 0, 1), noise);
        };
    Double flexible =
        generates
            ? null
            : keys.find("flexible").map(share -> draw(share, 0, 1, noise, "share")).orElse(null);
    if (kind == Kind.RANDOM) {
      return new Device(generates, shape, null, flexible);
    }
    if ((kind == Kind.SOLAR || kind == Kind.WIND) && keys.find("daily_kwh").isEmpty()) {
      double ratedKw = draw(keys.get("rated_kw", "5"), 0, MAX_KW, noise, "size");
      return new Device(generates, moment -> ratedKw * shape.at(moment), null, flexible);
    }
    double dailyKwh = draw(keys.get("daily_kwh", "10"), 0, MAX_KW, noise, "size");
    return new Device(generates, shape, dailyKwh, flexible);
  }

  /** The profile's mean over some moments. */
  double mean(List<Moment> moments) {
    double sum = 0;
    for (Moment moment : moments) {
      sum += profile.at(moment);
    }
    return sum / moments.size();
  }

  private static Profile random(Section keys, Noise noise) {
    Distribution kw = Distribution.from(keys.get("kw", "{from: 1, to: 5}"), 0, MAX_KW);
    return moment -> kw.draw(noise, moment.slot());
  }

  private static double westDegrees(Section keys, Noise noise) {
    return keys.find("west_degrees").map(turn -> draw(turn, -180, 180, noise, "turn")).orElse(0.0);
  }

  private static double draw(Value value, double min, double max, Noise noise, String purpose) {
    return Distribution.from(value, min, max).draw(noise.fork(purpose), 0);
  }
}
