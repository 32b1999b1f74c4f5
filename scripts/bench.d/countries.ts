// The Countries page, over as many countries as the BIS covers.

import { COUNTRY_CODES } from "../lib/places.ts";
import { madeUpCountries } from "./made-up.ts";
import { type Measurement, largestWorkerMb, median, timeChange, visiting } from "./rig.ts";

const COUNTRIES = 45;

export const countries: Measurement = async (rig) => {
  const codes = COUNTRY_CODES.slice(0, COUNTRIES);
  return visiting(rig, "#/countries", 2, async (page) => {
    const times: number[] = [];
    for (const seed of [1, 2, 3]) {
      times.push(await timeChange(page, `#/countries?v=1&series=${madeUpCountries(codes, seed)}`));
      const forecasts = await page.locator(".countries .sparkline").count();
      if (forecasts !== COUNTRIES) throw new Error(`only ${forecasts} countries have a forecast`);
    }
    return { [`${COUNTRIES} countries`]: { ms: median(times), worker_mb: await largestWorkerMb(page) } };
  });
};
