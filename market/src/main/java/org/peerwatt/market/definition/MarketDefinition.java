package org.peerwatt.market.definition;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.dayahead.DayAhead;
import org.peerwatt.market.network.Network;
import org.peerwatt.market.router.Router;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.tariff.Tariff;

/**
 * A checked market, ready to run.
 *
 * @param document the settings it was read from
 * @param estimateGaps whether a stated gap is estimated; otherwise it is billed as no energy
 * @param participants by id, in the order written
 * @param dayAhead null if nobody plans ahead
 */
public record MarketDefinition(
    Node.Keys document,
    String id,
    String currency,
    Timing timing,
    Tariff tariff,
    Venue venue,
    String mechanismName,
    Mechanism mechanism,
    boolean estimateGaps,
    Map<String, Participant> participants,
    @Nullable DayAhead dayAhead,
    Accounting accounting,
    Limits connection) {
  /** The most participants that one market may have. */
  static final int MAX_PARTICIPANTS = 200_000;

  private static final Pattern MARKET_ID =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,99}");

  /** A market with the default accounting, and no limit on its connection. */
  public MarketDefinition(
      Node.Keys document,
      String id,
      String currency,
      Timing timing,
      Tariff tariff,
      Venue venue,
      String mechanismName,
      Mechanism mechanism,
      boolean estimateGaps,
      Map<String, Participant> participants,
      @Nullable DayAhead dayAhead) {
    this(
        document,
        id,
        currency,
        timing,
        tariff,
        venue,
        mechanismName,
        mechanism,
        estimateGaps,
        participants,
        dayAhead,
        Accounting.DEFAULT,
        Limits.NONE);
  }

  /**
   * Reads and checks a market.
   *
   * @param source names the document in errors
   * @throws BadInputException at the first fault
   */
  public static MarketDefinition from(String source, Node document) {
    Section market = Section.of(source, document);
    Value id = market.get("market", "my-street");
    if (!isId(id.text())) {
      throw id.error("use up to 100 letters, digits, spaces, dots, hyphens and underscores.");
    }
    Timing timing = Timing.from(market);
    Tariff tariff = Tariff.from(market.get("tariff", "{import: 0.30, export: 0.08}").section());
    long fee = market.find("network_fee").map(Value::cost).orElse(0L);
    String mechanismName = Mechanisms.name(market);
    Roster roster = new Roster(tariff, timing, mechanismName, fee).read(market);
    Venue venue =
        new Venue(
            timing.slot(),
            fee,
            Network.from(market.section("network"), roster.locations()),
            market
                .find("router")
                .map(keys -> Router.from(keys.section(), timing.slot()))
                .orElse(null),
            roster.sharingMembers());
    MarketDefinition definition =
        new MarketDefinition(
            (Node.Keys) document,
            id.text(),
            market.get("currency", "EUR").text(),
            timing,
            tariff,
            venue,
            mechanismName,
            Mechanisms.from(market, venue),
            market
                .find("gaps")
                .map(gaps -> gaps.choice(new TreeMap<>(Map.of("zero", false, "estimate", true))))
                .orElse(false),
            roster.participants(),
            DayAhead.from(market, roster.plants(), timing.slot()),
            Accounting.from(market, timing),
            market.find("connection").map(keys -> connection(keys, timing)).orElse(Limits.NONE));
    Terms.from(market);
    // How files are read is the producers' business, and they check that block.
    market.find("input");
    market.refuseUnknownKeys();
    return definition;
  }

  private static Limits connection(Value keys, Timing timing) {
    if (timing.basis() == Timing.Basis.FORECAST) {
      throw keys.error(
          "fixed set-points cannot hold a limit. Use 'basis: controlled' or 'basis: metered'.");
    }
    return Limits.from(keys.section());
  }

  /** Whether a text can name a market. */
  public static boolean isId(String text) {
    return MARKET_ID.matcher(text).matches();
  }

  /** How its members are billed. */
  public Terms billing() {
    return Terms.from(Section.of(id, document));
  }

  /** Whether it publishes packet schedules. */
  public boolean hasRouter() {
    return venue.router() != null || Mechanisms.schedulesPackets(mechanismName);
  }

  /** The same market with one top-level key changed. */
  public MarketDefinition with(String key, Object value) {
    return from(id, document.with(key, Node.of(value)));
  }

  /** Whether the market's tariff or any participant's follows the spot price. */
  public boolean needsSpotPrices() {
    return tariff.dynamic()
        || participants.values().stream().anyMatch(one -> one.microgrid().tariff().dynamic());
  }
}
