package org.peerwatt.producers.formats;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.tables.RowSource;
import org.peerwatt.producers.text.DelimitedText;
import org.peerwatt.producers.text.Row;

/** Streams the sheets of an xlsx workbook. */
@AutoService(FileFormat.class)
public final class Xlsx implements SheetFormat {
  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith("PK\3\4");
  }

  @Override
  public Map<String, RowSource> sheets(Source source) {
    Map<String, RowSource> sheets = new LinkedHashMap<>();
    try {
      Book book = new Book(source, XlsxParts.of(source.path()));
      try (ReadableWorkbook open = book.open()) {
        for (Sheet sheet : open.getSheets().toList()) {
          int index = sheet.getIndex();
          sheets.put(requireNonNullElse(sheet.getName(), ""), action -> book.scan(index, action));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(source, e);
    }
    return sheets;
  }

  private static BadInputException damaged(Source source, Exception cause) {
    return new BadInputException(
        source.name() + ": is not a sound xlsx workbook. Download it again, or save it as CSV.",
        cause);
  }

  private record Book(Source source, XlsxParts parts) {
    ReadableWorkbook open() throws IOException {
      ReadingOptions options = new ReadingOptions(parts.hasStyles(), true);
      Optional<byte[]> copy = parts.withDatesAsText();
      return copy.isPresent()
          ? new ReadableWorkbook(new ByteArrayInputStream(copy.get()), options)
          : new ReadableWorkbook(source.path().toFile(), options);
    }

    void scan(int sheet, Predicate<Row> action) {
      boolean acting = false;
      try (ReadableWorkbook book = open();
          Stream<org.dhatim.fastexcel.reader.Row> rows =
              book.getSheet(sheet).orElseThrow().openStream()) {
        CellTexts texts = new CellTexts(book.isDate1904());
        long line = 0;
        for (var each = rows.iterator(); each.hasNext(); ) {
          var cells = each.next();
          line = Math.max(line + 1, cells.getRowNum());
          List<String> row = cells.stream().map(cell -> text(cell, texts)).toList();
          acting = true;
          if (!row.stream().allMatch(String::isEmpty) && !action.test(new Row(row, line))) {
            return;
          }
          acting = false;
        }
      } catch (IOException e) {
        throw damaged(source, e);
      } catch (RuntimeException e) {
        throw acting ? e : damaged(source, e);
      }
    }
  }

  private static String text(@Nullable Cell cell, CellTexts texts) {
    if (cell == null || cell.getRawValue() == null) {
      return "";
    }
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    if (cell.getValue() instanceof BigDecimal number) {
      return texts.number(number, requireNonNullElse(cell.getDataFormatId(), 0), format);
    }
    String text = DelimitedText.tidy(cell.getText());
    return cell.getType() == CellType.FORMULA ? texts.iso(text, format) : text;
  }
}
