package org.peerwatt.producers.orders;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.text.SmallTable;
import org.peerwatt.producers.text.TextFiles;

/** Reads an order book with the columns {@code id,side,price,quantity_kwh}, in any order. */
public final class OrderBookFile {
  private static final List<String> COLUMNS = List.of("id", "side", "price", "quantity_kwh");

  private OrderBookFile() {}

  /** The orders, each with its id as the participant. */
  public static List<Order> read(Path file) {
    return read(file, null);
  }

  /**
   * The same for a command that has {@code --encoding}.
   *
   * @param encoding null to tell it from the content
   */
  public static List<Order> read(Path file, @Nullable Charset encoding) {
    Source source = new Source(file.toString(), file, file, "");
    String text = TextFiles.read(file, encoding);
    SmallTable table = SmallTable.parse(source.name(), text, Set.copyOf(COLUMNS));
    for (String column : COLUMNS) {
      if (Collections.frequency(table.columns(), column) != 1) {
        throw source.error(
            1,
            "the header must have '" + column + "' once. Write " + String.join(",", COLUMNS) + ".");
      }
    }
    char mark = table.decimalMark(source.name(), text, COLUMNS.subList(2, 4));
    Map<String, Order> orders = new LinkedHashMap<>();
    for (Row row : table.rows()) {
      String id = table.cell(row, "id");
      String side = table.cell(row, "side").toUpperCase(Locale.ROOT);
      if (id.isEmpty() || orders.containsKey(id)) {
        throw source.error(row.line(), "the id is empty or taken. Give each order its own.");
      }
      if (!side.equals("BUY") && !side.equals("SELL")) {
        throw source.error(
            row.line(), "the side is '" + table.cell(row, "side") + "'. Write buy or sell.");
      }
      BigDecimal price = Numbers.parse(table.cell(row, "price"), mark);
      if (price == null || price.abs().compareTo(Money.decimal(Money.MAX_PRICE)) > 0) {
        throw source.error(
            row.line(),
            "the price is '"
                + table.cell(row, "price")
                + "'. Write a number from -100000 to 100000.");
      }
      BigDecimal kwh = Numbers.parse(table.cell(row, "quantity_kwh"), mark);
      if (kwh == null || kwh.signum() < 0 || kwh.compareTo(Energy.kwh(Energy.MAX_WH)) > 0) {
        throw source.error(
            row.line(),
            "quantity_kwh is '"
                + table.cell(row, "quantity_kwh")
                + "'. Write a number from 0 to 1000000.");
      }
      orders.put(
          id, new Order(id, Side.valueOf(side), Money.micros(price), Energy.wh(kwh), Map.of()));
    }
    return List.copyOf(orders.values());
  }
}
