// Making a forecast scenario: by dragging, by keyboard and by pasting.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";

import { exported, settled, visit } from "./harness.ts";

const LINK = "#/forecast?v=1&data=sweden&to=2026Q1";

const pins = (page: Page, variable = "mortgage_rate") =>
  new URLSearchParams(page.url().split("?")[1]).get(`pin.${variable}`);

test("a dragged pin is met, and its link gives another visitor the same scenario", async (t) => {
  const page = await visit(t, LINK);
  const [before, entries] = [await exported(page), await page.evaluate(() => history.length)];
  const handle = page.locator('[data-chart="mortgage_rate"] .handle[data-quarter="2027Q1"]');
  await handle.scrollIntoViewIfNeeded();
  const box = (await handle.boundingBox())!;
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y - 25, { steps: 8 });
  await page.mouse.up();
  await settled(page);

  const [quarter, value] = pins(page)!.split(":");
  const median = (result: typeof before) => (result.values["mortgage_rate.median"] as number[])[3];
  const after = await exported(page);
  assert.equal(quarter, "2027Q1");
  assert.ok(Number(value) > median(before) + 0.5 && Math.abs(median(after) - Number(value)) < 1e-9);
  assert.equal(await page.evaluate(() => history.length), entries + 1);

  const other = await visit(t, page.url());
  assert.deepEqual(await exported(other), after);
  assert.equal(await other.locator(".handle.pinned").getAttribute("data-quarter"), "2027Q1");
});

test("the keyboard pins a point on a chart, and frees it", async (t) => {
  const page = await visit(t, LINK);
  const plot = page.locator('[data-chart="mortgage_rate"] .plot');
  for (const key of ["ArrowRight", "ArrowRight", "ArrowUp"]) await plot.press(key);
  assert.match(pins(page)!, /^2026Q3:[\d.]+$/);
  await settled(page);
  await plot.press("Delete");
  assert.equal(pins(page), null);
});

test("the table takes a paste from a spreadsheet, and typing", async (t) => {
  const page = await visit(t, LINK, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByText("Type or paste a path").click();
  const cell = (quarter: string) => page.locator(".paths").first().getByLabel(`Mortgage rate, ${quarter}`);
  await page.evaluate(() => navigator.clipboard.writeText("3\r\n3,5\r\n4\r\n"));
  await cell("2026Q2").press("ControlOrMeta+v");
  await settled(page);
  assert.equal(pins(page), "2026Q2:3,2026Q3:3.5,2026Q4:4");

  await cell("2026Q4").press("ArrowDown");
  await page.keyboard.type("4.5\nx\n");
  await page.getByText("“x” is not a number.").waitFor();
  await settled(page);
  assert.equal(pins(page), "2026Q2:3,2026Q3:3.5,2026Q4:4,2027Q1:4.5");
  assert.ok(await cell("2027Q3").evaluate((input) => input === document.activeElement));
});

test("the points of charts out of sight follow a window that narrows, in the same frame", async (t) => {
  const page = await visit(t, LINK);
  // Made after the page's own observers, so it is told after them.
  const strays = await page.evaluateHandle(() => {
    const [last, width] = [[...document.querySelectorAll(".plot:has(.handle)")].at(-1)!, innerWidth];
    const count = new Promise<number[]>((resolve) =>
      new ResizeObserver(() => {
        if (innerWidth === width) return;
        const boxes = [...last.querySelectorAll(".handle")].map((handle) => handle.getBoundingClientRect());
        const beyond = boxes.filter((box) => box.right > innerWidth);
        resolve([boxes.filter((box) => box.top > innerHeight).length, beyond.length]);
      }).observe(last),
    );
    return { count };
  });
  await page.setViewportSize({ width: 360, height: 740 });
  const [outOfSight, beyondTheEdge] = await strays.evaluate(({ count }) => count);
  assert.ok(outOfSight > 0);
  assert.equal(beyondTheEdge, 0);
});
