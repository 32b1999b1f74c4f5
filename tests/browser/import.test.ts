// Bringing one's own data: from a publisher's files to a link that someone else opens.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";

import {
  assertAccessible,
  assertSameNumbers,
  button,
  commandLine,
  exported,
  open,
  settled,
  visit,
  visitor,
} from "./harness.ts";

const FORECAST = "#/forecast?v=1&draws=1000";
const [header, ...sweden] = readFileSync("data/sweden.csv", "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const rows = sweden.filter(([quarter]) => quarter >= "2006" && quarter < "2020");
const column = (key: string) => rows.map((row) => row[header.indexOf(key)]);
const periods = (letter: string) => rows.map(([quarter]) => quarter.replace("Q", letter));
const file = (name: string, text: string, encoding: BufferEncoding = "utf8") => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(text, encoding),
});

/** Wide, in Latin-1, with decimal commas and a title. */
const prices = file(
  "priser.csv",
  [
    "Småhus efter kvartal\n",
    ["", ...periods("K")].join(";"),
    ["Fastighetsprisindex", ...column("house_prices")].join(";"),
    ["Bolåneränta", ...column("mortgage_rate")].join(";").replaceAll(".", ","),
  ].join("\n"),
  "latin1",
);
/** Monthly and newest first, with a last quarter that is incomplete, among series of no interest. */
const loans = file(
  "loans.tsv",
  "item\tmonth\tvalue\nTable 9\t2020M01\t1\n" +
    rows
      .flatMap(([quarter], at) =>
        [2, 1, 0].map((back) => {
          const month = `${quarter.slice(0, 4)}M${String(3 * Number(quarter[5]) - back).padStart(2, "0")}`;
          const others = Array.from({ length: 300 }, (_, other) => `Other ${other}\t${month}\t${at}\n`);
          return `${others.join("")}Table 9\t${month}\t${back ? 1 : column("debt")[at]}\n`;
        }),
      )
      .reverse()
      .join(""),
);
const confidence = [
  "quarter,confidence",
  ...periods("-Q").map((at, n) => `${at},${column("confidence")[n]}`),
];

const role = (page: Page, key: string): Locator => page.locator(`[data-role="${key}"]`);
const listed = (page: Page, name: string): Locator => page.locator(".files > li", { hasText: name });

async function pick(page: Page, ...files: ReturnType<typeof file>[]): Promise<void> {
  await page.getByLabel("Choose files").setInputFiles(files);
  await page.locator('.import[aria-busy="false"]').waitFor();
}

async function drop(page: Page, name: string, text: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}

