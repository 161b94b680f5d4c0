package org.peerwatt.cli.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.testing.Outside;

/** Opens the pages in Chromium, and leaves screenshots in {@code target/screenshots}. */
@Tag("slow")
class BrowserTest {
  private static final String TAG = "<img src=x onerror=alert(1)>";
  private static ChromeDriver browser;

  @TempDir Path folder;

  private static ChromeDriver open() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Outside.tool("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    // Chromium's sandbox refuses to start as root.
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Outside.tool("chromedriver").toFile())
            .build(),
        options);
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void reset() {
    if (browser == null) {
      browser = open();
    }
    browser.get("about:blank");
    browser.manage().logs().get("browser");
    browser.manage().window().setSize(new Dimension(1300, 1250));
  }

  @Test
  void theDashboardAndReportShowTheRunsFiguresAndKeepNamesAsText() throws IOException {
    Cli.ok("generate", "--days", 7, "--out", folder);
    Path market = folder.resolve("market.yaml");
    Path readings = folder.resolve("readings.csv");
    Files.writeString(
        market,
        Files.readString(market)
            .replace("id: flat-1", "id: '" + TAG + "'")
            .replace("id: flat-2", "id: '=1+1'"));
    Files.writeString(
        readings, Files.readString(readings).replace("flat-1", TAG).replace("flat-2", "=1+1"));
    Served served = Served.shared();
    Cli.ok("replay", market, "--readings", readings, "--market", "named", served.flags());
    Cli.ok("export", "named", "--out", folder, served.flags());
    String cost =
        "%,.2f"
            .formatted(
                Cli.json(Files.readString(folder.resolve("summary.json")))
                    .get("total_cost")
                    .decimalValue());

    showDashboard("named");
    await().atMost(Child.PATIENCE).untilAsserted(() -> assertThat(text("#cost")).contains(cost));
    assertThat(text("#members")).contains(TAG, "=1+1");
    assertThat(text("main")).contains("all sound", "the saving is a what-if");
    finish("dashboard", 4);
    browser.manage().window().setSize(new Dimension(390, 1600));
    await()
        .until(
            () ->
                (Boolean)
                    browser.executeScript(
                        "return document.documentElement.scrollWidth <= innerWidth"));
    finish("phone", 4);

    reset();
    browser.get(folder.resolve("report.html").toUri().toString());
    assertThat(text("main")).contains(cost, TAG, "=1+1", "what was paid is a what-if");
    finish("report", 4);
    assertThat(Files.readString(folder.resolve("bills.csv"))).contains("\n'=1+1,");

    Cli.ok("compare", market, "--readings", readings, "--out", folder, "--battery-price", 300);
    browser.get(folder.resolve("compare.html").toUri().toString());
    assertThat(text("main"))
        .contains(cost, "perfect foresight", "what-if: hindsight", "Do the batteries pay?");
    finish("compare", 2);
    Cli.ok(
        "compare",
        market,
        "--readings",
        readings,
        "--out",
        folder,
        "--sweep",
        "participants.farm.battery.capacity_kwh=10:50:20");
    browser.get(folder.resolve("compare.html").toUri().toString());
    assertThat(text("main")).contains(cost);
    finish("sweep", 2);
  }

  @ParameterizedTest
  @CsvSource({"packet-auction, #packets", "day-ahead, #plan"})
  void theDashboardShowsPacketsAndPlans(String scenario, String chart) throws IOException {
    Served.shared().replay(scenario, 1, "shown " + scenario);
    browser.manage().window().setSize(new Dimension(1300, 1600));
    showDashboard("shown " + scenario);

    await()
        .atMost(Child.PATIENCE)
        .ignoreExceptions()
        .until(() -> browser.findElement(By.cssSelector(chart + " canvas")).isDisplayed());
    finish(scenario, 5);
  }

  @Test
  void theDashboardShowsMetersInTroubleInstructionsAndTheLatestRevision() throws IOException {
    Street.served();
    browser.manage().window().setSize(new Dimension(1300, 1700));
    showDashboard(Street.ID);

    // 2 kWh forward and 0.5 closing; what cleo bought was taken back.
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () -> {
              assertThat(text("#traded")).isEqualTo("2.5 kWh");
              assertThat(text("#battery-title")).contains("anna", "instructed against measured");
            });
    assertThat(text("#health-title")).contains("1 held back", "1 silent");
    assertThat(text("#health"))
        .contains("bert held back 2 Jun, 13:00", Street.CLEO + " silent 2 Jun, 13:00");
    assertThat(text("#what-if")).isEmpty();
    assertThat(text("#limit-title")).containsPattern("peak \\d.* 0 of the last 2 slots over");
    finish("controlled", 7);
  }

  @Test
  void theDashboardSaysWhenItIsCutOff() {
    Served.shared().define("empty", "slot: 1h, clock: feed, participants: [{id: a}]");
    showDashboard("empty");
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(() -> assertThat(text("#notice")).containsIgnoringCase("no slot"));

    browser.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of("*")));
    try {
      await()
          .atMost(Child.PATIENCE)
          .untilAsserted(() -> assertThat(text("#notice")).containsIgnoringCase("connect"));
    } finally {
      browser.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of()));
    }
  }

  private static void showDashboard(String market) {
    browser.executeCdpCommand("Network.enable", Map.of());
    browser.executeCdpCommand(
        "Network.setExtraHTTPHeaders",
        Map.of("headers", Map.of("Authorization", "Bearer " + Served.OPERATOR)));
    browser.get(
        "http://127.0.0.1:"
            + Served.shared().port
            + "/?market="
            + URLEncoder.encode(market, UTF_8));
  }

  private static String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  private static void finish(String name, int charts) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
    assertThat(browser.findElements(By.cssSelector(".chart canvas")))
        .hasSizeGreaterThanOrEqualTo(charts);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }
}
