// Trunk's last step: turns its output into the site. The code goes into one folder named after its
// content, and the service worker is told what to keep.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

export type Files = Map<string, Buffer>;

const read = (...path: string[]): Buffer => readFileSync(join(...path));

/** Each country's data file by its name, for a worker to fetch when one is first asked for. */
function gatherCountries(): Buffer {
  const sets: { name: string; country?: string }[] = JSON.parse(read("data/manifest.json").toString());
  const files = sets
    .filter(({ country }) => country)
    .map(({ name }) => [name, read("data", `${name}.csv`).toString()]);
  return Buffer.from(JSON.stringify(Object.fromEntries(files)));
}

/** The files that Trunk built, with the hand-written ones that belong to the same release. */
function gatherCode(built: string): Files {
  const sheets = readdirSync("style").sort();
  return new Map([
    ...["page.js", "page_bg.wasm", "worker_bg.wasm"].map((name) => [name, read(built, name)] as const),
    [
      "worker.js",
      Buffer.concat([read(built, "worker.js"), Buffer.from("\n"), read("public/worker-start.js")]),
    ],
    ["countries.json", gatherCountries()],
    ["boot.js", read("public/boot.js")],
    ["style.css", Buffer.concat(sheets.map((sheet) => read("style", sheet)))],
  ]);
}

/** `page` is index.html, with RELEASE where the folder's name goes. */
export function assemble(page: string, code: Files): Files {
  const kept = ["icon.svg", "icon-512.png", "manifest.webmanifest"];
  const site: Files = new Map(kept.map((name) => [name, read("public", name)]));
  site.set("LICENSE.txt", read("LICENSE"));

  const hash = createHash("sha256").update(page);
  for (const bytes of [...code.values(), ...site.values()]) hash.update(bytes);
  const release = `release-${hash.digest("hex").slice(0, 12)}`;
  for (const [name, bytes] of code) site.set(`${release}/${name}`, bytes);

  const serviceWorker = read("public/service-worker.js")
    .toString()
    .replace("{{release}}", release)
    .replace("{{files}}", [...site.keys()].join(" "));
  site.set("service-worker.js", Buffer.from(serviceWorker));
  site.set("preview.png", read("public/preview.png"));
  // Link previews need a whole address, which only the host knows.
  const home = (process.env.DEBTLAB_SITE_URL ?? ".").replace(/\/$/, "");
  return site.set(
    "index.html",
    Buffer.from(page.replaceAll("RELEASE/", `${release}/`).replace("SITE_URL", home)),
  );
}

export function writeSite(folder: string, site: Files): void {
  for (const [name, bytes] of site) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const staging = process.env.TRUNK_STAGING_DIR;
  if (!staging) throw new Error("This step is run by Trunk: use scripts/build.");
  const site = assemble(read(staging, "index.html").toString(), gatherCode(staging));
  for (const name of readdirSync(staging)) rmSync(join(staging, name), { recursive: true });
  writeSite(staging, site);
}
