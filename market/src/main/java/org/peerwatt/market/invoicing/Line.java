package org.peerwatt.market.invoicing;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.billing.Word;
import org.peerwatt.market.billing.Wording;

/**
 * One line of an invoice.
 *
 * @param name a fee's name; empty for any other item
 * @param quantity kilowatt-hours, or a fee's days
 * @param price for a kilowatt-hour on average, or for a fee's month; null if there is none to show
 * @param amount without VAT; negative is owed to the member
 */
public record Line(
    Item item,
    String name,
    BigDecimal quantity,
    @Nullable BigDecimal price,
    BigDecimal vatPercent,
    BigDecimal amount) {
  /** What a line is for, in the order of an invoice. */
  public enum Item {
    BOUGHT,
    SOLD,
    IMPORTED,
    EXPORTED,
    DEMAND,
    PAYMENT,
    FEE
  }

  /** What lines must have in common to be added up. Only a fee's price tells lines apart. */
  record Key(Item item, String name, @Nullable BigDecimal price, BigDecimal vatPercent) {}

  Key key() {
    return new Key(item, name, item == Item.FEE ? price : null, vatPercent);
  }

  /** What the line is called on paper. */
  public String label(Wording wording) {
    return switch (item) {
      case BOUGHT -> wording.of(Word.BOUGHT);
      case SOLD -> wording.of(Word.SOLD);
      case IMPORTED -> wording.of(Word.IMPORTED);
      case EXPORTED -> wording.of(Word.EXPORTED);
      case DEMAND -> wording.of(Word.DEMAND);
      case PAYMENT -> wording.of(Word.PAYMENT);
      case FEE -> name;
    };
  }
}
