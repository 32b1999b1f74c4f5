// The site in WebKitGTK, the nearest that Linux has to Safari.

import assert from "node:assert/strict";
import { test } from "node:test";

import { needing } from "../../scripts/lib/browsers.ts";
import { launchWebKit } from "../../scripts/lib/webkit.ts";
import { MODELS, commandLine, site } from "./harness.ts";

const HEADLINE = `document.querySelector('main[aria-busy="false"] .headline')?.textContent`;
const IS_DRAWN = `[...document.querySelectorAll("canvas[width]")].some((canvas) =>
  canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((byte) => byte))`;
const RIGHT_ARROW = "\uE014";

test("WebKit", needing("webkit"), async (t) => {
  const webkit = await launchWebKit();
  t.after(webkit.close);
  const open = async (link: string) => {
    await webkit.goto("about:blank");
    await webkit.goto(site.url + link);
    return webkit.waitFor<string>(HEADLINE);
  };

  for (const model of MODELS) {
    await t.test(`draws ${model}, with the command line's result`, async () => {
      assert.equal(await open(`#/${model}`), commandLine(`#/${model}`).headline);
      await webkit.waitFor(IS_DRAWN);
    });
  }

  await t.test("follows a slider, in the result and in the link", async () => {
    await open("#/ltv-cap");
    await webkit.type('.field[data-key="ltv_new"] input[type="range"]', RIGHT_ARROW);
    await webkit.waitFor(`${HEADLINE}?.includes("55% to 41%") && location.hash.includes("ltv_new=0.41")`);
  });
});
