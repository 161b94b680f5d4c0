package org.peerwatt.cli.pages;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.schemas.mapping.Json;

/** Builds one page that needs no other file. All text is escaped here. */
public final class HtmlPage {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  public HtmlPage(String title, String subtitle) {
    this.title = title;
    body.append("<header><div><h1>")
        .append(escape(title))
        .append("</h1><p class=\"muted\">")
        .append(escape(subtitle))
        .append("</p></div></header>\n<main>\n");
  }

  /** Headline figures, by their labels. */
  public HtmlPage figures(Map<String, String> figures) {
    body.append("<dl class=\"figures\">");
    figures.forEach(
        (label, value) ->
            body.append("<div><dt>")
                .append(escape(label))
                .append("</dt><dd>")
                .append(escape(value))
                .append("</dd></div>"));
    body.append("</dl>\n");
    return this;
  }

  public HtmlPage paragraph(String text) {
    body.append("<p class=\"wide\">").append(escape(text)).append("</p>\n");
    return this;
  }

  /** A table whose first row is its header, and whose columns after the text ones are numbers. */
  public HtmlPage table(String heading, int textColumns, List<List<String>> rows) {
    return table(heading, "", textColumns, rows);
  }

  /** The same, with a note under its heading. */
  public HtmlPage table(String heading, String note, int textColumns, List<List<String>> rows) {
    section(true, heading, note).append("<div class=\"scroll\"><table>\n");
    for (int row = 0; row < rows.size(); row++) {
      String tag = row == 0 ? "th" : "td";
      body.append("<tr>");
      for (int column = 0; column < rows.get(row).size(); column++) {
        body.append("<")
            .append(tag)
            .append(column < textColumns ? " class=\"text\">" : ">")
            .append(escape(rows.get(row).get(column)))
            .append("</")
            .append(tag)
            .append(">");
      }
      body.append("</tr>\n");
    }
    body.append("</table></div></section>\n");
    return this;
  }

  /** A place that the page's script draws in. */
  public HtmlPage chart(String id, String heading) {
    return chart(id, heading, "");
  }

  /** The same, with a note under its heading. */
  public HtmlPage chart(String id, String heading, String note) {
    section(false, heading, note)
        .append("<div class=\"chart\" id=\"")
        .append(id)
        .append("\"></div></section>\n");
    return this;
  }

  /** Points under a heading. */
  public HtmlPage list(String heading, List<String> points) {
    section(true, heading, "").append("<ul>\n");
    points.forEach(point -> body.append("<li>").append(escape(point)).append("</li>\n"));
    body.append("</ul></section>\n");
    return this;
  }

  /** The page, with a script that finds the data in the constant {@code data}. */
  public String render(String script, Map<String, Object> data) {
    // No "<" may stand in a script element, where it could end the element.
    String json = Json.text(new TreeMap<>(data)).replace("<", "\\u003c");
    return """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        %s</main>
        <script>%s</script>
        <script>const data = %s;
        %s
        %s</script>
        </body>
        </html>
        """
        .formatted(
            escape(title),
            Assets.text("style.css"),
            body,
            Assets.text("echarts.js"),
            json,
            Assets.text("charts.js"),
            Assets.text(script));
  }

  private StringBuilder section(boolean wide, String heading, String note) {
    return body.append(wide ? "<section class=\"wide\"><h2>" : "<section><h2>")
        .append(escape(heading))
        .append("</h2>")
        .append(note.isEmpty() ? "" : "<p class=\"muted\">" + escape(note) + "</p>");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
