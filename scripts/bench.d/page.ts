// What a visitor waits for: the download, and the time from a change to the new charts.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { type Measurement, type Rows, largestWorkerMb, median, timeChange, visiting } from "./rig.ts";

/** Each step gives a value not seen before, so that no run is answered from a cache. The last row is the opposite. */
const CHANGES: Record<string, (step: number) => string> = {
  "ltv-cap, new cap": (step) => `#/ltv-cap?v=1&ltv_new=0.${35 + step}`,
  "ltv-cap, cap today": (step) => `#/ltv-cap?v=1&ltv=0.${50 + step}`,
  "mortgage-default, a parameter": (step) => `#/mortgage-default?v=1&mu=0.1${step}5`,
  "forecast, a pin": (step) => `#/forecast?v=1&data=sweden&to=2026Q1&pin.mortgage_rate=2026Q4:3.${step}`,
  "forecast, refitted": (step) => `#/forecast?v=1&data=sweden&to=2026Q1&lambda1=0.2${step}5`,
  "forecast, refitted with lambda2": (step) => `#/forecast?v=1&data=sweden&to=2026Q1&lambda2=0.5${step}5`,
  "down-payment, new limit": (step) => `#/down-payment?v=1&ltv_new=0.7${step}`,
  "down-payment, inflation": (step) => `#/down-payment?v=1&inflation=0.11${step}`,
  "ltv-cap, nothing to solve": (step) => `#/ltv-cap?v=1&ltv_new=0.4${step % 2}`,
};

function sizes(): Rows {
  const files = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.\w+$/.test(name),
  );
  const kb = (names: string[]): number =>
    names.reduce((sum, name) => sum + gzipSync(readFileSync(join("dist", name))).length / 1e3, 0);
  return {
    "home page usable": { gzip_kb: kb(files.filter((name) => /index|boot|page|style|icon\.svg/.test(name))) },
    "whole site": { gzip_kb: kb(files) },
  };
}

export const page: Measurement = async (rig) => {
  const rows = sizes();
  for (const [name, link] of Object.entries(CHANGES)) {
    rows[name] = await visiting(rig, link(0), 2, async (page) => {
      await page.evaluate(`window.longest = 0;
        new PerformanceObserver((tasks) => (longest = Math.max(longest, ...tasks.getEntries().map((task) => task.duration))))
          .observe({ type: "longtask" })`);
      const times: number[] = [];
      for (let step = 1; step <= 9; step++) times.push(await timeChange(page, link(step)));
      return {
        ms: median(times),
        task_over_50_ms: await page.evaluate<number>("longest"),
        worker_mb: await largestWorkerMb(page),
      };
    });
  }
  return rows;
};
