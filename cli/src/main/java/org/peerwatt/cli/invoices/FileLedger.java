package org.peerwatt.cli.invoices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.mapping.Json;

/** A ledger in a file of JSON lines, which is locked while it is read or written. */
public record FileLedger(Path file) implements Ledger {
  private static final String OPENING = "{\"seal\":\"";
  private static final Pattern LINE =
      Pattern.compile(Pattern.quote(OPENING) + "(\\w{64})\",\"invoice\":(.*)}", Pattern.DOTALL);

  /** A file's lock belongs to the whole process, so its threads must take turns. */
  private static final Object TURN = new Object();

  /**
   * What a file holds.
   *
   * @param length in bytes, without a last line that a kill cut short
   * @param ended whether those bytes end with a line break, if there are any
   */
  private record Contents(List<LedgerEntry> entries, int length, boolean ended) {}

  @Override
  public List<LedgerEntry> read() {
    synchronized (TURN) {
      if (Files.notExists(file)) {
        return List.of();
      }
      try (FileChannel channel = FileChannel.open(file, READ)) {
        channel.lock(0, Long.MAX_VALUE, true);
        return contents(channel).entries();
      } catch (IOException e) {
        throw unusable("read", e);
      }
    }
  }

  @Override
  public void offer(List<LedgerEntry> offered) {
    synchronized (TURN) {
      try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
        channel.lock();
        Contents contents = contents(channel);
        StringBuilder lines = new StringBuilder(contents.ended() ? "" : "\n");
        for (LedgerEntry entry : offered) {
          if (entry.follows(contents.entries())) {
            contents.entries().add(entry);
            lines.append(OPENING + entry.seal() + "\",\"invoice\":" + entry.document() + "}\n");
          }
        }
        channel.truncate(contents.length()).position(contents.length());
        ByteBuffer bytes = UTF_8.encode(lines.toString());
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(true);
      } catch (IOException e) {
        throw unusable("written", e);
      }
    }
  }

  private Contents contents(FileChannel channel) throws IOException {
    byte[] bytes = Channels.newInputStream(channel).readAllBytes();
    List<LedgerEntry> entries = new ArrayList<>();
    for (int start = 0, number = 1; start < bytes.length; number++) {
      int end = start;
      while (end < bytes.length && bytes[end] != '\n') {
        end++;
      }
      String line =
          new String(bytes, start, end - start, UTF_8).replaceFirst("^\uFEFF", "").strip();
      if (end == bytes.length && cutShort(line)) {
        return new Contents(entries, start, true);
      }
      if (!line.isEmpty()) {
        entries.add(entry(line, number, entries));
      }
      start = end + 1;
    }
    return new Contents(
        entries, bytes.length, bytes.length == 0 || bytes[bytes.length - 1] == '\n');
  }

  private LedgerEntry entry(String line, int number, List<LedgerEntry> before) {
    Matcher parts = LINE.matcher(line);
    LedgerEntry entry = parts.matches() ? new LedgerEntry(parts.group(1), parts.group(2)) : null;
    if (entry == null || !entry.follows(before)) {
      throw new BadInputException(
          "%s, line %d: is not as it was issued, or a line before it is gone. Put back an unchanged copy of this ledger."
              .formatted(file, number));
    }
    return entry;
  }

  private static boolean cutShort(String line) {
    try {
      Json.MAPPER.readTree(line);
      return false;
    } catch (JsonProcessingException e) {
      return line.startsWith(OPENING) || OPENING.startsWith(line);
    }
  }

  private BadInputException unusable(String verb, IOException cause) {
    return new BadInputException(
        "%s: this ledger of invoices cannot be %s (%s). Check its folder and its permissions."
            .formatted(file, verb, cause.getClass().getSimpleName()),
        cause);
  }
}
