package org.peerwatt.market.connection;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/** The most power that the whole community may import and export, in watts; null for no limit. */
public record Limits(@Nullable Long importW, @Nullable Long exportW) {
  /** No limit either way. */
  public static final Limits NONE = new Limits(null, null);

  /** Reads a market's {@code connection} block. */
  public static Limits from(Section keys) {
    Limits limits =
        new Limits(
            keys.find("import_kw").map(Value::thousandths).orElse(null),
            keys.find("export_kw").map(Value::thousandths).orElse(null));
    keys.refuseUnknownKeys();
    if (limits.equals(NONE)) {
      throw keys.error("sets no limit. Give 'import_kw', 'export_kw' or both.");
    }
    return limits;
  }

  /** The lower of each. */
  public Limits and(Limits other) {
    return new Limits(lower(importW, other.importW), lower(exportW, other.exportW));
  }

  private static @Nullable Long lower(@Nullable Long one, @Nullable Long other) {
    return one == null || (other != null && other < one) ? other : one;
  }
}
