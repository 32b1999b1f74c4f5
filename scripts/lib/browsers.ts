// Finds and starts the machine's own browsers.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";

type Name = "chromium" | "firefox" | "webkit";

function findBrowser(name: Name): string | undefined {
  const finder = fileURLToPath(new URL("browsers.sh", import.meta.url));
  const { stdout } = spawnSync("bash", ["-c", `source "$0" && find_browser ${name}`, finder]);
  return stdout.toString().trim() || undefined;
}

/** The browser's program, or for WebKit its driver. */
export function browserPath(name: Name): string {
  const path = findBrowser(name);
  if (!path) throw new Error(`${name} was not found. docs/setup.md says how to install it or give its path.`);
  return path;
}

/** The options of a test in a second browser. Without the browser it is skipped, but in CI it runs and fails. */
export function needing(name: Name): { skip: string | false } {
  return { skip: process.env.CI !== "true" && !findBrowser(name) && `SKIPPED: ${name} was not found` };
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: browserPath("chromium"),
    args: ["--disable-gpu", "--disable-quic"],
  });
}
