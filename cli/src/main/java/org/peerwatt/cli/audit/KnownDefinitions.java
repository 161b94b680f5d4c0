package org.peerwatt.cli.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.topics.Topics;

/** Finds a market's definitions without replaying its journal, and without writing anything. */
public final class KnownDefinitions {
  private KnownDefinitions() {}

  /** Those that were kept, then those that were sent lately. The latter may have been refused. */
  public static List<MarketDefinition> of(Cluster cluster, String market) {
    List<MarketDefinition> found = new ArrayList<>();
    Map<String, List<DefinitionRecord>> waiting = new HashMap<>();
    Consumer<DefinitionRecord> take =
        part -> {
          List<DefinitionRecord> parts =
              waiting.computeIfAbsent(part.getRequestId(), id -> new ArrayList<>());
          parts.add(part);
          if (part.getPart() == part.getParts() - 1) {
            waiting.remove(part.getRequestId());
            try {
              found.add(Definitions.join(parts));
            } catch (BadInputException unusable) {
              // The market refused it too, or it names a plug-in that is not loaded here.
            }
          }
        };
    Subscription.scan(
        cluster, Topics.ACCEPTED_DEFINITIONS, market, kept -> take.accept(kept.getDefinition()));
    Subscription.scan(cluster, Topics.DEFINITIONS, market, take);
    return found;
  }
}
