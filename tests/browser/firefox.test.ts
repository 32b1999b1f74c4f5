// Each model's default page in the machine's own Firefox, which Playwright cannot drive.

import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";

import { browserPath, needing } from "../../scripts/lib/browsers.ts";
import { MODELS, commandLine, site } from "./harness.ts";

test("every model gives the command line's result in Firefox", needing("firefox"), async (t) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: browserPath("firefox"),
  });
  t.after(() => firefox.close());
  for (const model of MODELS) {
    const page = await firefox.newPage();
    await page.goto(`${site.url}#/${model}`);
    await page.waitForSelector('main[aria-busy="false"] canvas[width]', { timeout: 120_000 });
    assert.equal(
      await page.$eval(".headline", (headline) => headline.textContent),
      commandLine(`#/${model}`).headline,
    );
    await page.close();
  }
});
