package org.peerwatt.producers.formats;

import java.io.IOException;
import java.util.Map;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.tables.ReadRequest;
import org.peerwatt.producers.tables.RowSource;

/**
 * A kind of workbook. It only yields rows: which sheets hold data, and what they mean, is worked
 * out as for any table. Register one as a {@link FileFormat}.
 */
public interface SheetFormat extends FileFormat {
  /** Every sheet by name, in order, with numbers in decimal points and dates in ISO 8601. */
  Map<String, RowSource> sheets(Source source) throws IOException;

  @Override
  default void read(ReadRequest request, Samples samples) throws IOException {
    Formats.readSheets(sheets(request.source()), request, samples);
  }
}
