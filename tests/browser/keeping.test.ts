// Holding a scenario, and saving scenarios in the browser and in files.

import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";

import {
  button,
  commandLine,
  downloaded,
  enter,
  exported,
  headline,
  open,
  settled,
  visit,
  visitor,
} from "./harness.ts";

async function save(page: Page, name: string): Promise<void> {
  await button(page, "Save").click();
  await page.getByLabel("Name").fill(name);
  await button(page.getByRole("dialog"), "Save").click();
  await page.locator("dialog .notice").waitFor();
}

test("a held scenario is drawn beneath later results, and travels in the link", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1&ltv_new=0.45");
  const before = await exported(page);
  await button(page, "Hold to compare").click();
  await enter(page, "ltv_new", 30);

  const other = await visit(t, page.url());
  await other.getByText("New cap from 45% to 30%").waitFor();
  const held = (await exported(other)).charts[0].series[0];
  assert.deepEqual(held, {
    label: `${before.charts[0].series[0].label} (held)`,
    values: before.charts[0].series[0].values,
  });
  await button(other, "Release held scenario").click();
  assert.ok(other.url().endsWith("?v=1&ltv_new=0.3"));
});

test("a saved scenario survives a reload, and its file opens elsewhere and on the command line", async (t) => {
  const page = await visit(t, "#/down-payment?v=1&ltv_new=0.7");
  const [name, wanted] = ["<b>Seventy</b>", await headline(page)];
  await save(page, name);
  await open(page, "#/saved");
  await page.reload();
  await page.getByRole("link", { name }).waitFor();
  const path = join(mkdtempSync(join(tmpdir(), "debtlab-")), "scenarios.json");
  writeFileSync(path, await downloaded(page, button(page, "Export all")));
  assert.equal(commandLine(path).headline, wanted);

  page.on("dialog", (question) => question.accept());
  await button(page, `Delete ${name}`).click();
  await page.getByText("Nothing is saved yet").waitFor();

  const other = await visit(t, "#/saved");
  await other.getByLabel("Open a scenario file").setInputFiles(path);
  await other.getByRole("link", { name }).click();
  await settled(other);
  assert.equal(await headline(other), wanted);
});

test("saving under a name that is taken keeps both", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  await save(page, "Cap");
  await button(page, "Close").click();
  await enter(page, "ltv_new", 30);
  await save(page, "Cap");
  await open(page, "#/saved");
  await page.getByRole("link", { name: "Cap (2)" }).waitFor();
  assert.equal(await page.locator(".scenarios li").count(), 2);
});

for (const promises of [true, false]) {
  test(`a browser that ${promises ? "promises" : "refuses"} to keep the store is asked to`, async (t) => {
    const page = await visitor(t);
    await page.addInitScript(
      `StorageManager.prototype.persist = async () => (window.asked = true) && ${promises}`,
    );
    await open(page, "#/ltv-cap?v=1&ltv_new=0.45");
    await save(page, "Mild");
    await page.waitForFunction("window.asked");
    await page.getByText("has not promised to keep").waitFor({ state: promises ? "hidden" : "visible" });
    if (!promises)
      assert.match((await downloaded(page, button(page, "Download a scenario file"))).toString(), /Mild/);
  });
}

for (const [state, method, error, words] of [
  ["full", "IDBObjectStore.prototype.put", "QuotaExceededError", /storage for the site is full/],
  ["blocked", "IDBFactory.prototype.open", "SecurityError", /does not let the site use its storage/],
] as const) {
  test(`a ${state} store is reported, and the scenario stays`, async (t) => {
    const page = await visitor(t);
    await page.addInitScript(`${method} = () => { throw new DOMException("", "${error}"); }`);
    await open(page, "#/ltv-cap?v=1&ltv_new=0.45");
    await save(page, "Mild");
    assert.match(await page.getByRole("alert").innerText(), words);
    assert.match(await headline(page), /55% to 45%/);
  });
}
