package org.peerwatt.streams.metrics;

import static org.peerwatt.streams.metrics.Meters.MARKET;
import static org.peerwatt.streams.metrics.Meters.units;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.PacketScheduleRecord;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.results.Stage;

/** The latest clearing of each stage. An old slot that is cleared again moves nothing here. */
final class ClearingMetrics {
  private final Meters meters;
  private final Map<String, StatusRecord> statuses = new HashMap<>();

  ClearingMetrics(Meters meters) {
    this.meters = meters;
  }

  void status(StatusRecord status) {
    statuses.put(status.getMarket(), status);
  }

  @Nullable StatusRecord statusOf(String market) {
    return statuses.get(market);
  }

  void price(PriceRecord price, Instant writtenAt) {
    if (price.getRevision() > 0) {
      return;
    }
    String market = price.getMarket();
    if (price.getStage().equals(Stage.CLOSING.label())) {
      // The tariff's gauges already show a later slot.
      price(market, "closing", price.getSellPriceMicrosPerKwh());
    } else {
      price(market, "local", price.getSellPriceMicrosPerKwh());
      price(market, "import", price.getImportPriceMicrosPerKwh());
      price(market, "export", price.getExportPriceMicrosPerKwh());
      price
          .getFigures()
          .forEach(
              (figure, value) ->
                  meters.set("clearing.figure", value, MARKET, market, "figure", figure));
    }
    StatusRecord status = statuses.get(market);
    if (status != null && status.getClock().equals("wall")) {
      boolean forward = price.getStage().equals(Stage.FORWARD.label());
      Instant due =
          forward || status.getBasis().equals("forecast") ? price.getStart() : price.getEnd();
      meters.set(
          forward ? "instruction.delay.seconds" : "slot.delay.seconds",
          Duration.between(due, writtenAt).toMillis() / 1000.0,
          MARKET,
          market);
    }
  }

  void packets(PacketScheduleRecord part) {
    if (part.getRevision() == 0) {
      meters.add("packets", part.getPackets().size(), MARKET, part.getMarket());
    }
  }

  private void price(String market, String kind, @Nullable Long micros) {
    meters.set(
        "price.per.kwh", micros == null ? Double.NaN : units(micros), MARKET, market, "kind", kind);
  }
}
