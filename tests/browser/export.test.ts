// Every way of taking a result away.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { assertAccessible, button, commandLine, downloaded, visit, visitor } from "./harness.ts";

const LINK = "#/ltv-cap?v=1&ltv_new=0.45";
const OWN_DATA = readFileSync("tests/frozen/links.json", "utf8").match(
  /#\/forecast\?[^"\s]*&series=[^"\s]+/,
)![0];

test("a chart downloads as PNG, SVG and CSV, with its title, subject and source", async (t) => {
  const page = await visit(t, LINK);
  const chart = page.locator(".chart").first();
  const title = await chart.locator("figcaption strong").innerText();
  await chart.getByRole("button", { name: /^Download/ }).click();

  const [png, svg, csv] = [
    await downloaded(page, button(page, "PNG")),
    (await downloaded(page, button(page, "SVG"))).toString(),
    (await downloaded(page, button(page, "CSV"))).toString(),
  ];
  const drawn = await page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return { text: root.textContent ?? "", height: Number(root.getAttribute("height")) };
  }, svg);
  for (const text of [drawn.text, csv]) {
    for (const wanted of [title, "Lee (2019)", "Korea", "55% to 45%"])
      assert.ok(text.includes(wanted), wanted);
  }
  assert.ok(csv.includes(page.url()) && !drawn.text.includes("#/"));
  // The PNG is the same picture as the SVG, at twice the density.
  assert.deepEqual(
    [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)],
    ["PNG", 1600, 2 * drawn.height],
  );
  assert.ok(png.length > 20_000);
  const secondRow = csv.split("\n")[2].split(",");
  assert.ok(Math.abs(Number(secondRow[1]) - commandLine(LINK).charts[0].series[0].values[1]!) < 1e-6);

  await page.getByLabel("For a slide").check();
  const slide = await downloaded(page, button(page, "PNG"));
  assert.equal(slide.readUInt32BE(16) * 9, slide.readUInt32BE(20) * 16);
});

test("a time range crops the chart, its enlargement and its file, and travels in the link", async (t) => {
  const page = await visit(t, LINK);
  await page.getByLabel("Show until").selectOption({ label: "8" });
  assert.match(page.url(), /&range=\.\.8&/);

  const other = await visit(t, page.url());
  const chart = other.locator(".chart").first();
  assert.match((await chart.locator("canvas").getAttribute("aria-label"))!, /to \S+ at 8[.,]/);
  await chart.getByRole("button", { name: /^Enlarge/ }).click();
  const enlarged = other.getByRole("dialog");
  await enlarged.getByText(/^Korea/).waitFor();
  assert.ok((await enlarged.locator("canvas").boundingBox())!.width > 1000);
  await enlarged.getByLabel("Show from").selectOption({ label: "5" });
  await button(other, "Close").click();

  await chart.getByRole("button", { name: /^Download/ }).click();
  const [rows, notes] = (await downloaded(other, button(other, "CSV"))).toString().split("\n\n");
  assert.deepEqual(
    rows
      .split("\n")
      .slice(1)
      .map((row) => row.split(",")[0]),
    ["5", "6", "7", "8"],
  );
  assert.match(notes, /range=5\.\.8/);
});

test("the user's own series leave in a file, an embed or a citation only when that is asked for", async (t) => {
  const page = await visit(t, OWN_DATA);
  const packed = /series=[\w-]{20}/;
  await button(page, "Cite this result").click();
  assert.doesNotMatch(await page.getByRole("textbox", { name: "Citation" }).inputValue(), packed);
  await button(page, "Close").click();

  for (const [opener, code] of [
    [
      page.getByRole("button", { name: /^Download/ }).first(),
      page.getByRole("textbox", { name: "Embed code" }),
    ],
    [button(page, "Export"), page.getByRole("textbox", { name: /^Command/ })],
  ]) {
    await opener.click();
    assert.doesNotMatch((await downloaded(page, button(page, "CSV"))).toString(), packed);
    assert.equal(await code.count(), 0);
    await page.getByLabel("Put all my series in the link").check();
    assert.match((await downloaded(page, button(page, "CSV"))).toString(), packed);
    assert.match(await code.inputValue(), packed);
    await button(page, "Close").click();
  }
});

test("a whole result comes with its CSV, its command and a citation", async (t) => {
  const page = await visit(t, LINK, { permissions: ["clipboard-read", "clipboard-write"] });
  await button(page, "Export").click();
  assert.match(
    (await downloaded(page, button(page, "CSV"))).toString(),
    /kind,id,series,x,value\n[^]*\nvalue,house_price,,1,-\d/,
  );
  assert.equal(await page.getByRole("textbox", { name: /^Command/ }).inputValue(), `debtlab run '${LINK}'`);
  assert.match(
    await page.getByRole("textbox", { name: "Citation" }).inputValue(),
    /ltv_new=0\.45.*Seoul Journal of Economics/,
  );
  await button(page, "Close").click();

  await button(page, "Share").click();
  await button(page, "Copy: Link").click();
  await page.getByText("Copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
});

test("the embed code shows that one chart on another page", async (t) => {
  const page = await visit(t, LINK);
  const chart = page.locator(".chart").nth(1);
  const summary = await chart.locator("canvas").getAttribute("aria-label");
  await chart.getByRole("button", { name: /^Download/ }).click();
  const code = await page.getByRole("textbox", { name: "Embed code" }).inputValue();

  const host = await visitor(t);
  await host.route("**/article.html", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await host.goto(new URL("/article.html", page.url()).href);
  const frame = host.frameLocator("iframe");
  assert.equal(await frame.locator("canvas").getAttribute("aria-label"), summary);
  assert.equal(await frame.locator("nav").count(), 0);
  assert.match(await frame.locator("figcaption").innerText(), /Korea.*55% to 45%/);
  await assertAccessible(await visit(t, host.frames()[1].url()));
});

test("the printed page has the result, its settings and its address, and no buttons", async (t) => {
  const page = await visit(t, LINK);
  await page.emulateMedia({ media: "print" });
  for (const shown of [".headline", ".chart canvas", '[data-key="ltv_new"]'])
    assert.ok(await page.locator(shown).first().isVisible(), shown);
  assert.equal(await page.locator(".printed").innerText(), page.url());
  assert.equal(await page.locator("button:not(.term):visible").count(), 0);
});
