// The site as it is hosted: offline, across an upgrade, from its archive and from a disk.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type TestContext, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";

import { serveFolder } from "../../scripts/lib/file-server.ts";
import { assemble, writeSite } from "../../scripts/lib/finish-site.ts";
import { MODELS, button, headline, open, settled, visit, visitor } from "./harness.ts";

const releaseIn = (folder: string): string =>
  readdirSync(folder).find((name) => name.startsWith("release-"))!;

function scratchFolder(t: TestContext): string {
  const folder = mkdtempSync(join(tmpdir(), "debtlab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A server of the test's own, to stop or to change. */
async function host(t: TestContext, folder: string) {
  const site = await serveFolder(folder, "/lab/");
  t.after(site.close);
  return site;
}

const isKeptOffline = (page: Page) =>
  page.evaluate(`new Promise((resolve) => {
  navigator.serviceWorker.controller ? resolve() : navigator.serviceWorker.addEventListener("controllerchange", () => resolve());
})`);

/** Playwright's own wait takes any promise as true. */
async function until(page: Page, promise: string): Promise<void> {
  for (let tries = 0; !(await page.evaluate(promise)); tries++) {
    assert.ok(tries < 600, `never true: ${promise}`);
    await page.waitForTimeout(100);
  }
}

/** The built site, assembled again with a change to its code. */
function nextRelease(t: TestContext): string {
  const [old, folder] = [releaseIn("dist"), scratchFolder(t)];
  const code = new Map(
    readdirSync(join("dist", old)).map((name) => [name, readFileSync(join("dist", old, name))]),
  );
  code.set("worker.js", Buffer.concat([code.get("worker.js")!, Buffer.from("\n// The next release.\n")]));
  writeSite(folder, assemble(readFileSync("dist/index.html", "utf8").replaceAll(old, "RELEASE"), code));
  return folder;
}

const releasesLoaded = (page: Page) =>
  page.evaluate(() => [
    ...new Set(
      performance.getEntriesByType("resource").flatMap(({ name }) => name.match(/release-\w+/) ?? []),
    ),
  ]);

test("after one visit, every model and view works with no server, reloads included", async (t) => {
  const site = await host(t, "dist");
  const page = await visit(t, site.url);
  await isKeptOffline(page);
  site.close();
  await page.context().setOffline(true);
  for (const model of MODELS) {
    await page.goto(`${site.url}#/${model}`);
    await page.reload();
    await settled(page);
    const views = await page
      .locator(".tabs a")
      .evaluateAll((tabs) => tabs.map((tab) => (tab as HTMLAnchorElement).href));
    assert.ok(views.length > 1, model);
    for (const view of views) {
      await open(page, view);
      assert.deepEqual(
        [await page.locator(".problem").count(), await page.locator(".stale").count()],
        [0, 0],
        page.url(),
      );
    }
  }
});

test("a new release is picked up whole, while an open tab keeps the old one whole", async (t) => {
  const [site, next] = [await host(t, "dist"), nextRelease(t)];
  const page = await visit(t, `${site.url}#/saved`);
  await isKeptOffline(page);
  await page.reload();
  site.folder = next;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await page.getByText("A new version is ready.").waitFor();

  // The old release has left the server, and this tab has yet to load its engines.
  await open(page, `${site.url}#/ltv-cap?v=1&ltv_new=0.45`);
  assert.match(await headline(page), /55% to 45%/);
  assert.deepEqual(await releasesLoaded(page), [releaseIn("dist")]);

  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await settled(page);
  assert.match(await headline(page), /55% to 45%/);
  assert.deepEqual(await releasesLoaded(page), [releaseIn(next)]);
});

test("a release that is only half uploaded is not taken up", async (t) => {
  const [site, next] = [await host(t, "dist"), nextRelease(t)];
  const page = await visit(t, `${site.url}#/ltv-cap`);
  await isKeptOffline(page);
  rmSync(join(next, releaseIn(next), "worker_bg.wasm"));
  site.folder = next;
  const state = await page.evaluate(`navigator.serviceWorker.ready.then((known) => new Promise((resolve) => {
    known.onupdatefound = () => (known.installing.onstatechange = ({ target }) => resolve(target.state));
    known.update();
  }))`);
  assert.equal(state, "redundant");
  await page.reload();
  await settled(page);
  assert.deepEqual(await releasesLoaded(page), [releaseIn("dist")]);
  assert.match(await headline(page), /55% to 40%/);
});

/** Whether a worker may turn text into code, which only a policy sent as a header can forbid. */
async function workerMayEval(page: Page): Promise<boolean> {
  await page.reload();
  await settled(page);
  const [worker] = page.workers();
  // In a task of its own, since the debugger's own calls are exempt from the policy.
  return worker.evaluate(`new Promise((resolve) => setTimeout(() => {
    try { resolve(eval("true")); } catch { resolve(false); }
  }))`);
}

const POLICY = { "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'" };

test("the server's security headers still hold when the files come from the cache", async (t) => {
  const site = await host(t, "dist");
  site.headers = { ...POLICY, "X-Frame-Options": "DENY", Vary: "*" };
  const page = await visit(t, `${site.url}#/ltv-cap`);
  await isKeptOffline(page);
  site.close();
  assert.equal(await workerMayEval(page), false);
  assert.equal((await page.reload())!.headers()["x-frame-options"], "DENY");
});

test("a policy that the server sends only later reaches those who have the site already", async (t) => {
  const site = await host(t, "dist");
  const page = await visit(t, `${site.url}#/ltv-cap`);
  await isKeptOffline(page);
  assert.equal(await workerMayEval(page), true);
  site.headers = POLICY;
  await page.reload();
  await until(page, `caches.match("./").then((kept) => kept.headers.has("Content-Security-Policy"))`);
  assert.equal(await workerMayEval(page), false);
});

const SUCCESSORS: Record<string, { files: Record<string, string>; shows: string }> = {
  "another site": { files: { "index.html": "<p>A bakery</p>" }, shows: "A bakery" },
  "nothing at all": { files: {}, shows: "Not found" },
};

for (const [name, { files, shows }] of Object.entries(SUCCESSORS)) {
  test(`when ${name} takes the address, the lab gives way and leaves what was saved`, async (t) => {
    const site = await host(t, "dist");
    const page = await visit(t, `${site.url}#/saved`);
    await isKeptOffline(page);
    await page.evaluate(`localStorage.mine = "kept"; caches.open("a neighbour's").then(() => {})`);
    site.folder = scratchFolder(t);
    for (const [file, text] of Object.entries(files)) writeFileSync(join(site.folder, file), text);
    await page.reload();
    await until(page, `navigator.serviceWorker.getRegistrations().then((all) => all.length === 0)`);
    await page.reload();
    assert.equal(await page.locator("body").innerText(), shows);
    assert.deepEqual(await page.evaluate(() => caches.keys()), ["a neighbour's"]);
    assert.equal(await page.evaluate(() => localStorage.mine), "kept");
  });
}

test("a notice that stands in for the page for a while does not end offline use", async (t) => {
  const [site, notice] = [await host(t, "dist"), nextRelease(t)];
  const page = await visit(t, `${site.url}#/ltv-cap`);
  await isKeptOffline(page);
  writeFileSync(join(notice, "index.html"), "<p>Back soon</p>");
  site.folder = notice;
  await page.reload();
  site.close();
  await page.reload();
  await settled(page);
  assert.match(await headline(page), /55% to 40%/);
});

test("the archive works from a file server, can be installed and has a preview card", async (t) => {
  const folder = scratchFolder(t);
  execFileSync("tar", ["-xzf", "household-debt-lab.tar.gz", "-C", folder]);
  const page = await visit(t, `${(await host(t, folder)).url}#/ltv-cap`);
  assert.match(await page.title(), /55% to 40%.*Household Debt Lab/);
  assert.match((await page.locator('meta[property="og:image"]').getAttribute("content"))!, /\/preview\.png$/);
  assert.equal(readFileSync(join(folder, "preview.png")).readUInt32BE(16), 1200);

  const tools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await tools.send("Page.getInstallabilityErrors");
  // A test's profile is a private one, in which nothing can be installed.
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
  assert.deepEqual((await tools.send("Page.getAppManifest")).errors, []);
});

test("the content security policy refuses inline script", async (t) => {
  const page = await visit(t, "#/saved");
  page.removeAllListeners("console");
  await assert.rejects(page.addScriptTag({ content: "window.ran = true" }), /Content Security Policy/);
});

test("opened from a disk, the page says how to serve it", async (t) => {
  const page = await visitor(t);
  page.removeAllListeners("console");
  await page.goto(pathToFileURL(resolve("dist/index.html")).href);
  assert.match(await page.locator("main").innerText(), /python3 -m http\.server/);
});
