// Moving between pages and tabs loses nothing, and a doubtful result says what to do.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";

import { button, enter, field, headline, settled, visit } from "./harness.ts";

const inMenu = (page: Page, route: string): Locator => page.locator(`.masthead a[href^="#/${route}"]`);

test("a visitor chooses Korea, raises rates by a point and shares the result", async (t) => {
  const page = await visit(t, "#/forecast");
  const order = await page
    .locator(".controls > *")
    .evaluateAll((all) => all.map((control) => control.getAttribute("data-key") ?? control.className));
  assert.deepEqual(order.slice(0, 3), ["data", "rate_change", "presets"]);

  await field(page, "data").getByRole("combobox").selectOption("korea");
  await settled(page);
  const unchanged = await headline(page);
  await enter(page, "rate_change", 1);
  const raised = await headline(page);
  assert.match(raised, /Korea/);
  assert.notEqual(raised, unchanged);

  await button(page, "Share").click();
  const friend = await visit(t, await page.getByRole("textbox", { name: "Link" }).inputValue());
  assert.equal(await headline(friend), raised);
  assert.equal(await field(friend, "data").getByRole("combobox").inputValue(), "korea");
});

test("a change of country says which pins it set aside, and Back restores them", async (t) => {
  const page = await visit(t, "#/forecast?v=1&data=sweden&to=2026Q1&draws=1000&pin.mortgage_rate=2026Q4:4");
  await field(page, "data").getByRole("combobox").selectOption("korea");
  await settled(page);
  assert.match(await page.locator(".remark").innerText(), /set aside “.*rate.*”/i);
  assert.doesNotMatch(page.url(), /pin\./);
  await page.goBack();
  await settled(page);
  assert.equal(await page.locator(".handle.pinned").count(), 1);
});

test("the menu leads back to a model's last scenario, and Back to where the page was left", async (t) => {
  const page = await visit(t, "#/ltv-cap");
  await enter(page, "ltv_new", 45);
  await page.evaluate(() => scrollTo(0, 600));
  await inMenu(page, "down-payment").dispatchEvent("click");
  await settled(page);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await page.goBack();
  await page.waitForFunction(() => scrollY === 600);

  await inMenu(page, "saved").click();
  await inMenu(page, "ltv-cap").click();
  await settled(page);
  assert.match(await headline(page), /55% to 45%/);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("Start, Stop and Resume keep the focus, and leaving the tab says that the run is paused", async (t) => {
  const page = await visit(t, "#/mortgage-default?v=1&view=estimation");
  const focused = () => page.evaluate(() => document.activeElement?.textContent);
  await button(page, "Start").press("Enter");
  await button(page, "Stop").waitFor();
  assert.equal(await focused(), "Stop");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.match((await focused())!, /^(Start|Resume)$/);

  await page.keyboard.press("Enter");
  await button(page, "Stop").waitFor();
  await page.locator(".tabs a").first().click();
  await page.getByRole("link", { name: "Go back to resume it" }).click();
  await page.getByRole("button", { name: /^(Start|Resume)$/ }).waitFor();
  assert.equal(await page.locator(".paused").count(), 0);
});

test("a withdrawn headline looks it, and the button in its warning mends the result", async (t) => {
  const page = await visit(t, "#/mortgage-default?v=1&view=relief&size_sd=-2.5");
  assert.match(await page.locator(".headline.withdrawn").innerText(), /^This result cannot be trusted/);
  const remedy = page.locator(".notice.warning .buttons button").first();
  assert.equal(await button(page.locator(".body"), await remedy.innerText()).count(), 0);
  await remedy.click();
  await settled(page);
  assert.match(page.url(), /method=exact/);
  assert.equal(await page.locator(".withdrawn").count(), 0);
  assert.ok(await page.locator(".headline").evaluate((headline) => headline === document.activeElement));
});

test("an automatic setting is an empty box, and emptying it makes it automatic again", async (t) => {
  const page = await visit(t, "#/forecast?v=1&draws=1000");
  const closed = page.locator(".controls details:not([open]) > summary");
  while ((await closed.count()) > 0) {
    await closed.first().click();
    await settled(page);
  }
  for (const [key, typed, linked] of [
    ["lambda1", ["0.2"], "lambda1=0.2"],
    ["prior.debt", ["3", "6"], "prior.debt=3..6"],
  ] as const) {
    const boxes = await field(page, key).getByPlaceholder("automatic").all();
    const values = () => Promise.all(boxes.map((box) => box.inputValue()));
    const type = async (index: number, text: string) => {
      await boxes[index].fill(text);
      await boxes[index].press("Enter");
      await settled(page);
    };
    const empty = typed.map(() => "");
    assert.deepEqual(await values(), empty);
    for (const [index, text] of typed.entries()) await type(index, text);
    assert.ok(page.url().includes(linked), page.url());
    await type(0, "");
    assert.ok(!page.url().includes(key), page.url());
    assert.deepEqual(await values(), empty);
  }
});
