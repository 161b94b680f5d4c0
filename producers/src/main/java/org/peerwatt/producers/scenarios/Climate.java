package org.peerwatt.producers.scenarios;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.LongStream;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.units.Slot;

/** Makes the weather of one place. Solar noon is at 12:00 standard time. */
final class Climate {
  private static final double YEAR_DAYS = 365.25;
  private static final double AXIAL_TILT = Math.toRadians(23.44);

  /** The day of the year on which the sun crosses the equator northwards. */
  private static final int EQUINOX = 80;

  private final double latitude;
  private final double sunshine;
  private final double meanWind;
  private final Noise fronts;
  private final Noise clouds;
  private final Noise windEast;
  private final Noise windNorth;

  /** Reads the {@code climate} block. */
  Climate(Section keys, Noise noise) {
    latitude = Math.toRadians(keys.number("latitude", 48, -66, 66));
    sunshine = keys.number("sunshine", 0.6, 0, 1);
    meanWind = keys.number("wind_m_per_s", 6.5, 0, 20);
    fronts = noise.fork("fronts");
    clouds = noise.fork("clouds");
    windEast = noise.fork("wind east");
    windNorth = noise.fork("wind north");
  }

  /** Evenly spread moments that stand for a slot, at most half an hour apart. */
  List<Moment> during(Slot slot) {
    long count = (slot.length().toSeconds() + 1799) / 1800;
    Duration halfStep = slot.length().dividedBy(2 * count);
    return LongStream.range(0, count)
        .mapToObj(i -> at(slot, slot.start().plus(halfStep.multipliedBy(2 * i + 1))))
        .toList();
  }

  private Moment at(Slot slot, Instant time) {
    ZonedDateTime local = time.atZone(slot.zone());
    double hours = time.getEpochSecond() / 3600.0;
    double clockHour = local.toLocalTime().toSecondOfDay() / 3600.0;
    double summerTime = slot.zone().getRules().getDaylightSavings(time).toSeconds() / 3600.0;
    double summer =
        StrictMath.sin(2 * Math.PI * (local.getDayOfYear() - EQUINOX) / YEAR_DAYS)
            * (latitude < 0 ? -1 : 1);
    double cover = 0.9 * fronts.drift(hours / 30) + 0.45 * clouds.drift(hours / 2);
    return new Moment(
        slot.index(),
        hours,
        local.toLocalDate().toEpochDay(),
        clockHour,
        local.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0,
        -summer * StrictMath.sin(Math.abs(latitude)),
        sun(AXIAL_TILT * summer, clockHour - summerTime),
        sunshine / (sunshine + (1 - sunshine) * StrictMath.exp(2 * cover)),
        Moment.Wind.at(hours, meanWind, windEast, windNorth));
  }

  /** The beam weakens with the air that it passes through. */
  private Moment.Sun sun(double declination, double solarHour) {
    double angle = Math.toRadians(15 * (solarHour - 12));
    double sinLatitude = StrictMath.sin(Math.abs(latitude));
    double cosLatitude = StrictMath.cos(latitude);
    double polar = StrictMath.sin(declination);
    double meridian = StrictMath.cos(declination) * StrictMath.cos(angle);
    double up = sinLatitude * polar + cosLatitude * meridian;
    return new Moment.Sun(
        up,
        sinLatitude * meridian - cosLatitude * polar,
        StrictMath.cos(declination) * StrictMath.sin(angle),
        up <= 0 ? 0 : 1.353 * StrictMath.pow(0.7, StrictMath.pow(1 / up, 0.678)));
  }
}
