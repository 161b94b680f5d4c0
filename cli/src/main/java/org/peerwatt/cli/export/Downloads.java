package org.peerwatt.cli.export;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Iterator;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Recording.SlotData;

/**
 * Writes readings as a grid operator's portal gives them: a file for each member, with import and
 * export, local times, semicolons and decimal commas.
 */
public final class Downloads {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("dd.MM.uuuu HH:mm:ss", Locale.ROOT);

  private Downloads() {}

  /**
   * Writes {@code ID.csv} for each member, whose load and generation must have no gaps.
   *
   * @throws BadInputException before anything is written, if an id cannot name a file of its own
   */
  public static void write(Path folder, Collection<String> members, Recording recording) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String id : members) {
      if (!id.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]*") || !names.add(id)) {
        throw new BadInputException(
            "--downloads: the id '"
                + id
                + "' cannot name a file of its own. Use letters, digits and hyphens.");
      }
    }
    Folders.prepare(folder);
    members.forEach(id -> Folders.write(folder.resolve(id + ".csv"), table(id, recording)));
  }

  private static String table(String member, Recording recording) {
    StringBuilder text = new StringBuilder("Start;Import (kWh);Export (kWh)\n");
    for (Iterator<SlotData> slots = recording.slots(); slots.hasNext(); ) {
      SlotData data = slots.next();
      long surplusWh = requireNonNull(data.usage().get(member)).surplusWh();
      text.append(STAMP.format(data.slot().local()))
          .append(';')
          .append(kwh(Math.max(0, -surplusWh)))
          .append(';')
          .append(kwh(Math.max(0, surplusWh)))
          .append('\n');
    }
    return text.toString();
  }

  private static String kwh(long wh) {
    return Energy.kwh(wh).toPlainString().replace('.', ',');
  }
}
