// Runs one set of measurements on dist/ and prints it.

import { parseArgs } from "node:util";

import { launchChromium } from "../lib/browsers.ts";
import { serveFolder } from "../lib/file-server.ts";
import { countries } from "./countries.ts";
import { estimation } from "./estimation.ts";
import { jobs } from "./jobs.ts";
import { page } from "./page.ts";
import type { Measurement } from "./rig.ts";
import { scaling } from "./scaling.ts";

const SETS: Record<string, Measurement> = { jobs, page, countries, scaling, estimation };

const { values, positionals } = parseArgs({ options: { json: { type: "boolean" } }, allowPositionals: true });
const measure = SETS[positionals[0] ?? "jobs"];
if (!measure) {
  console.error(`error: there is no set "${positionals[0]}". Use one of ${Object.keys(SETS).join(", ")}.`);
  process.exit(1);
}

const [site, browser] = await Promise.all([serveFolder("dist"), launchChromium()]);
try {
  const rounded = (key: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(key === "check" ? 10 : 3)) : value;
  const json = JSON.stringify(await measure({ site, browser }), rounded, 2);
  if (values.json) console.log(json);
  else console.table(JSON.parse(json));
} finally {
  await browser.close();
  site.close();
}
