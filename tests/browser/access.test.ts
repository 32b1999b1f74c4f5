// Accessibility: axe-core on every page and view, and the keyboard alone.

import assert from "node:assert/strict";
import { test } from "node:test";

import { MODELS, assertAccessible, field, headline, open, pressTool, settled, visit } from "./harness.ts";

const SCREENS = {
  "a wide light screen": { colorScheme: "light" },
  "a dark phone": {
    colorScheme: "dark",
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    reducedMotion: "reduce",
  },
} as const;

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`every page and view is accessible on ${name}`, async (t) => {
    const page = await visit(t, "#/", screen);
    await assertAccessible(page);
    for (const route of ["saved", "replication", "compare", ...MODELS]) {
      await open(page, `#/${route}`);
      await assertAccessible(page);
      for (const tab of (await page.locator(".tabs a").all()).slice(1)) {
        await tab.click();
        await settled(page);
        assert.equal(await page.locator(".problem").count(), 0, page.url());
        await assertAccessible(page);
      }
    }
  });

  test(`folds, tables and dialogs are accessible on ${name}`, async (t) => {
    const page = await visit(t, "#/forecast?v=1&unknown=1", screen);
    const closed = page.locator("details:not([open]) > summary:visible");
    while ((await closed.count()) > 0) {
      await closed.first().click();
      await settled(page);
    }
    await page
      .getByRole("button", { name: /^Table/ })
      .first()
      .click();
    await assertAccessible(page);
    for (const opener of ["Share", "Save", "Export", "Cite this result"]) {
      await pressTool(page, opener);
      await page.getByRole("dialog").waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
    for (const opener of [/^Enlarge/, /^Download/]) {
      await page.getByRole("button", { name: opener }).first().click();
      await page.getByRole("dialog").waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("the keyboard moves a slider, reads a chart and explains a term", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  await field(page, "ltv_new").locator('input[type="number"]').focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await settled(page);
  assert.match(await headline(page), /55% to 41%/);

  await field(page, "ltv_new")
    .getByRole("button", { name: /^Reset/ })
    .press("Enter");
  await settled(page);
  await page.keyboard.press("ArrowLeft");
  await settled(page);
  assert.match(await headline(page), /55% to 39%/);

  const chart = page.locator(".chart").first();
  assert.match((await chart.locator("canvas").getAttribute("aria-label"))!, /: from .* to /);
  await chart.locator(".plot").press("End");
  assert.match(await chart.locator(".readout").innerText(), /−\d\.\d/);
  assert.ok(await chart.getByText("← → read values").isVisible());

  await page.locator(".term:visible").first().press("Enter");
  assert.equal(await page.locator(".definition:visible").count(), 1);
});
