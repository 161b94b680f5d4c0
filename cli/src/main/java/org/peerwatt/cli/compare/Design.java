package org.peerwatt.cli.compare;

import java.util.List;
import java.util.stream.Stream;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;

/** A strategy for every participant, with a mechanism. */
public record Design(String strategy, String mechanism) {
  static final String ALONE = "none";
  static final Design INVERTERS = new Design("self-consumption", ALONE);

  /** Stands for whatever strategies the market file gives its participants. */
  static final String AS_WRITTEN = "as written";

  private static final List<String> SENSIBLE =
      List.of(
          "self-consumption+uniform-price",
          "self-consumption+loss-matching",
          "self-consumption+truthful-auction",
          "self-consumption+sharing",
          "lookahead+uniform-price",
          "lookahead+loss-matching",
          "lookahead+truthful-auction",
          "lyapunov-storage+uniform-price",
          "lyapunov-storage+loss-matching",
          "lyapunov-storage+nearest-first",
          "lyapunov-demand+truthful-auction",
          "price-response+iterative-auction",
          "packet-reserve+packet-auction");

  /** Reads {@code STRATEGY+MECHANISM}. */
  public static Design parse(String text) {
    String[] names = text.split("\\+", -1);
    if (names.length != 2) {
      throw new BadInputException(
          "--pair: '" + text + "' is no pair. Write one such as lookahead+uniform-price.");
    }
    return new Design(names[0], names[1]);
  }

  /** The market's own design. */
  public static Design of(MarketDefinition market) {
    List<String> strategies =
        market.participants().values().stream().map(Participant::strategyName).distinct().toList();
    return new Design(
        strategies.size() == 1 ? strategies.get(0) : AS_WRITTEN, market.mechanismName());
  }

  /** The market's own design, then every other that makes sense. */
  public static List<Design> sensible(MarketDefinition market) {
    return Stream.concat(Stream.of(of(market)), SENSIBLE.stream().map(Design::parse))
        .distinct()
        .toList();
  }

  Design alone() {
    return new Design(strategy, ALONE);
  }

  /**
   * The market with this design. A strategy or mechanism that it has already keeps its settings.
   */
  MarketDefinition in(MarketDefinition market) {
    Node.Keys document = market.document();
    if (!mechanism.equals(market.mechanismName())) {
      document = document.with("mechanism", Node.of(mechanism));
    }
    document =
        Documents.eachParticipant(
            document,
            market,
            (entry, participant) -> {
              boolean planned =
                  market.dayAhead() != null
                      && market.dayAhead().plants().containsKey(participant.id());
              boolean kept =
                  planned
                      || strategy.equals(AS_WRITTEN)
                      || strategy.equals(participant.strategyName());
              return kept ? entry : entry.with("strategy", Node.of(strategy));
            });
    return MarketDefinition.from(strategy + "+" + mechanism, document);
  }
}
