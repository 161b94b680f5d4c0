package org.peerwatt.producers.marketfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.orders.OrderBookFile;

/** A feeder's tables and an order book, as spreadsheets save them. A slash ends a line. */
class SmallTablesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bus,p_kw/1,\"1,200\"/2,0.5           | [{bus=1, p_kw=1200}, {bus=2, p_kw=0.5}]",
        "bus;p_kw/1;1.200/2;0,5               | [{bus=1, p_kw=1200}, {bus=2, p_kw=0.5}]",
        "bus,p_kw/-,kW/1.0,1e2/2.00E+00,3     | [{bus=1, p_kw=1e2}, {bus=2, p_kw=3}]",
        "bus,p_kw/1.0,1/1.1,2/Total,,/A remark | [{bus=1.0, p_kw=1}, {bus=1.1, p_kw=2}]",
        "bus,p_kw/01,1/02,                    | [{bus=01, p_kw=1}, {bus=02}]"
      })
  void aFeedersNumbersAreReadAsMeant(String table, String rows) {
    assertThat(buses(table)).isEqualTo("{feeder={buses=" + rows + "}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bus;p_kw/1;1.200/2;800        | decimals or thousands",
        "bus,p_kw,q_kvar/1,0,5,2/2,1,1 | line 2: has more cells",
        "bus,p_kw,P (kW)/1,2,3         | 'p_kw' twice"
      })
  void aFeederInDoubtIsRefused(String table, String message) {
    assertThatThrownBy(() -> buses(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBooksRowOfUnitsIsPassedOverOnlyIfTheyAreOurs() throws IOException {
    assertThat(book(",,€,kWh/a,buy,1,2")).map(Order::quantityWh).containsExactly(2000L);
    assertThatThrownBy(() -> book(",,€,MWh/a,buy,1,2")).hasMessageContaining("line 2");
  }

  @Test
  void aLastOrderWhoseNameStartsLikeATotalIsNotDropped() {
    assertThatThrownBy(() -> book("a,buy,1,2/Sumiko,,1,2"))
        .hasMessageContaining("line 3: the side");
  }

  private List<Order> book(String rows) throws IOException {
    String text = ("id,side,price,quantity_kwh/" + rows).replace('/', '\n');
    return OrderBookFile.read(Files.writeString(folder.resolve("book.csv"), text));
  }

  private static String buses(String table) {
    Node market = Yaml.parse("m", "feeder: {buses: buses.csv}");
    return Node.content(FeederFiles.inline(market, name -> table.replace('/', '\n'))).toString();
  }
}
