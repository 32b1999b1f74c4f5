// A first visit on a phone.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";

import { MODELS, assertAccessible, button, field, headline, open, settled, visit } from "./harness.ts";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Whether all of an element is in the window, with nothing over its middle. */
const isInSight = (element: Locator): Promise<boolean> =>
  element.evaluate((element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const uppermost = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    const isUncovered = element.parentElement!.contains(uppermost) || uppermost?.closest(".card") != null;
    return top >= -1 && bottom > top && bottom <= innerHeight + 1 && isUncovered;
  });

const firstChart = (page: Page): Locator => page.locator("main canvas").first();

test("the home page opens with an answer and its chart", async (t) => {
  const page = await visit(t, "#/", PHONE);
  assert.ok(await isInSight(page.locator(".answer").first()));
  assert.ok(await isInSight(firstChart(page)));
});

for (const route of [...MODELS, "compare"]) {
  test(`every tab of ${route} opens with its headline and a chart, which stays in sight of each control`, async (t) => {
    const page = await visit(t, `#/${route}`, PHONE);
    for (const tab of await page.locator(".tabs a").all()) {
      await tab.tap();
      await settled(page);
      await page.evaluate(() => scrollTo(0, 0));
      assert.ok(await isInSight(page.locator(".headline")), `headline of ${page.url()}`);
      assert.ok(await isInSight(firstChart(page)), `chart of ${page.url()}`);

      const controls = await page.locator(".controls > .field :is(input, select), .presets button").all();
      assert.ok(controls.length > 0, page.url());
      for (const control of controls) {
        await control.evaluate((control) => control.scrollIntoView({ block: "end" }));
        assert.ok(await isInSight(control), `a control of ${page.url()}`);
        assert.ok(await isInSight(firstChart(page)), `chart above a control of ${page.url()}`);
      }
    }
  });
}

test("a tap on a slider changes the chart above it", async (t) => {
  const page = await visit(t, "#/ltv-cap", PHONE);
  const picture = () => firstChart(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await picture();
  await field(page, "ltv_new")
    .getByRole("slider")
    .tap({ position: { x: 250, y: 12 } });
  await settled(page);
  assert.ok(await isInSight(firstChart(page)));
  assert.notEqual(await picture(), before);
});

test("the menu, the secondary buttons and help are folded, and open to a tap", async (t) => {
  const page = await visit(t, "#/ltv-cap", PHONE);
  const [help, link] = [field(page, "ltv").locator(".help"), page.getByRole("link", { name: "Saved" })];
  for (const folded of [help, link, button(page, "Export")]) assert.ok(await folded.isHidden());

  await field(page, "ltv")
    .getByRole("button", { name: /^Explain/ })
    .tap();
  await help.waitFor();
  await page.locator(".term:visible").first().tap();
  await page.locator(".definition:visible").waitFor();
  await page.locator("h1").tap();
  await page.locator(".definition:visible").waitFor({ state: "detached" });

  await button(page, "More").tap();
  await assertAccessible(page);
  await button(page, "Hold to compare").tap();
  await settled(page);
  assert.match(page.url(), /held\.v=1/);
  assert.ok(await button(page, "Export").isHidden());

  await button(page, "Menu").tap();
  await page
    .locator(".masthead")
    .getByRole("link", { name: /^Debt forecast/ })
    .tap();
  await settled(page);
  assert.match(await headline(page), /debt/i);
  assert.ok(await link.isHidden());
});

test("the comparison's tables fit the screen", async (t) => {
  const page = await visit(t, "#/saved", PHONE);
  for (const link of ["#/compare", "#/compare?v=1&view=rates"]) {
    await open(page, link);
    const overflows = await page
      .locator(".table .scroller")
      .evaluateAll((tables) => tables.map((table) => table.scrollWidth > table.clientWidth));
    assert.ok(overflows.length > 0 && !overflows.includes(true), link);
  }
});
