package org.peerwatt.cli.invoices;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.schemas.mapping.Json;

/**
 * An invoice as a ledger keeps it. Its seal depends on every entry before it, so it fits only into
 * the very ledger that its issuer saw.
 *
 * @param document the invoice as JSON on one line
 */
public record LedgerEntry(String seal, String document) {
  private static final ObjectMapper JSON =
      Json.MAPPER
          .copy()
          .registerModule(new JavaTimeModule())
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** The entry that puts an invoice after some others. */
  static LedgerEntry after(List<LedgerEntry> ledger, Invoice invoice) {
    try {
      String document = JSON.writeValueAsString(invoice);
      return new LedgerEntry(seal(ledger, document), document);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether one ledger is another, or the start of it. */
  static boolean starts(List<LedgerEntry> start, List<LedgerEntry> ledger) {
    return start.size() <= ledger.size() && start.equals(ledger.subList(0, start.size()));
  }

  boolean follows(List<LedgerEntry> ledger) {
    return seal.equals(seal(ledger, document));
  }

  public Invoice invoice() {
    try {
      return JSON.readValue(document, Invoice.class);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String seal(List<LedgerEntry> ledger, String document) {
    String before = ledger.isEmpty() ? "" : ledger.get(ledger.size() - 1).seal();
    return DigestUtils.sha256Hex((before + document).getBytes(UTF_8));
  }
}
