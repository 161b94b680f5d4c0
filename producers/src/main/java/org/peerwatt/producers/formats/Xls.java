package org.peerwatt.producers.formats;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.tables.RowSource;
import org.peerwatt.producers.text.DelimitedText;
import org.peerwatt.producers.text.Row;

/** Reads a workbook of Excel 97 to 2003 into memory. A sheet has at most 65,536 rows. */
@AutoService(FileFormat.class)
public final class Xls implements SheetFormat {
  @Override
  public String name() {
    return "xls";
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith("\u00d0\u00cf\u0011\u00e0");
  }

  @Override
  public Map<String, RowSource> sheets(Source source) {
    return Loader.sheets(source);
  }

  /** A class of its own, so that POI is loaded only for a file that needs it. */
  private static final class Loader {
    private Loader() {}

    static Map<String, RowSource> sheets(Source source) {
      Map<String, RowSource> sheets = new LinkedHashMap<>();
      try (POIFSFileSystem parts = new POIFSFileSystem(source.path().toFile(), true);
          HSSFWorkbook book = new HSSFWorkbook(parts, false)) {
        CellTexts texts = new CellTexts(book.getInternalWorkbook().isUsing1904DateWindowing());
        for (Sheet sheet : book) {
          List<Row> rows = rows(sheet, texts);
          sheets.put(
              sheet.getSheetName(),
              action -> {
                for (Row row : rows) {
                  if (!action.test(row)) {
                    return;
                  }
                }
              });
        }
      } catch (IOException | RuntimeException e) {
        String fault =
            e instanceof EncryptedDocumentException
                ? "is locked with a password"
                : e instanceof OldFileFormatException
                    ? "is from Excel 95 or earlier"
                    : "is not a sound xls workbook";
        throw new BadInputException(
            source.name() + ": " + fault + ". Open it and save it as a plain xlsx or CSV file.", e);
      }
      return sheets;
    }

    private static List<Row> rows(Sheet sheet, CellTexts texts) {
      List<Row> rows = new ArrayList<>();
      for (var cells : sheet) {
        List<String> row = new ArrayList<>();
        for (int column = 0; column < cells.getLastCellNum(); column++) {
          row.add(text(cells.getCell(column), texts));
        }
        if (!row.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(row, cells.getRowNum() + 1L));
        }
      }
      return rows;
    }

    private static String text(@Nullable Cell cell, CellTexts texts) {
      if (cell == null) {
        return "";
      }
      CellType type = cell.getCellType();
      return switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
        case STRING -> DelimitedText.tidy(cell.getStringCellValue());
        case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
        case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
        case NUMERIC -> {
          CellStyle style = cell.getCellStyle();
          yield texts.number(
              BigDecimal.valueOf(cell.getNumericCellValue()),
              style.getDataFormat(),
              requireNonNullElse(style.getDataFormatString(), ""));
        }
        default -> "";
      };
    }
  }
}
