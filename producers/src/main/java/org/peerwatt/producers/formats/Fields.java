package org.peerwatt.producers.formats;

import java.math.BigDecimal;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The numbers in a standard format's fields, which have a decimal point and no other mark. */
final class Fields {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,3})?");

  private Fields() {}

  static @Nullable BigDecimal number(@Nullable String field) {
    return field != null && NUMBER.matcher(field).matches() ? new BigDecimal(field) : null;
  }

  /** A whole number of up to 18 digits, which may also be written 30.0 or 3E+01. */
  static OptionalLong whole(@Nullable String field) {
    BigDecimal number = number(field);
    if (number == null) {
      return OptionalLong.empty();
    }
    number = number.stripTrailingZeros();
    return number.scale() <= 0 && number.precision() - number.scale() <= 18
        ? OptionalLong.of(number.longValue())
        : OptionalLong.empty();
  }
}
