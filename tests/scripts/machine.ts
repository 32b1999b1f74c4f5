// A made-up machine for the scripts to run on: a home of its own, and stand-ins ahead of the real programs.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { TestContext } from "node:test";

/** Each program's shell code. Those that install something do no more than say so. */
const WELL_EQUIPPED: Record<string, string> = {
  uname: 'if [ "$1" = -s ]; then echo Linux; else echo x86_64; fi',
  rustc: "echo rustc 1.999.0",
  cargo: 'echo "RAN cargo $*" >&2',
  rustup: 'echo "RAN rustup $*" >&2',
  node: "echo v22.1.0",
  npm: 'echo "RAN npm $*" >&2',
  cc: "true",
  sudo: '"$@"',
  "apt-get": 'echo "RAN apt-get $*"',
  "apt-cache": "echo '  Candidate: 18.19.0'",
};

export const MACOS = { uname: 'if [ "$1" = -s ]; then echo Darwin; else echo arm64; fi' };

export function machine(t: TestContext, osRelease: string, programs: Record<string, string> = {}) {
  const home = mkdtempSync(join(tmpdir(), "debtlab-"));
  t.after(() => rmSync(home, { recursive: true }));
  const write = (path: string, text: string): string => {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), text, { mode: 0o755 });
    return join(home, path);
  };
  for (const [name, code] of Object.entries({ ...WELL_EQUIPPED, ...programs }))
    write(`bin/${name}`, `#!/bin/sh\n${code}\n`);
  const own = { HOME: home, PATH: `${home}/bin:/usr/bin:/bin`, OS_RELEASE: write("os-release", osRelease) };

  /** Runs shell code after tools.sh, with nobody to answer a question. */
  const run = (code: string, settings: Record<string, string> = {}) => {
    const script = `set -euo pipefail; source scripts/lib/tools.sh; ${code}`;
    const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { env: { ...own, ...settings } });
    return { passed: status === 0, said: `${stdout}${stderr}` };
  };
  return { home, write, run };
}