test("files are imported, mapped and forecast, and the link gives a stranger the same numbers", async (t) => {
  const page = await visit(t, FORECAST);
  await button(page, "Use your own data").click();
  await pick(page, prices, loans);
  await role(page, "house_prices").getByText("2006Q1 to 2019Q4, quarterly").waitFor();
  assert.ok(await role(page, "mortgage_rate").getByText("Suggested by its name").isVisible());
  await page.getByText(/Still needed: household debt\./i).waitFor();
  assert.match(await page.locator(".missing").innerText(), /confidence/i);
  assert.doesNotMatch(await page.locator(".missing").innerText(), /house prices|mortgage rate/i);
  assert.ok(await button(page, "Run on this data").isDisabled());

  await page.getByLabel("Paste a table").fill(confidence.join("\n"));
  await button(page, "Read").click();
  await role(page, "confidence").locator(".preview").waitFor();
  await page.getByRole("searchbox").fill("table");
  await role(page, "debt").locator("select").first().selectOption({ label: "Table 9 (monthly, loans.tsv)" });
  await role(page, "debt").getByText("by their last value. Dropped as incomplete: 2020Q1.").waitFor();
  await assertAccessible(page);
  await button(page, "Run on this data").click();
  await settled(page);
  const result = await exported(page);

  const folder = mkdtempSync(join(tmpdir(), "debtlab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const clean = [header, ...rows].map((row) => row.slice(0, 5).join(",")).join("\n");
  writeFileSync(join(folder, "clean.csv"), clean);
  assertSameNumbers(result, commandLine(`${FORECAST}&method=pooled`, "--data", join(folder, "clean.csv")));

  const stranger = await visit(t, page.url());
  assert.deepEqual((await exported(stranger)).values, result.values);
  await button(stranger, "Change your data").click();
  assert.equal(
    await role(stranger, "debt").locator("option:checked").textContent(),
    "The series in this link",
  );
  assert.equal(await stranger.locator(".files > li").count(), 0);

  await button(page, "Back to the site's data").click();
  await settled(page);
  assertSameNumbers(await exported(page), commandLine(FORECAST));
});

test("a dropped file survives a reload until it is removed, and its text stays text", async (t) => {
  const page = await visit(t, FORECAST, { viewport: { width: 390, height: 800 } });
  const name = "<img src=x onerror=alert(1)> debt";
  await drop(page, "a.csv", `quarter,${name}\n2015Q1,1\n2015Q2,3\n`);
  await role(page, "debt").locator(".preview").waitFor();

  const reopen = async () => {
    await page.reload();
    await settled(page);
    await button(page, "Use your own data").click();
  };
  await reopen();
  await listed(page, "a.csv").locator("summary").click();
  await page.locator(".previews").getByText(name).waitFor();
  assert.equal(await page.locator("dialog img").count(), 0);
  await button(page, "Match to the model: a.csv").click();
  await role(page, "debt").locator(".preview").waitFor();
  await assertAccessible(page);

  await button(page, "Remove a.csv").click();
  await pick(page, file("b.csv", "quarter,x\n2015Q1,1\n"));
  await reopen();
  await listed(page, "b.csv").waitFor();
  assert.equal(await listed(page, "a.csv").count(), 0);
});

test("an ambiguous file is asked about, and a faulty one is located", async (t) => {
  const page = await visit(t, FORECAST);
  await button(page, "Use your own data").click();
  await pick(
    page,
    file("faulty.csv", "quarter,debt\n2015Q1,1\n2015Q2,oops\n"),
    file("open.csv", "date;debt\n01/01/2015;1,234\n01/04/2015;2,345\n"),
  );
  await page.getByText("faulty.csv: “oops” in row 3, column 2 is not a number.").waitFor();
  await button(page, "Day first").click();
  await button(page, "Decimal comma").click();
  await role(page, "debt").getByText("2015Q1 to 2015Q2, quarterly. Latest: 2.345").waitFor();
});

test("a blocked store is reported, and the file can still be used", async (t) => {
  const page = await visitor(t);
  await page.addInitScript(
    "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError') }",
  );
  await open(page, FORECAST);
  await drop(page, "a.csv", confidence.join("\n"));
  await page.getByText("does not let the site use its storage").waitFor();
  await role(page, "confidence").locator(".preview").waitFor();
});

test("FRED's three series complete the bundled American data", async (t) => {
  const page = await visit(t, "#/mortgage-default?v=1&view=fit");
  await button(page, "Sources").click();
  const source = page.locator(".sources li", { hasText: "IPDNBS" });
  assert.match(
    await source.innerText(),
    /Bureau of Labor Statistics\. Public domain\. Vintage \d{4}[^]*https:/,
  );
  await button(page, "Close").click();

  const before = await exported(page);
  await button(page, "Use your own data").click();
  const fred = (code: string, growth: number) => {
    const date = (n: number) => `${1980 + Math.floor(n / 4)}-${String(3 * (n % 4) + 1).padStart(2, "0")}-01`;
    const lines = Array.from({ length: 180 }, (_, n) => `${date(n)},${100 * growth ** n + Math.sin(n)}`);
    return file(`${code}.csv`, [`observation_date,${code}`, ...lines].join("\n"));
  };
  await pick(page, fred("USSTHPI", 1.01), fred("HHMSDODNS", 1.016), fred("HNOREMV", 1.015));
  await button(page, "Run on this data").click();
  await settled(page);
  await page.getByText("Published statistics, with your series:").waitFor();
  assert.notEqual((await exported(page)).values.log_likelihood, before.values.log_likelihood);
});

test("the user is told of pins that new data drops, before and after", async (t) => {
  const page = await visit(t, `${FORECAST}&pin.mortgage_rate=2027Q1:5`);
  await drop(page, "a.csv", [header, ...rows].map((row) => row.slice(0, 5).join(",")).join("\n"));
  await page.getByText(/New data sets aside .*mortgage rate/i).waitFor();
  await button(page, "Run on this data").click();
  await page.getByText(/has set aside .*mortgage rate/i).waitFor();
  assert.doesNotMatch(page.url(), /pin\./);
});

test("the sources are those of the chosen country, and say what is model-transcribed", async (t) => {
  const page = await visit(t, `${FORECAST}&data=united_states`);
  await button(page, "Sources").click();
  const text = (title: string) => page.locator(".sources li", { hasText: title }).innerText();
  assert.match(await text("30-year fixed"), /Model-transcribed/);
  assert.doesNotMatch(await text("Treasury bill"), /Model-transcribed/);
  await page.getByText("not endorsed or certified by the Federal Reserve Bank").waitFor();
});
