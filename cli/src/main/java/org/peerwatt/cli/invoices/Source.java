package org.peerwatt.cli.invoices;

import org.peerwatt.market.billing.Word;
import org.peerwatt.market.invoicing.Sums;

/** Where a member's energy came from, as charts show it, from the bottom of a bar to its top. */
public enum Source {
  OWN(Word.OWN, 0xe69f00),
  COMMUNITY(Word.COMMUNITY, 0x009e73),
  GRID(Word.GRID, 0x8795a3);

  private final Word word;
  private final int colour;

  Source(Word word, int colour) {
    this.word = word;
    this.colour = colour;
  }

  public Word word() {
    return word;
  }

  /** As 0xRRGGBB. */
  public int colour() {
    return colour;
  }

  public long wh(Sums.Use use) {
    return switch (this) {
      case OWN -> use.ownWh();
      case COMMUNITY -> use.communityWh();
      case GRID -> use.gridWh();
    };
  }
}
