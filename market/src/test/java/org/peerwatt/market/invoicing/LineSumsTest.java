package org.peerwatt.market.invoicing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.billing.Wording;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;

class LineSumsTest {
  @Test
  void aScarcityRefundIsBilledAndASuppliersDemandChargeIsNot() {
    Terms terms = Terms.from(Section.of("m", Node.of(Map.of("market", "m", "currency", "EUR"))));
    LineSums sums = new LineSums();

    sums.addEnergy(
        new Sums(
            Flows.ZERO, Sums.ZERO.use(), 0, 0, 8_000_000, 0, 8_000_000, 0, -1_250_000, 0, 0, 0, 0),
        terms,
        BigDecimal.ZERO);

    assertThat(sums.lines(2))
        .extracting(line -> line.label(Wording.ENGLISH) + " " + line.amount())
        .containsExactly("Shared connection or day-ahead plan -1.25");
  }
}
