package org.peerwatt.cli.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.MatchRecord;
import org.peerwatt.avro.PacketRecord;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Writes the files of trades, prices and packets, each clearing at its latest revision. */
final class ClearingFiles {
  private final SettledRecords records;
  private final Path folder;
  private final boolean staged;

  /** Of the slots that were cleared again. Fixed first, so that all three files agree. */
  private final Map<Instant, PriceRecord> revised = new HashMap<>();

  private ClearingFiles(SettledRecords records, Path folder) {
    this.records = records;
    this.folder = folder;
    staged = records.controlled();
  }

  static void write(SettledRecords records, Path folder) {
    ClearingFiles files = new ClearingFiles(records, folder);
    records.scan(
        Topics.PRICES,
        price -> {
          if (price.getRevision() > 0) {
            files.revised.put(price.getStart(), price);
          }
        });
    files.trades();
    files.prices();
    files.packets();
  }

  private void trades() {
    String header = "start,seller,buyer,sent_kwh,received_kwh,buyer_pays,seller_gets";
    try (CsvFile csv =
        new CsvFile(folder.resolve("trades.csv"), staged ? header + ",stage" : header)) {
      inSlotOrder(
          Topics.MATCHES,
          part -> {
            for (MatchRecord match : part.getMatches()) {
              Object[] cells = {
                records.start(part.getStart()),
                match.getSeller(),
                match.getBuyer(),
                Energy.kwh(match.getSentWh()),
                Energy.kwh(match.getReceivedWh()),
                Money.decimal(match.getBuyerPaysMicros()),
                Money.decimal(match.getSellerGetsMicros()),
                part.getStage()
              };
              csv.row(staged ? cells : Arrays.copyOf(cells, cells.length - 1));
            }
          });
    }
  }

  private void prices() {
    try (CsvFile csv =
        new CsvFile(
            folder.resolve("prices.csv"),
            "start,price,volume_kwh,buy_price,import_price,export_price")) {
      Map<Instant, PriceRecord> forward = new HashMap<>();
      records.scan(
          Topics.PRICES,
          first -> {
            if (first.getStage().equals(Stage.FORWARD.label())) {
              forward.put(first.getStart(), first);
            } else if (first.getRevision() == 0) {
              PriceRecord price = revised.getOrDefault(first.getStart(), first);
              List<PriceRecord> stages =
                  Stream.concat(
                          Stream.ofNullable(forward.remove(first.getStart())), Stream.of(price))
                      .toList();
              csv.row(
                  records.start(price.getStart()),
                  mean(stages, PriceRecord::getSellPriceMicrosPerKwh),
                  Energy.kwh(stages.stream().mapToLong(PriceRecord::getVolumeWh).sum()),
                  mean(stages, PriceRecord::getBuyPriceMicrosPerKwh),
                  Money.decimal(price.getImportPriceMicrosPerKwh()),
                  Money.decimal(price.getExportPriceMicrosPerKwh()));
            }
          });
    }
  }

  /** One price for all of a slot's stages, weighted by their volumes; null if nothing traded. */
  private static @Nullable BigDecimal mean(
      List<PriceRecord> stages, Function<PriceRecord, @Nullable Long> price) {
    BigDecimal sum = BigDecimal.ZERO;
    long wh = 0;
    for (PriceRecord stage : stages) {
      Long micros = price.apply(stage);
      if (micros != null) {
        long weight = Math.max(1, stage.getVolumeWh());
        sum = sum.add(Money.decimal(micros).multiply(BigDecimal.valueOf(weight)));
        wh += weight;
      }
    }
    return wh == 0 ? null : sum.divide(BigDecimal.valueOf(wh), RoundingMode.HALF_UP);
  }

  private void packets() {
    if (!records.status().getRouter()) {
      Folders.write(folder.resolve("packets.csv"), null);
      return;
    }
    try (CsvFile csv =
        new CsvFile(
            folder.resolve("packets.csv"),
            "start,seller,buyer,channel,first_tick,ticks,power_kw,sent_kwh")) {
      inSlotOrder(
          Topics.PACKET_SCHEDULES,
          part -> {
            for (PacketRecord packet : part.getPackets()) {
              csv.row(
                  records.start(part.getStart()),
                  packet.getSeller(),
                  packet.getBuyer(),
                  packet.getChannel(),
                  packet.getFirstTick(),
                  packet.getTicks(),
                  BigDecimal.valueOf(packet.getPowerW(), 3),
                  Energy.kwh(packet.getSentWh()));
            }
          });
    }
  }

  /**
   * Passes on the parts that stand, slot by slot. A topic has them as they were published: the next
   * slots' forward trades before this one's closing trades, and revisions much later.
   */
  private <T extends SpecificRecordBase> void inSlotOrder(Topic<T> topic, Consumer<T> action) {
    NavigableMap<Instant, List<T>> forward = new TreeMap<>();
    NavigableMap<Instant, List<T>> again = new TreeMap<>();
    if (!revised.isEmpty()) {
      records.scan(
          topic,
          part -> {
            PriceRecord latest = revised.get(SettledRecords.slot(part));
            if (latest != null && part.get("revision").equals(latest.getRevision())) {
              again.computeIfAbsent(latest.getStart(), start -> new ArrayList<>()).add(part);
            }
          });
    }
    Consumer<Instant> catchUp =
        until -> {
          NavigableSet<Instant> due = new TreeSet<>(forward.headMap(until, true).keySet());
          due.addAll(again.headMap(until, true).keySet());
          for (Instant start : due) {
            Stream.of(forward.remove(start), again.remove(start))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .forEach(action);
          }
        };
    records.scan(
        topic,
        part -> {
          Instant start = SettledRecords.slot(part);
          if (part.get("stage").equals(Stage.FORWARD.label())) {
            forward.computeIfAbsent(start, key -> new ArrayList<>()).add(part);
          } else if (part.get("revision").equals(0)) {
            catchUp.accept(start);
            if (!revised.containsKey(start)) {
              action.accept(part);
            }
          }
        });
    catchUp.accept(Instant.MAX);
  }
}
