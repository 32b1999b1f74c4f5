// Bad input, Cancel and a dead worker: each is explained, and nothing is lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";

import { MODELS, button, enter, field, headline, open, settled, site, visit } from "./harness.ts";

const SLOW = "#/ltv-cap?v=1&nodes=10000&income_states=11&quarters=300";

const problem = (page: Page) => page.locator(".problem").innerText();

test("a bad link names its fault, and the rest of it still runs", async (t) => {
  const page = await visit(t, "#/");
  for (const [fault, words] of [
    ["v=1&economi=closed", /no key “economi”.*Did you mean economy/],
    ["v=1&nodes=99999999", /from 20 to 10000/],
    ["v=1&econ", /cut off/],
    ["v=7", /version 7, newer/],
  ] as const) {
    await open(page, `#/ltv-cap?ltv_new=0.45&${fault}`);
    assert.match(await problem(page), words);
    assert.match(await headline(page), /55% to 45%/);
  }
  await open(page, `#/ltv-cap?${"x".repeat(500_001)}`);
  assert.match(await problem(page), /limit is 500000/);
  assert.match(await headline(page), /55% to 45%/);
});

test("an unknown page is shown as text, above the models' questions", async (t) => {
  const page = await visit(t, "#/%3Cb%3Eltv");
  assert.match(await problem(page), /There is no page/);
  assert.equal(await page.locator(".card").count(), MODELS.length);
});

test("a typed value out of range is refused in the page's units", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  await enter(page, "ltv_new", 140);
  assert.match(await field(page, "ltv_new").getByRole("alert").innerText(), /from 0 to 99%/);
  assert.ok(page.url().endsWith("#/ltv-cap?v=1"));
});

test("with no equilibrium the last good result stays", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  const good = await headline(page);
  await open(page, "#/ltv-cap?v=1&ltv=0.95&ltv_new=0.1&phase_in=1");
  assert.match(await problem(page), /last good result/);
  assert.equal(await headline(page), good);
  assert.equal(await field(page, "ltv").locator('input[type="number"]').inputValue(), "95");
});

test("a long run shows progress and can be cancelled, and the next run works", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  const good = await headline(page);
  await page.goto(site.url + SLOW);
  await page.getByRole("progressbar").waitFor();
  assert.equal(await page.locator("main").getAttribute("aria-busy"), "true");
  await button(page, "Cancel").click();
  await settled(page);
  await page.getByText("Cancelled.").waitFor();
  assert.equal(await headline(page), good);
  await open(page, "#/ltv-cap?v=1&ltv_new=0.5");
  assert.match(await headline(page), /55% to 50%/);
});

test("a newer change replaces a long run", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  await page.goto(site.url + SLOW);
  await page.getByRole("progressbar").waitFor();
  const busyWorkerEnds = page.workers()[0].waitForEvent("close");
  await open(page, "#/ltv-cap?v=1&ltv_new=0.5");
  await busyWorkerEnds;
  assert.match(await headline(page), /55% to 50%/);
});

test("a worker that dies is reported, and the next run works", async (t) => {
  const page = await visit(t, "#/ltv-cap?v=1");
  await page.workers()[0].evaluate(`self.onmessage = () => { throw new Error("out of memory"); }; 0`);
  await enter(page, "ltv_new", 50);
  assert.match(await problem(page), /worker stopped unexpectedly/);
  await button(page, "Try again").click();
  await settled(page);
  assert.match(await headline(page), /55% to 50%/);
});
