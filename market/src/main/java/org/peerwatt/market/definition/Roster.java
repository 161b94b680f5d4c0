package org.peerwatt.market.definition;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.StrategyKind;
import org.peerwatt.market.billing.Member;
import org.peerwatt.market.clearing.Packet;
import org.peerwatt.market.clearing.SharingMember;
import org.peerwatt.market.dayahead.Plant;
import org.peerwatt.market.network.Location;
import org.peerwatt.market.plain.SelfConsumption;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.tariff.Tariff;

/** Reads the {@code participants} list, each entry over the {@code defaults}. */
final class Roster {
  private static final Pattern ID = Pattern.compile("[^\\p{Cc}]{1,100}");

  private final Tariff tariff;
  private final Timing timing;
  private final String mechanism;
  private final long feePerKwh;
  private final Map<String, Participant> participants = new LinkedHashMap<>();
  private final Map<String, Location> locations = new HashMap<>();
  private final Map<String, SharingMember> sharingMembers = new HashMap<>();
  private final List<Plant> plants = new ArrayList<>();
  private final Map<Tariff, Tariff> tariffs = new HashMap<>();

  Roster(Tariff tariff, Timing timing, String mechanism, long feePerKwh) {
    this.tariff = tariff;
    this.timing = timing;
    this.mechanism = mechanism;
    this.feePerKwh = feePerKwh;
  }

  Roster read(Section market) {
    Node.Keys defaults = market.find("defaults").map(Roster::keys).orElse(empty());
    Value list = market.get("participants", "[{id: home-1}, {id: home-2}]");
    if (!(list.node() instanceof Node.Items entries) || entries.values().isEmpty()) {
      throw list.error("must list at least one participant, as in '- id: home-1'.");
    }
    if (entries.values().size() > MarketDefinition.MAX_PARTICIPANTS) {
      throw list.error("has over " + MarketDefinition.MAX_PARTICIPANTS + ". Split the market.");
    }
    if (defaults.values().containsKey("name")) {
      throw market
          .section("defaults")
          .error("cannot have a 'name'. Give each participant its own.");
    }
    for (Value entry : list.items()) {
      keys(entry);
      add(entry.over(defaults));
    }
    long shares = sharingMembers.values().stream().mapToLong(SharingMember::share).sum();
    if (shares > SharingMember.WHOLE) {
      throw list.error(
          "the shares add up to %s. Lower them until they add up to 1 or less."
              .formatted(BigDecimal.valueOf(shares, 9).stripTrailingZeros().toPlainString()));
    }
    return this;
  }

  Map<String, Participant> participants() {
    return Collections.unmodifiableMap(participants);
  }

  Map<String, SharingMember> sharingMembers() {
    return Collections.unmodifiableMap(sharingMembers);
  }

  List<Plant> plants() {
    return plants;
  }

  Map<String, Location> locations() {
    return Collections.unmodifiableMap(locations);
  }

  private void add(Section keys) {
    Microgrid microgrid =
        new Microgrid(
            id(keys.get("id", "home-1")),
            keys.find("battery").map(Battery::from).orElse(Battery.NONE),
            keys.find("tariff").map(this::ownTariff).orElse(tariff),
            watts(keys, "export_limit_kw"),
            watts(keys, "connection_kw"),
            watts(keys, "max_kw"));
    keys.find("location").ifPresent(place -> locations.put(microgrid.id(), Location.from(place)));
    Section settings =
        keys.find("strategy").map(Value::named).orElseGet(() -> keys.section("strategy"));
    StrategyKind kind =
        settings
            .find("name")
            .map(name -> name.choice(Strategies.kinds()))
            .orElseGet(SelfConsumption::new);
    Strategy strategy =
        kind.create(
            settings,
            new StrategyKind.Setup(
                microgrid,
                timing.slot(),
                mechanism,
                feePerKwh,
                timing.basis() == Timing.Basis.CONTROLLED));
    participants.put(
        microgrid.id(),
        new Participant(microgrid, kind.name(), strategy, Member.from(microgrid.id(), keys)));
    sharingMembers.put(
        microgrid.id(), SharingMember.from(keys, !kind.name().equals(SelfConsumption.NAME)));
    keys.find("day_ahead")
        .flatMap(value -> Plant.from(value, microgrid, kind.name()))
        .ifPresent(plants::add);
    keys.find("input");
    keys.refuseUnknownKeys();
    if (!locations.isEmpty() && locations.size() != participants.size()) {
      throw keys.error("only some participants have a 'location'. Give one to all or to none.");
    }
  }

  private String id(Value value) {
    String id = value.text();
    if (!ID.matcher(id).matches() || !id.equals(id.strip())) {
      throw value.error("use up to 100 characters on one line, with no space at either end.");
    }
    if (id.equals(Packet.GRID)) {
      throw value.error("'grid' stands for the grid in results. Choose another id.");
    }
    if (participants.containsKey(id)) {
      throw value.error("'" + id + "' is listed twice. Give each participant its own id.");
    }
    return id;
  }

  /** Equal tariffs become one object, so that a slot's prices are worked out once for each. */
  private Tariff ownTariff(Value value) {
    return tariffs.computeIfAbsent(tariff.overriddenBy(value.section()), own -> own);
  }

  private static @Nullable Long watts(Section keys, String key) {
    return keys.find(key).map(Value::thousandths).orElse(null);
  }

  private static Node.Keys keys(Value value) {
    if (value.node() instanceof Node.Keys keys) {
      return keys;
    }
    throw value.error("must be a block of a participant's keys, such as 'id' or 'strategy'.");
  }

  private static Node.Keys empty() {
    return new Node.Keys(Map.of(), 0);
  }
}
