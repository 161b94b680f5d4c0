package org.peerwatt.cli.dashboard;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.peerwatt.avro.MatchRecord;
import org.peerwatt.avro.MatchesRecord;
import org.peerwatt.avro.PacketScheduleRecord;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.market.results.Stage;

/** A market's latest clearings, each at its latest revision, and all the energy traded. */
final class Clearings {
  private static final int PAIRS = 40;

  /** The longest correction window, in slots of five minutes. */
  private static final int REVISABLE_SLOTS = 400 * 288;

  private final Latest<Map<String, PriceRecord>> prices = new Latest<>(Latest.SLOTS);
  private final Latest<Long> revisableWh = new Latest<>(REVISABLE_SLOTS);
  private final NavigableMap<Instant, List<MatchesRecord>> matches = new TreeMap<>();
  private final List<PacketScheduleRecord> packets = new ArrayList<>();
  private Instant matchesDropped = Instant.MIN;
  private int matchParts;
  private long tradedWh;

  synchronized void price(PriceRecord price) {
    Map<String, PriceRecord> stages = new TreeMap<>(prices.at(price.getStart()).orElse(Map.of()));
    stages.put(price.getStage(), price);
    prices.put(price.getStart(), stages);

    if (price.getStage().equals(Stage.FORWARD.label())) {
      // It counts once its slot settles, as the bills do.
      return;
    }
    long wh = price.getVolumeWh();
    tradedWh +=
        price.getRevision() == 0
            ? stages.values().stream().mapToLong(PriceRecord::getVolumeWh).sum()
            : revisableWh.at(price.getStart()).map(before -> wh - before).orElse(0L);
    revisableWh.put(price.getStart(), wh);
  }

  synchronized void matches(MatchesRecord part) {
    if (!part.getStart().isAfter(matchesDropped)) {
      return;
    }
    List<MatchesRecord> slot = matches.computeIfAbsent(part.getStart(), key -> new ArrayList<>());
    matchParts -= slot.size();
    slot.removeIf(
        old -> old.getStage().equals(part.getStage()) && old.getRevision() < part.getRevision());
    slot.add(part);
    matchParts += slot.size();
    // A large market has many parts a slot, and keeps fewer slots.
    while (matches.size() > Latest.SLOTS || (matchParts > 2 * Latest.SLOTS && matches.size() > 1)) {
      Map.Entry<Instant, List<MatchesRecord>> oldest = matches.pollFirstEntry();
      matchesDropped = oldest.getKey();
      matchParts -= oldest.getValue().size();
    }
  }

  synchronized void schedule(PacketScheduleRecord part) {
    if (packets.isEmpty() || !part.getStart().isBefore(packets.get(0).getStart())) {
      if (part.getPart() == 0) {
        packets.clear();
      }
      packets.add(part);
    }
  }

  /** One for each slot and stage, in the order of the slots. */
  synchronized List<PriceRecord> prices() {
    return prices.all().stream().flatMap(stages -> stages.values().stream()).toList();
  }

  synchronized long tradedWh() {
    return tradedWh;
  }

  /** The latest schedule. A revision that has no packets publishes none, and so only a price. */
  synchronized List<PacketScheduleRecord> packets() {
    return packets.stream()
        .filter(
            part ->
                prices
                    .at(part.getStart())
                    .map(stages -> stages.get(part.getStage()))
                    .filter(price -> price.getRevision() > part.getRevision())
                    .isEmpty())
        .toList();
  }

  /** Seller, buyer and watt-hours of the pairs that traded most. */
  synchronized List<List<Object>> pairs() {
    Map<List<String>, Long> sums = new HashMap<>();
    for (List<MatchesRecord> slot : matches.values()) {
      for (MatchesRecord part : slot) {
        for (MatchRecord match : part.getMatches()) {
          sums.merge(
              List.of(match.getSeller(), match.getBuyer()), match.getReceivedWh(), Long::sum);
        }
      }
    }
    return sums.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(PAIRS)
        .map(pair -> List.<Object>of(pair.getKey().get(0), pair.getKey().get(1), pair.getValue()))
        .toList();
  }
}
