// The screenshots that the project ships.

import { launchChromium } from "./browsers.ts";
import { serveFolder } from "./file-server.ts";

interface Picture {
  path: string;
  link: string;
  /** A button of the toolbar to press first. */
  press?: string;
  viewport: { width: number; height: number };
  deviceScaleFactor: number;
}

const MANUAL = { viewport: { width: 1360, height: 830 }, deviceScaleFactor: 1 };
const TUTORIAL = { viewport: { width: 1360, height: 830 }, deviceScaleFactor: 0.75 };
const KOREA = "#/forecast?v=1&data=korea";

const PICTURES: Picture[] = [
  { path: "docs/screenshot.png", link: "#/ltv-cap", ...MANUAL },
  { path: "docs/pictures/forecast.png", link: KOREA, ...TUTORIAL },
  { path: "docs/pictures/rate-rise.png", link: `${KOREA}&rate_change=1`, ...TUTORIAL },
  { path: "docs/pictures/track-record.png", link: `${KOREA}&view=backtest`, ...TUTORIAL },
  { path: "docs/pictures/share.png", link: `${KOREA}&rate_change=1`, press: "Share", ...TUTORIAL },
  { path: "public/preview.png", link: "#/", viewport: { width: 1500, height: 788 }, deviceScaleFactor: 0.8 },
];

const [site, browser] = await Promise.all([serveFolder("dist"), launchChromium()]);
for (const { path, link, press, ...screen } of PICTURES) {
  const page = await browser.newPage(screen);
  await page.goto(site.url + link);
  await page.locator('main[aria-busy="false"]').waitFor({ timeout: 120_000 });
  if (press) await page.locator(".toolbar").getByRole("button", { name: press, exact: true }).click();
  await page.waitForFunction(
    `!document.querySelector("canvas:not([width])") && !document.getAnimations().length`,
  );
  await page.screenshot({ path });
  await page.close();
}
await browser.close();
site.close();
