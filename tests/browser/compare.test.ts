// The pages that run several models.

import assert from "node:assert/strict";
import { test } from "node:test";

import { assertSameNumbers, commandLine, enter, exported, headline, settled, visit } from "./harness.ts";

test("a change of cap is put to three economies, each of which can be opened", async (t) => {
  const page = await visit(t, "#/compare");
  await enter(page, "ltv_new", 70);
  assert.match(await headline(page), /Raising the cap from 55% to 70% raises debt/);
  assertSameNumbers(await exported(page), commandLine(page.url()));
  await page.getByRole("link", { name: "Open the model" }).nth(1).click();
  await settled(page);
  assert.match(await headline(page), /closed economy.*55% to 70%/);
});

test("a rise in rates is put to both models", async (t) => {
  const page = await visit(t, "#/compare?v=1&view=rates");
  assert.match(await headline(page), /cuts house prices.*Swedish.*cuts them.*US/);
  assert.match(page.url(), /&to=\d{4}Q\d/);
  assertSameNumbers(await exported(page), commandLine(page.url()));
});

test("the replication page marks every figure, and gives a reason for each miss", async (t) => {
  const page = await visit(t, "#/replication");
  assert.equal(await headline(page), commandLine("#/replication").headline);
  const misses = page.locator("tr", {
    has: page.getByText(/^(Differs|Different data|The paper is in error)$/),
  });
  const rows = await misses.allInnerTexts();
  for (const published of ["−1.16", "146.7", "0.043"])
    assert.ok(
      rows.some((row) => row.includes(published)),
      published,
    );
  const reasons = await misses.locator("td:last-child").allInnerTexts();
  assert.ok(reasons.every((reason) => reason.length > 20));
});
