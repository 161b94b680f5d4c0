package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.definition.Mechanisms;
import org.peerwatt.market.network.Network;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.orders.OrderBookFile;
import org.peerwatt.schemas.mapping.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt clear}. */
@AutoService(Subcommand.class)
@Command(name = "clear", description = "Clear one order book, without Kafka.")
public final class ClearCommand implements Subcommand {
  @Parameters(paramLabel = "ORDERS.csv", description = "The book: id,side,price,quantity_kwh.")
  private Path file;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private String mechanism = "uniform-price";

  @Option(
      names = "--pricing",
      paramLabel = "RULE",
      description = "For uniform-price: midpoint, last-sell or last-buy.")
  private @Nullable String pricing;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1250.")
  private @Nullable String encoding;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Mechanisms.names().iterator();
    }
  }

  @Override
  public Integer call() {
    Slot slot = new Slot(Instant.EPOCH, Duration.ofHours(1), ZoneOffset.UTC);
    Section settings =
        Section.of(
            "the command line",
            Node.of(
                Map.of(
                    "mechanism",
                    pricing == null ? mechanism : Map.of("name", mechanism, "pricing", pricing))));
    Mechanism rules = Mechanisms.from(settings, new Venue(slot.length(), 0, Network.LOSSLESS));
    settings.refuseUnknownKeys();
    List<Order> orders = OrderBookFile.read(file, charset());
    // With no tariff, the book's own extremes stand for the grid's prices.
    LongSummaryStatistics limits =
        orders.stream().mapToLong(Order::pricePerKwh).summaryStatistics();
    Clearing clearing =
        orders.isEmpty()
            ? Clearing.NONE
            : rules.clear(
                new Book(
                    slot,
                    orders.stream().filter(order -> order.quantityWh() > 0).toList(),
                    new GridPrices(limits.getMax(), limits.getMin())));
    Map<String, Trades> trades = Trades.byParticipant(clearing);
    Map<String, BigDecimal> fills = new LinkedHashMap<>();
    for (Order order : orders) {
      fills.put(
          order.participant(),
          Energy.kwh(Math.abs(trades.getOrDefault(order.participant(), Trades.NONE).netWh()))
              .stripTrailingZeros());
    }
    Map<String, @Nullable Object> result = new LinkedHashMap<>();
    result.put("buy_price", price(clearing.buyPrice()));
    result.put("sell_price", price(clearing.sellPrice()));
    result.put("volume_kwh", Energy.kwh(clearing.volumeWh()).stripTrailingZeros());
    result.put("fills", fills);
    System.out.print(json ? Json.text(result) + "\n" : words(clearing, fills));
    return 0;
  }

  private @Nullable Charset charset() {
    return encoding == null
        ? null
        : Hints.from(Section.of("the command line", Node.of(Map.of("encoding", encoding))))
            .encoding();
  }

  private static String words(Clearing clearing, Map<String, BigDecimal> fills) {
    Long buyPrice = clearing.buyPrice();
    Long sellPrice = clearing.sellPrice();
    if (buyPrice == null || sellPrice == null) {
      return "Nothing trades.\n";
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.of("order", "filled kWh")));
    fills.forEach((id, kwh) -> rows.add(List.of(id, kwh.setScale(3).toPlainString())));
    return "%s kWh trade. Buyers pay %s and sellers get %s a kWh.%n%n%s"
        .formatted(
            Energy.kwh(clearing.volumeWh()),
            Money.decimal(buyPrice),
            Money.decimal(sellPrice),
            Text.table(1, rows));
  }

  private static @Nullable BigDecimal price(@Nullable Long micros) {
    return micros == null ? null : Money.decimal(micros).stripTrailingZeros();
  }
}
