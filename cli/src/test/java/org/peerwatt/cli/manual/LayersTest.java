package org.peerwatt.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.producers.text.TextFiles;

/**
 * Holds the packages to the map in docs/architecture.md: each may use only those listed before it.
 */
class LayersTest {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| (?:\\*\\*`(\\w+)`\\*\\* )?\\|[^|]+\\|(.*`.*)\\|$");
  private static final Pattern NAME = Pattern.compile("`([a-z.]+)`");
  private static final Pattern USE =
      Pattern.compile("org\\.peerwatt\\.(?!avro\\.)([a-z.]+)\\.([A-Z]\\w*)");
  private static final String MAP = TextFiles.read(Child.ROOT.resolve("docs/architecture.md"));

  @Test
  void eachPackageIsOnTheMapAndUsesOnlyThoseBeforeIt() throws IOException {
    List<String> order = order();
    Set<String> packages = new TreeSet<>();
    List<String> upward = new ArrayList<>();
    for (Path file : sources()) {
      String own =
          file.getParent()
              .toString()
              .replace(file.getFileSystem().getSeparator(), ".")
              .replaceFirst(".*\\.org\\.peerwatt\\.", "");
      packages.add(own);
      USE.matcher(TextFiles.read(file))
          .results()
          .filter(use -> order.indexOf(use.group(1)) > order.indexOf(own))
          .forEach(use -> upward.add(file.getFileName() + " uses " + use.group(2)));
    }

    assertThat(order).containsExactlyInAnyOrderElementsOf(packages);
    // Venue.router() and Router.use(List<Packet>) are both released, so neither class can move.
    assertThat(upward).containsExactly("Venue.java uses Router");
  }

  @Test
  void theClassesThatTheMapNamesExist() throws IOException {
    String path =
        MAP.substring(MAP.indexOf("## The path of a reading"), MAP.indexOf("## The packages"));

    assertThat(
            Pattern.compile("`([A-Z]\\w+)`")
                .matcher(path)
                .results()
                .map(name -> name.group(1) + ".java")
                .toList())
        .hasSizeGreaterThan(15)
        .isSubsetOf(sources().stream().map(file -> file.getFileName().toString()).toList());
  }

  private static List<String> order() {
    List<String> order = new ArrayList<>();
    String module = null;
    for (Matcher row =
            ROW.matcher(
                MAP.substring(MAP.indexOf("## The packages"), MAP.indexOf("## The Java API")));
        row.find(); ) {
      module = row.group(1) != null ? row.group(1) : module;
      for (Matcher name = NAME.matcher(row.group(2)); name.find(); ) {
        order.add(module + "." + name.group(1));
      }
    }
    order.add("cli");
    return order;
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("market", "schemas", "producers", "stream-app", "cli")) {
      try (Stream<Path> files = Files.walk(Child.ROOT.resolve(module + "/src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }
}
