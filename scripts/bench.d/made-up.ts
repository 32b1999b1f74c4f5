// Made-up series of any length, packed for a link as docs/formats.md describes.

import { deflateSync } from "node:zlib";

/** A persistent wiggle of about unit size, the same for the same seed. */
function wiggle(seed: number, quarters: number): number[] {
  let [state, value] = [7919 * seed, 0];
  return Array.from({ length: quarters }, () => {
    state = (state * 48271) % 2147483647;
    return (value = 0.6 * value + 2 * (state / 2147483647) - 1);
  });
}

function pack(series: Record<string, number[]>, first = "1700Q1"): string {
  const lines = Object.entries(series).map(
    ([role, values]) => `${role},${first},${values.map((value) => value.toPrecision(7))}\n`,
  );
  return deflateSync(lines.join("")).toString("base64url");
}

export function madeUpHouseholds(quarters: number): string {
  const level = (seed: number): number[] =>
    wiggle(seed, quarters).map((gap, quarter) => 100 * Math.exp(0.011 * quarter + 0.01 * gap));
  return pack({
    confidence: wiggle(1, quarters).map((gap) => 100 + 8 * gap),
    house_prices: level(2),
    debt: level(3),
    mortgage_rate: wiggle(4, quarters).map((gap) => 3.5 + gap),
  });
}

/** What the BIS's two files give for each of these countries, from 1986 to 2025. */
export function madeUpCountries(codes: string[], seed: number): string {
  const level = (seed: number, trend: number): number[] => {
    let value = 50;
    return wiggle(seed, 160).map((gap) => (value *= 1 + trend + 0.005 * gap));
  };
  const series = codes.flatMap((code, at) => {
    const own = 1000 * seed + 3 * at;
    const [debt, gdp] = [level(own + 1, 0.013), level(own + 2, 0.01)];
    return [
      [`${code}.debt`, debt],
      [`${code}.debt_to_gdp`, debt.map((value, quarter) => (50 * value) / gdp[quarter])],
      [`${code}.house_prices`, level(own + 3, 0.011)],
    ];
  });
  return pack(Object.fromEntries(series), "1986Q1");
}

export function madeUpObservables(quarters: number): string {
  const names = ["C", "IH", "IK", "q", "pi", "R", "NC", "NH", "WC", "WH", "LTV"];
  return pack(
    Object.fromEntries(
      names.map((name, seed) => [`obs_${name}`, wiggle(seed + 1, quarters).map((gap) => 0.005 * gap)]),
    ),
  );
}
