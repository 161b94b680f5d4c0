package org.peerwatt.cli.history;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.avro.AcceptedDefinitionRecord;
import org.peerwatt.market.billing.Member;
import org.peerwatt.market.billing.TermsHistory;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.topics.Topics;

/**
 * A definition that a market took.
 *
 * @param from the first slot that it applies to
 */
public record AcceptedDefinition(
    Instant receivedAt, String requestId, Instant from, MarketDefinition definition) {
  /** The billing terms of some, oldest first. */
  public static TermsHistory history(List<AcceptedDefinition> accepted) {
    return new TermsHistory(accepted.stream().map(AcceptedDefinition::version).toList());
  }

  void publish(Publisher publisher) {
    String market = definition.id();
    for (var part : Definitions.parts(new Input.Define(definition, requestId, true, from, null))) {
      publisher.await(
          publisher.send(
              Topics.ACCEPTED_DEFINITIONS,
              market,
              new AcceptedDefinitionRecord(market, receivedAt, from, part)));
    }
  }

  private TermsHistory.Version version() {
    Map<String, Member> members = new HashMap<>();
    definition.participants().forEach((id, participant) -> members.put(id, participant.member()));
    return new TermsHistory.Version(from, definition.billing(), members);
  }
}
