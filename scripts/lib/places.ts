// The countries that the program knows.

import { readFileSync } from "node:fs";

/** Their two-letter codes, in the order of their names. */
export const COUNTRY_CODES: string[] = [
  ...readFileSync("src/series/places.rs", "utf8").matchAll(/place\("(\w\w)"/g),
].map((match) => match[1]);
