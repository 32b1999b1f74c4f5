// axe-core on every view of every page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { MODELS, assertAccessible, open, settled, visitor } from "./harness.ts";

// A native test holds this page to the declarations, so a new page or view is checked as soon as it exists.
const DECLARED = [...readFileSync("docs/keys.md", "utf8").matchAll(/^## (\S+)\s+Views: (.*)/gm)];
const LINKS = DECLARED.flatMap(([, route, views]) =>
  [...views.matchAll(/`(\w+)`/g)].map(([, view]) => `#/${route}?v=1&view=${view}`),
);

test("the views of every model are among those checked", () => {
  for (const model of MODELS)
    assert.ok(LINKS.filter((link) => link.startsWith(`#/${model}?`)).length > 1, model);
});

test("every view is accessible, on a wide light screen and on a dark phone", async (t) => {
  const page = await visitor(t, { reducedMotion: "reduce" });
  for (const link of ["#/", "#/saved", ...LINKS]) {
    await t.test(link, async () => {
      await page.setViewportSize({ width: 1440, height: 900 });
      await page.emulateMedia({ colorScheme: "light" });
      await open(page, link);
      assert.equal(await page.locator(".problem").count(), 0);
      await assertAccessible(page);

      await page.setViewportSize({ width: 360, height: 740 });
      await page.emulateMedia({ colorScheme: "dark" });
      await settled(page);
      await assertAccessible(page);
    });
  }
});
