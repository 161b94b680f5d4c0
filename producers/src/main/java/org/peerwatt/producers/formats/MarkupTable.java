package org.peerwatt.producers.formats;

import com.google.auto.service.AutoService;
import java.util.regex.Pattern;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.tables.ReadRequest;

/** Turns away the web pages and XML spreadsheets that some portals hand out under the name xls. */
@AutoService(FileFormat.class)
public final class MarkupTable implements FileFormat {
  private static final Pattern START =
      Pattern.compile(
          "(?is)[^\\w<]{0,200}+(<\\?[^>]{0,200}>\\s{0,200}){0,3}<(!doctype html|html|table|(\\w{1,9}:)?workbook)\\b");

  @Override
  public String name() {
    return "web page";
  }

  @Override
  public boolean recognises(String head) {
    return START.matcher(head.replace("\0", "")).lookingAt();
  }

  @Override
  public void read(ReadRequest request, Samples samples) {
    throw request
        .source()
        .error(
            1,
            "is a web page or an XML spreadsheet. Open it in a spreadsheet and save it as xlsx.");
  }
}
