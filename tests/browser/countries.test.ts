// From the BIS's files to a country's forecast, and the Countries page.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type TestContext, test } from "node:test";
import type { Page } from "playwright-core";

import { COUNTRY_CODES } from "../../scripts/lib/places.ts";
import {
  assertAccessible,
  assertSameNumbers,
  button,
  commandLine,
  exported,
  headline,
  open,
  settled,
  visit,
} from "./harness.ts";

const PHONE = { viewport: { width: 390, height: 844 } };

/** Two files in the layout of the BIS's bulk downloads, with made-up figures. The last country has too few. */
function bulkFiles(t: TestContext, codes: string[]): string[] {
  const folder = mkdtempSync(join(tmpdir(), "debtlab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const quarters = Array.from({ length: 120 }, (_, n) => `${1996 + Math.floor(n / 4)}-Q${(n % 4) + 1}`);
  let seed = 1;
  const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
  const level = (start: number, trend: number, size: number) => {
    let [value, gap] = [start, 0];
    return quarters.map(() => (value *= 1 + trend + (gap = 0.8 * gap + size * noise())));
  };
  const line = (key: string, values: number[], skipped = 0) =>
    [key, ...values.map((value, at) => (at < skipped ? "" : value.toFixed(3)))].join(",");
  const credit = [...codes, "XM"].flatMap((code, at) => {
    const [debt, gdp] = [level(20 + at, 0.013, 0.01), level(100, 0.01, 0.004)];
    const ratio = debt.map((value, quarter) => (100 * value) / gdp[quarter]);
    const skipped = code === codes.at(-1) ? 116 : 0;
    return [line(`Q,${code},H,A,M,XDC,A,9`, debt, skipped), line(`Q,${code},H,A,M,770,A,0`, ratio, skipped)];
  });
  const prices = codes.map((code) => line(`Q,${code},N,628`, level(60, 0.01, 0.02)));
  const write = (name: string, headings: string, lines: string[]) => {
    writeFileSync(join(folder, name), [`${headings},${quarters}`, ...lines].join("\n"));
    return join(folder, name);
  };
  return [
    write(
      "credit.csv",
      "FREQ,BORROWERS_CTY,TC_BORROWERS,TC_LENDERS,VALUATION,UNIT_TYPE,TC_ADJUST,UNIT_MULT",
      credit,
    ),
    write("prices.csv", "FREQ,REF_AREA,VALUE,UNIT_MEASURE", prices),
  ];
}

async function bring(page: Page, files: string[]): Promise<void> {
  await button(page, "Use your own data").click();
  await page.getByLabel("Choose files").setInputFiles(files);
  await page.locator('.import[aria-busy="false"]').waitFor();
}

const names = (page: Page) => page.locator(".countries tbody th").allInnerTexts();
const row = (page: Page, name: string) => page.locator(".countries tbody", { hasText: name });

test("the BIS's files lead to a list of countries, and one click to the command line's forecast", async (t) => {
  const files = bulkFiles(t, ["ES", "PT", "FR"]);
  const page = await visit(t, "#/forecast?v=1&draws=1000");
  await bring(page, files);
  assert.deepEqual(await page.locator(".choose-country li").allInnerTexts(), ["France", "Portugal", "Spain"]);
  await assertAccessible(page);
  await button(page, "Spain").click();
  await settled(page);
  assert.match(page.url(), /country=ES/);
  const flags = [...files.flatMap((file) => ["--data", file]), "--country", "ES"];
  assertSameNumbers(await exported(page), commandLine("#/forecast?v=1&draws=1000&method=pooled", ...flags));
});

test("a rate dropped with the BIS's files goes with the country chosen, and not with the next", async (t) => {
  const files = bulkFiles(t, ["ES", "PT", "FR"]);
  const rate = join(dirname(files[0]), "rate.csv");
  const row = (n: number) =>
    `${1996 + Math.floor(n / 4)}Q${(n % 4) + 1},${4 + Math.sin(n / 7) + ((n * n) % 11) / 40}`;
  writeFileSync(rate, ["quarter,Mortgage rate", ...Array.from({ length: 120 }, (_, n) => row(n))].join("\n"));
  const page = await visit(t, "#/forecast?v=1&draws=1000");
  await bring(page, [...files, rate]);
  await page.getByText("It also takes, from your other files: Mortgage rate.").waitFor();
  await page.getByText("Choose a country above, or a series for: Household debt.").waitFor();
  await button(page, "Spain").click();
  await settled(page);
  assert.equal(await page.evaluate(() => scrollY), 0);
  const flags = [...[...files, rate].flatMap((file) => ["--data", file]), "--country", "ES"];
  const spain = await exported(page);
  assert.ok("mortgage_rate.median" in spain.values);
  assertSameNumbers(spain, commandLine("#/forecast?v=1&draws=1000&method=pooled", ...flags));

  await button(page, "Change your data").click();
  await button(page, "Portugal").click();
  await settled(page);
  assert.ok(!("mortgage_rate.median" in (await exported(page)).values));
});

test("45 countries fill the table, one says why it failed, and a heading sorts them", async (t) => {
  const page = await visit(t, "#/countries");
  await bring(page, bulkFiles(t, COUNTRY_CODES.slice(0, 45)));
  await button(page, "Compare all 45 countries").click();
  await page.locator(".headline", { hasText: "Of the 44 countries" }).waitFor({ timeout: 180_000 });
  await settled(page);
  assert.equal((await names(page)).length, 45);
  assert.equal(await page.locator(".countries .sparkline").count(), 44);
  assert.match(await page.locator(".countries tbody").last().innerText(), /No forecast\..*quarters/);
  await assertAccessible(page);

  const gaps = async () => {
    await page.getByRole("button", { name: "Gap from trend" }).click();
    await settled(page);
    const cells = await page.locator('[data-column="gap"]').allInnerTexts();
    return cells.filter(Boolean).map((text) => Number(text.replace("−", "-")));
  };
  const [falling, rising] = [await gaps(), await gaps()];
  assert.deepEqual(
    falling,
    [...falling].sort((a, b) => b - a),
  );
  assert.deepEqual(rising, [...falling].reverse());
  await page.setViewportSize(PHONE.viewport);
  await assertAccessible(page);
});

test("sharing imported countries says how many the link carries", async (t) => {
  const page = await visit(t, "#/countries");
  await bring(page, bulkFiles(t, ["ES", "PT", "FR"]));
  await button(page, "Compare all 3 countries").click();
  await settled(page);
  await button(page, "Share").click();
  await page.getByText("This scenario carries your data (3 countries).").waitFor();
});

test("the bundled countries match the command line, and a row opens its forecast or a cap", async (t) => {
  const page = await visit(t, "#/countries");
  assertSameNumbers(await exported(page), commandLine("#/countries"));
  await row(page, "Korea").locator(".latest").click();
  await page.waitForURL(/forecast.*data=korea/);
  await page.goBack();
  await row(page, "United States").getByText("Try a cap here").click();
  await page.waitForURL(/ltv-cap.*debt_to_gdp=/);
  await settled(page);
});

test("countries work offline after one visit to the home page", async (t) => {
  const page = await visit(t, "#/", PHONE);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.context().setOffline(true);
  await page.reload();
  await open(page, "#/countries");
  assert.match(await headline(page), /household debt is highest in/);
  assert.equal(await page.locator(".countries .sparkline").count(), (await names(page)).length);
  await assertAccessible(page);
});
