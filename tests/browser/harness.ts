// What the browser tests share: the built site under a sub-path, a fresh visitor for each test, and
// the command line to compare with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type TestContext, after } from "node:test";
import type { AxeResults } from "axe-core";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";

import { launchChromium } from "../../scripts/lib/browsers.ts";
import { serveFolder } from "../../scripts/lib/file-server.ts";

export const MODELS = ["forecast", "ltv-cap", "mortgage-default", "down-payment"];

export const site = await serveFolder("dist", "/some/sub-path/");
export const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
});

/** A page in a profile of its own. Its test fails on any error in the page or request to another origin. */
export async function visitor(test: TestContext, options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 1000 }, ...options });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
      faults.push(message.text());
  });
  context.on("request", (request) => {
    if (!/^(blob:)?http:\/\/127\.0\.0\.1:|^file:/.test(request.url()))
      faults.push(`request to ${request.url()}`);
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return page;
}

/** Waits until the page has noticed the last change and finished its run. */
export async function settled(page: Page): Promise<void> {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 30))));
  await page.locator('main[aria-busy="false"]').waitFor({ timeout: 180_000 });
}

/** Takes a fragment or a whole address. */
export async function open(page: Page, link: string): Promise<void> {
  await page.goto(link.startsWith("#") ? site.url + link : link);
  await settled(page);
}

export async function visit(test: TestContext, link: string, options?: BrowserContextOptions): Promise<Page> {
  const page = await visitor(test, options);
  await open(page, link);
  return page;
}

export const headline = async (page: Page): Promise<string> =>
  (await page.locator(".headline").textContent()) ?? "";

export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole("button", { name, exact: true });

/** Presses a button of the toolbar, which a phone has to unfold first. */
export async function pressTool(page: Page, name: string): Promise<void> {
  const toolbar = page.locator(".toolbar");
  if (await button(toolbar, name).isHidden()) await button(toolbar, "More").click();
  await button(toolbar, name).click();
}

export const field = (page: Page, key: string): Locator => page.locator(`.field[data-key="${key}"]`).first();

/** Types into a control's number box. */
export async function enter(page: Page, key: string, value: number): Promise<void> {
  const box = field(page, key).locator('input[type="number"]');
  await box.fill(String(value));
  await box.press("Enter");
  await settled(page);
}

export async function downloaded(page: Page, trigger: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFileSync(await download.path());
}

export interface Result {
  link: string;
  headline: string;
  values: Record<string, number | number[]>;
  charts: { id: string; series: { label: string; values: (number | null)[] }[] }[];
}

/** The result as the page exports it. */
export async function exported(page: Page): Promise<Result> {
  await pressTool(page, "Export");
  const json = await downloaded(page, button(page, "JSON"));
  await button(page, "Close").click();
  return JSON.parse(json.toString());
}

export function commandLine(link: string, ...flags: string[]): Result {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "debtlab");
  return JSON.parse(execFileSync(program, ["run", link, "--json", ...flags], { maxBuffer: 1e8 }).toString());
}

/** The two builds use different libraries for exp and ln, so they agree closely but not to the bit. */
export function assertSameNumbers(got: Result, wanted: Result): void {
  assert.deepEqual(Object.keys(got.values), Object.keys(wanted.values));
  for (const [id, value] of Object.entries(wanted.values)) {
    const [ours, theirs] = [[got.values[id]].flat(), [value].flat()];
    assert.equal(ours.length, theirs.length, id);
    theirs.forEach((number, index) => {
      assert.ok(
        Math.abs(ours[index] - number) <= 1e-6 * (1 + Math.abs(number)),
        `${id}[${index}]: ${ours[index]}, not ${number}`,
      );
    });
  }
}

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** No violation of WCAG 2.1 AA or of axe-core's best practices, and nothing wider than the window. */
export async function assertAccessible(page: Page): Promise<void> {
  await page.evaluate(() =>
    Promise.allSettled(document.getAnimations().map((animation) => animation.finished)),
  );
  const tags = JSON.stringify(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "best-practice"]);
  const { violations } = await page.evaluate<AxeResults>(`${AXE}; axe.run({ runOnly: ${tags} })`);
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} (${nodes[0].failureSummary})`);
  assert.deepEqual(found, [], page.url());
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth > innerWidth),
    false,
    `${page.url()} overflows`,
  );
}
