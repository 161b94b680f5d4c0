package org.peerwatt.producers.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.settings.BadInputException;

/** Swiss metered data, with the structure and codes of SDAT-CH and invented values. */
class SdatTest {
  private static final String TOTAL = "8716867000030";

  @TempDir Path folder;

  @Test
  void eachPointsTotalIsReadAndItsSharesAreNotAddedToIt() throws IOException {
    String text =
        document(
            "01",
            block("Consumption", "CH1", TOTAL, value(3, "0.3", 0) + value(1, "1.250", 56)),
            block("Consumption", "CH1", "2404050010123", value(1, "1", 0)),
            block("Consumption", "CH1", "8716867000047", value(1, "7", 0)),
            block("Production", "CH2", TOTAL, value(2, "4", 0)));

    assertThat(Intervals.in(Files.writeString(folder.resolve("a.xml"), text, UTF_16)))
        .containsExactly(
            "CH1 import 10-26T00:30 1.25?",
            "CH1 import 10-26T01:00 0.3",
            "CH2 export 10-26T00:45 4");
  }

  @Test
  void theNewestDocumentStandsInWhateverOrderTheyCome() throws IOException {
    Path older = file("a", document("01", block("Consumption", "CH1", TOTAL, value(1, "9", 0))));
    Path newer = file("b", document("05", block("Consumption", "CH1", TOTAL, value(1, "2", 0))));

    assertThat(Intervals.in(older, newer))
        .isEqualTo(Intervals.in(newer, older))
        .containsExactly("CH1 import 10-26T00:30 2");
  }

  @ParameterizedTest
  @CsvSource({
    "Type>23, Type>27, not electricity",
    "KWH, MTQ, is in MTQ",
    "Status>9, Status>1, cancels",
    "Sequence>1, Sequence>5, outside the block's interval",
    "0.5, '0,5', <Volume> holds no number",
    "MIN, MON, resolution",
    "00:30:00Z, 00:30:00, <StartDateTime> holds no time",
    "8716867000030, 2404050010124, local and residual shares",
    "Validated, Aggregated, E31",
    "</rsm:MeteringData>, '', cut short"
  })
  void whatIsNotAMetersElectricityIsRefused(String right, String wrong, String message)
      throws IOException {
    String text = document("01", block("Consumption", "CH1", TOTAL, value(1, "0.5", 0)));
    Path file = file("a", text.replace(right, wrong));

    assertThatThrownBy(() -> Intervals.in(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".xml"), text);
  }

  private static String document(String day, String... blocks) {
    return """
        <ValidatedMeteredData_16 xmlns:rsm="http://www.strom.ch"><ValidatedMeteredData_HeaderInformation>
        <Sender><ID><EICID>12X-0000000000-A</EICID></ID></Sender>
        <InstanceDocument><Creation>2025-11-%sT05:00:00Z</Creation><Status>9</Status></InstanceDocument>
        <BusinessScopeProcess><BusinessSectorType>23</BusinessSectorType>
        <ReportPeriod><StartDateTime>2025-09-30T22:00:00Z</StartDateTime></ReportPeriod></BusinessScopeProcess>
        </ValidatedMeteredData_HeaderInformation>%s</ValidatedMeteredData_16>
        """
        .formatted(day, String.join("", blocks))
        .replaceAll("<(/?)", "<$1rsm:");
  }

  private static String block(String flow, String point, String product, String values) {
    return """
        <MeteringData><Interval><StartDateTime>2025-10-26T00:30:00Z</StartDateTime><EndDateTime>2025-10-26T01:30:00Z</EndDateTime></Interval>
        <Resolution><Resolution>15</Resolution><Unit>MIN</Unit></Resolution>
        <%1$sMeteringPoint><VSENationalID>%2$s</VSENationalID></%1$sMeteringPoint>
        <Product><ID> <ebIXCode>%3$s</ebIXCode> </ID><MeasureUnit>KWH</MeasureUnit></Product>%4$s</MeteringData>
        """
        .formatted(flow, point, product, values);
  }

  private static String value(int position, String kwh, int condition) {
    return "<Observation><Position><Sequence>%d</Sequence></Position><Volume>%s</Volume>%s</Observation>"
        .formatted(position, kwh, condition == 0 ? "" : "<Condition>" + condition + "</Condition>");
  }
}
