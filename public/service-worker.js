// Keeps one whole release in a cache, and serves it with or without a network, until the site leaves the server.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Both are filled in by scripts/lib/finish-site.ts.
const RELEASE = "{{release}}";
const FILES = "{{files}}".split(" ");

// Sites under other paths of the same origin share its caches.
const PREFIX = `debtlab ${worker.registration.scope} `;
const HOME = worker.registration.scope;
/** What the page of every release holds. */
const OUR_PAGE = /release-[0-9a-f]+\/boot\.js/;
/** How long a visit waits to hear that the address is still ours, in milliseconds. */
const PATIENCE = 800;

/** Oldest first. */
const ourCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** @param {string} file @param {RequestCache} cache */
async function download(file, cache) {
  const response = await fetch(file, { cache });
  if (!response.ok) throw new Error(`${file}: ${response.status}`);
  // The security headers must stay. These describe the transfer, and the last may make a cache refuse the file.
  const headers = new Headers(response.headers);
  for (const name of ["Content-Encoding", "Content-Length", "Vary"]) headers.delete(name);
  // A fresh response, since one that was redirected may not answer a navigation.
  return new Response(await response.blob(), { headers });
}

/**
 * All or nothing: if a file is missing, the cache stays as it was.
 * @param {RequestCache} forCode How the files in the release's folder are asked for.
 */
async function store(forCode) {
  const [page, ...files] = await Promise.all(
    ["index.html", ...FILES].map((file) => download(file, file.startsWith(RELEASE) ? forCode : "reload")),
  );
  if (!(await page.clone().text()).includes(RELEASE)) throw new Error("the site is being updated");
  const cache = await caches.open(PREFIX + RELEASE);
  await Promise.all(files.map((file, index) => cache.put(FILES[index], file)));
  await cache.put(HOME, page);
}

/** If this fails, the release before it stays in service. */
async function install() {
  // A file in the release's folder never changes, so the browser's own copy will do.
  await store("default");
  await worker.skipWaiting();
}

/** The release before this one is kept too, for tabs that still show it. */
async function activate() {
  const older = (await ourCaches()).filter((name) => name !== PREFIX + RELEASE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage(RELEASE);
}

/** @param {string} address */
async function kept(address) {
  const own = await caches.match(address, { cacheName: PREFIX + RELEASE });
  if (own) return own;
  for (const cacheName of await ourCaches()) {
    const older = await caches.match(address, { cacheName });
    if (older) return older;
  }
}

/** A browser keeps a service worker whose script has left the server, so this one must remove itself. */
async function retireIfGone() {
  const script = await fetch(worker.location.href, { cache: "no-store", redirect: "manual" });
  const isGone = script.ok ? !(await script.text()).includes("debtlab") : [404, 410].includes(script.status);
  if (!isGone) return;
  await Promise.all((await ourCaches()).map((name) => caches.delete(name)));
  await worker.registration.unregister();
}

/** A server's policy may change while the release does not. @param {Response} page */
async function followPolicy(page) {
  const policies = [page, await kept(HOME)].map((copy) => copy?.headers.get("Content-Security-Policy"));
  if (policies[0] !== policies[1]) await store("no-cache");
}

/**
 * The server's answer to a visit, if it is neither the lab nor a fault: another site, a redirect or a login.
 * @param {FetchEvent} event
 */
async function otherPage(event) {
  const page = await fetch(event.request.url, { cache: "no-cache", redirect: "manual" });
  if (page.status >= 500 || page.status === 429) return;
  const text = await page.clone().text();
  if (text.includes(RELEASE)) event.waitUntil(followPolicy(page));
  if (OUR_PAGE.test(text)) return;
  await retireIfGone();
  return page;
}

/** @param {FetchEvent} event */
async function answer(event) {
  const { origin, pathname } = new URL(event.request.url);
  const isHome = [HOME, `${HOME}index.html`].includes(origin + pathname);
  if (event.request.mode === "navigate") {
    // A late answer still counts, for the next visit.
    const asking = (isHome ? otherPage(event) : retireIfGone()).catch(() => {});
    event.waitUntil(asking);
    const other = isHome && (await Promise.race([asking, new Promise((end) => setTimeout(end, PATIENCE))]));
    if (other instanceof Response) return other;
  }
  return (await kept(isHome ? HOME : origin + pathname)) ?? fetch(event.request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event));
});
