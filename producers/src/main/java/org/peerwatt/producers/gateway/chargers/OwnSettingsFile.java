package org.peerwatt.producers.gateway.chargers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a member's own settings while a loadpoint is taken over. After a power cut no will is sent,
 * and evcc comes back with the gateway's.
 *
 * @param file null to keep nothing
 */
record OwnSettingsFile(@Nullable Path file) {
  private static final Pattern FORM = Pattern.compile("([a-z]+) (\\d+\\.\\d+)\n");

  /** A file that is not whole was cut short before any command was given. */
  Optional<LoadpointOverride.Own> read() throws IOException {
    if (file == null || !Files.exists(file)) {
      return Optional.empty();
    }
    Matcher parts = FORM.matcher(new String(Files.readAllBytes(file), UTF_8));
    return parts.matches()
        ? Optional.of(new LoadpointOverride.Own(parts.group(1), Double.parseDouble(parts.group(2))))
        : Optional.empty();
  }

  void write(LoadpointOverride.Own own) throws IOException {
    if (file != null) {
      Files.writeString(
          file, own.mode() + " " + own.maxAmps() + "\n", CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
    }
  }

  void delete() throws IOException {
    if (file != null) {
      Files.deleteIfExists(file);
    }
  }
}
