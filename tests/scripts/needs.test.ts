// What the scripts say on a machine that lacks something.

import assert from "node:assert/strict";
import { test } from "node:test";

import { MACOS, machine } from "./machine.ts";

const OLD = { rustc: "echo rustc 1.80.1", node: "echo v18.19.0", cc: "false" };

test("a machine with everything hears nothing", (t) => {
  assert.deepEqual(machine(t, "ID=arch").run("need rust cc node"), { passed: true, said: "" });
});

for (const [system, programs, remedies] of [
  ["macOS", MACOS, ["xcode-select --install", "brew install node"]],
  ["ID=fedora", {}, ["dnf install gcc", "dnf install nodejs"]],
  ["ID=manjaro\nID_LIKE=arch", {}, ["pacman -S base-devel", "pacman -S nodejs"]],
  // Its own Node.js is too old.
  ['ID=linuxmint\nID_LIKE="ubuntu debian"', {}, ["apt-get install build-essential", "nodejs.org"]],
  ["ID=nixos", {}, ["your package manager", "nodejs.org"]],
] as const) {
  test(`a build names all that is lacking before it starts, on ${system.split("\n")[0]}`, (t) => {
    const { passed, said } = machine(t, system, { ...OLD, ...programs }).run("scripts/serve");
    assert.equal(passed, false);
    for (const words of ["found: rustc 1.80.1", "rustup update", "found: v18.19.0", ...remedies])
      assert.ok(said.includes(words), `no “${words}” in: ${said}`);
    assert.doesNotMatch(said, /RAN/);
  });
}

test("versions are compared as numbers", (t) => {
  const { run } = machine(t, "ID=arch");
  const verdicts = ["v20.9.0", "v20.10.0", "v100.0.0", "none"].map((v) => run(`at_least ${v} 20.10`).passed);
  assert.deepEqual(verdicts, [false, true, true, false]);
});

test("CI installs what apt has without asking, and stops if that does not help", (t) => {
  const { passed, said } = machine(t, "ID=debian", { cc: "false" }).run("need cc", { CI: "true" });
  assert.equal(passed, false);
  assert.match(said, /RAN apt-get install .*build-essential\n.*still needed/);
});

test("Windows is sent to WSL", (t) => {
  const { passed, said } = machine(t, "", { uname: "echo MINGW64_NT-10.0" }).run("true");
  assert.equal(passed, false);
  assert.match(said, /wsl --install/);
});

test("a missing second browser is a skip for a user and a failure in CI", (t) => {
  const { run } = machine(t, "ID=fedora");
  const user = run("want firefox", { FIREFOX: "/absent" });
  assert.ok(user.passed);
  assert.match(user.said, /SKIPPED.*\n.*Firefox.*dnf install firefox/);
  assert.equal(run("want firefox", { FIREFOX: "/absent", CI: "true" }).passed, false);
});

test("a browser is found among a Mac's applications", (t) => {
  const { run, write } = machine(t, "", MACOS);
  write("Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "");
  assert.match(run("PATH=/absent find_browser chromium").said, /MacOS\/Google Chrome\n$/);
});

test("rustup's own reason is shown when it cannot add the target", (t) => {
  const rustup = "echo no route to the server >&2; false";
  const { passed, said } = machine(t, "", { ...MACOS, rustup }).run("install_wasm_target");
  assert.equal(passed, false);
  assert.match(said, /no route to the server\nerror: `rustup target add/);
  assert.doesNotMatch(said, /apt|Debian/);
});

test("the native tests need no Node.js", (t) => {
  const { run } = machine(t, "ID=arch", { node: "false" });
  assert.deepEqual(run("scripts/test native links"), {
    passed: true,
    said: "RAN cargo test --locked links\n",
  });
});
