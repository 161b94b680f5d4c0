package org.peerwatt.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.producers.text.TextFiles;

class LinksTest {
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  @Test
  void eachLinkLeadsToAFileAndAHeadingAndEachPageIsLinkedFromTheReadme() throws IOException {
    Path readme = Child.ROOT.resolve("README.md").normalize();
    List<Path> pages;
    try (Stream<Path> files = Files.walk(readme.resolveSibling("docs"))) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }

    pages.forEach(LinksTest::checkedTargets);
    assertThat(checkedTargets(readme)).containsAll(pages).hasSizeGreaterThan(30);
  }

  private static List<Path> checkedTargets(Path page) {
    return LINK.matcher(TextFiles.read(page))
        .results()
        .map(
            link -> {
              Path target =
                  link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
              assertThat(target).as("a link in %s", page).exists();
              if (link.group(2) != null) {
                assertThat(anchors(target))
                    .as("%s in %s", link.group(), page)
                    .contains(link.group(2));
              }
              return target;
            })
        .toList();
  }

  private static Stream<String> anchors(Path page) {
    return TextFiles.read(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'));
  }
}
