// The default model's default estimation in the page, on one worker and on two.

import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";

import { type Measurement, type Rows, finished, largestWorkerMb, timeChange, visiting } from "./rig.ts";

const LINK = "#/mortgage-default?v=1&view=estimation";

async function secondsToRun(page: Page): Promise<number> {
  const start = performance.now();
  await page.getByRole("button", { name: /^(Start|Resume)$/ }).click();
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await finished(page);
  return (performance.now() - start) / 1e3;
}

async function worstParameters(page: Page): Promise<{ effective_draws: number; r_hat_less_1: number }> {
  await page.getByRole("button", { name: "Export" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "JSON" }).click(),
  ]);
  const values: Record<string, number> = JSON.parse(readFileSync(await download.path(), "utf8")).values;
  const each = (figure: string): number[] =>
    Object.entries(values)
      .filter(([id]) => id.startsWith("posterior.") && id.endsWith(`.${figure}`))
      .map(([, value]) => value);
  return {
    effective_draws: Math.min(...each("effective_size")),
    r_hat_less_1: Math.max(...each("r_hat")) - 1,
  };
}

export const estimation: Measurement = async (rig) => {
  const rows: Rows = {};
  for (const workers of [1, 2]) {
    // With no draws a run is the search for the mode, which the full run then reuses.
    rows[`${workers} worker${workers > 1 ? "s" : ""}`] = await visiting(
      rig,
      `${LINK}&draws=0`,
      workers,
      async (page) => {
        const mode_s = await secondsToRun(page);
        await timeChange(page, LINK);
        const chains_s = await secondsToRun(page);
        const worst = await worstParameters(page);
        const effective_draws_per_s = worst.effective_draws / (mode_s + chains_s);
        return { mode_s, chains_s, ...worst, effective_draws_per_s, worker_mb: await largestWorkerMb(page) };
      },
    );
  }
  return rows;
};
