// Getting a tool: from its release if the checksum matches, and otherwise by compiling it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type TestContext, test } from "node:test";

import { MACOS, machine } from "./machine.ts";

const ARCHIVE = "maker/releases/download/v1.2.3/widget-aarch64-apple-darwin.tar.gz";
const COMPILED = /RAN cargo install .*widget-cli@1\.2\.3/;

/** A Mac, and a folder that stands in for the site with the releases. */
function withRelease(t: TestContext, program = "#!/bin/sh\necho widget 1.2.3\n") {
  const { home, write, run } = machine(t, "", MACOS);
  write("packed/folder/widget", program);
  const archive = write(`releases/${ARCHIVE}`, "");
  execFileSync("tar", ["-czf", archive, "-C", join(home, "packed"), "folder"]);
  const pin = (checksum: string) => write("scripts/lib/checksums.txt", `${checksum} ${ARCHIVE}\n`);
  pin(createHash("sha256").update(readFileSync(archive)).digest("hex"));
  const install = () => {
    const { said } = run("cd; install_tool widget widget-cli 1.2.3", {
      DEBTLAB_RELEASES: `file://${home}/releases`,
    });
    return { said, isDownloaded: existsSync(join(home, ".cache/debtlab/bin/widget")) };
  };
  return { archive, pin, install };
}

test("a released program is downloaded once, and not compiled", (t) => {
  const { install } = withRelease(t);
  assert.deepEqual(install(), { said: "==> Downloading widget 1.2.3\n", isDownloaded: true });
  assert.equal(install().said, "");
});

test("a download with another checksum is discarded", (t) => {
  const { pin, install } = withRelease(t);
  pin("0".repeat(64));
  const { said, isDownloaded } = install();
  assert.match(said, /Discarded/);
  assert.match(said, COMPILED);
  assert.equal(isDownloaded, false);
});

test("a program is compiled if its release cannot be had, or does not run", (t) => {
  const absent = withRelease(t);
  rmSync(absent.archive);
  for (const { install } of [absent, withRelease(t, "#!/bin/sh\nfalse\n")]) {
    const { said, isDownloaded } = install();
    assert.match(said, COMPILED);
    assert.equal(isDownloaded, false);
  }
});

test("the versions in use have a checksum for each of Linux and macOS, on both processors", (t) => {
  const { said } = machine(t, "").run(
    'install_tool() { echo "$3/$1-"; }; install_trunk; install_wasm_bindgen',
  );
  const pins = readFileSync("scripts/lib/checksums.txt", "utf8").match(/^[0-9a-f]{64} \S+$/gm)!;
  const counts = said.match(/\S+/g)!.map((tool) => pins.filter((pin) => pin.includes(tool)).length);
  assert.deepEqual(counts, [4, 4], `scripts/lib/checksums.txt must cover: ${said}`);
});
