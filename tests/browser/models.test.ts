// Each model from its link, and the controls that change it.

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  MODELS,
  assertSameNumbers,
  button,
  commandLine,
  enter,
  exported,
  field,
  headline,
  settled,
  visit,
} from "./harness.ts";

test("the home page answers each model's question, with a chart", async (t) => {
  const page = await visit(t, "#/");
  assert.deepEqual(
    await page.locator(".card .answer").allTextContents(),
    MODELS.map((model) => commandLine(`#/${model}`).headline),
  );
  assert.equal(await page.locator(".card canvas").count(), MODELS.length);
  await page.locator(".card").nth(1).click();
  await settled(page);
  assert.match(await headline(page), /55% to 40%/);
});

for (const model of MODELS) {
  test(`${model} shows the command line's numbers, and draws them`, async (t) => {
    const page = await visit(t, `#/${model}`);
    const wanted = commandLine(page.url());
    assert.equal(await headline(page), wanted.headline);
    assertSameNumbers(await exported(page), wanted);

    const chart = page.locator(".chart").first();
    const inkedShare = await chart.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((byte, index) => index % 4 === 3 && byte > 0).length / (data.length / 4);
    });
    assert.ok(inkedShare > 0.01, `only ${inkedShare} of the canvas is drawn on`);

    await chart.getByRole("button", { name: /^Table/ }).click();
    const cells = await chart.locator("tbody td:first-of-type").allTextContents();
    wanted.charts[0].series[0].values.forEach((value, row) => {
      const decimals = cells[row].split(".")[1]?.length ?? 0;
      if (value === null) assert.equal(cells[row], "");
      else
        assert.ok(
          Math.abs(Number(cells[row].replace("−", "-")) - value) <= 0.51 * 10 ** -decimals,
          cells[row],
        );
    });
  });
}

test("a changed control is recomputed, and its link gives another visitor the same numbers", async (t) => {
  const page = await visit(t, "#/ltv-cap");
  await enter(page, "ltv_new", 45);
  await field(page, "economy").getByLabel("Closed").check();
  await settled(page);
  assert.ok(page.url().endsWith("#/ltv-cap?v=1&ltv_new=0.45&economy=closed"), page.url());
  assert.match(await headline(page), /55% to 45%/);

  const other = await visit(t, page.url());
  assert.equal(await field(other, "ltv_new").locator('input[type="number"]').inputValue(), "45");
  assert.deepEqual(await exported(other), await exported(page));
});

test("dragging a slider adds one history entry, and Back and Forward follow it", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  const [first, entries] = [await headline(page), await page.evaluate(() => history.length)];
  const track = (await field(page, "ltv_new").locator('input[type="range"]').boundingBox())!;
  await page.mouse.move(track.x + 0.3 * track.width, track.y + track.height / 2);
  await page.mouse.down();
  await page.mouse.move(track.x + 0.7 * track.width, track.y + track.height / 2, { steps: 25 });
  await page.mouse.up();
  await settled(page);
  const second = await headline(page);
  assert.notEqual(second, first);
  assert.equal(second, commandLine(page.url()).headline);
  assert.equal(await page.evaluate(() => history.length), entries + 1);

  await page.goBack();
  await settled(page);
  assert.equal(await headline(page), first);
  await page.goForward();
  await settled(page);
  assert.equal(await headline(page), second);
});

test("a preset, a tab and a reset each change the link", async (t) => {
  const page = await visit(t, "#/down-payment?v=1&ltv_new=0.7");
  await page.locator(".tabs a").nth(1).click();
  await settled(page);
  assert.ok(page.url().endsWith("?v=1&view=households&ltv_new=0.7"));
  await field(page, "ltv_new")
    .getByRole("button", { name: /^Reset/ })
    .click();
  assert.ok(page.url().endsWith("?v=1&view=households"));

  const preset = page.locator(".presets button").nth(1);
  const label = (await preset.textContent())!;
  await preset.click();
  await settled(page);
  assert.equal(await button(page, label).getAttribute("aria-pressed"), "true");
  assert.equal(await headline(page), commandLine(page.url()).headline);
});

test("a sweep spread over the workers equals the command line's", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1&view=sweep");
  assertSameNumbers(await exported(page), commandLine(page.url()));
});
