// The monthly round of scripts/refresh-data, between two local repositories and with a stand-in for the command.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type TestContext, test } from "node:test";

/** `data update` runs $UPDATE, and a run is doubted if the data says "odd" and fails if it says "broken". */
const CARGO = `#!/bin/sh
case "$*" in
  *"data update"*) eval "$UPDATE" ;;
  *"-- run"*) grep -q odd data/*.csv && echo '{"headline":"This result cannot be trusted."}'; ! grep -q broken data/*.csv ;;
esac
`;

function project(t: TestContext) {
  const home = mkdtempSync(join(tmpdir(), "debtlab-"));
  t.after(() => rmSync(home, { recursive: true }));
  const cwd = join(home, "checkout");
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text, { mode: 0o755 });
  };
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=", ...args], { cwd, stdio: "pipe" });
  const commit = (name: string, text: string) => {
    write(name, text);
    git("add", name, "scripts", "Cargo.toml");
    git("commit", "-m", "Change");
  };
  write("../bin/cargo", CARGO);
  write("../bin/rustc", "#!/bin/sh\necho rustc 9.0.0\n");
  for (const name of ["scripts", "Cargo.toml"]) cpSync(name, join(cwd, name), { recursive: true });
  git("init", "--bare", "../origin");
  git("init");
  git("remote", "add", "origin", "../origin");
  commit("data/sweden.csv", "old\n");

  /** From a clean checkout, as the workflow does it. Gives all that the steps said. */
  const round = (UPDATE: string) => {
    git("reset", "--hard");
    git("clean", "-fd");
    const env = { HOME: home, PATH: `${home}/bin:${process.env.PATH}`, UPDATE };
    const steps = ["restore", "update", "keep"].map((step) =>
      spawnSync("scripts/refresh-data", [step], { cwd, env, encoding: "utf8" }),
    );
    for (const { status, stderr } of steps) assert.equal(status, 0, stderr);
    return steps.map(({ stderr }) => stderr).join("");
  };
  const data = () =>
    ["sweden", "spain"]
      .map((name) => join(cwd, `data/${name}.csv`))
      .map((path) => (existsSync(path) ? readFileSync(path, "utf8").trim() : null));
  return { round, data, commit };
}

const GOOD = "echo new > data/sweden.csv; echo first > data/spain.csv";

test("with a source down, last month's data is published with whatever else arrived", (t) => {
  const { round, data, commit } = project(t);
  assert.doesNotMatch(round(GOOD), /warning/);
  assert.match(round("echo second > data/spain.csv; false"), /A source failed/);
  assert.deepEqual(data(), ["new", "second"]);
  commit("README.md", "Later code.\n");
  round("false");
  assert.deepEqual(data(), ["new", "second"]);
});

test("data on which a model fails, or is doubted, is not published", (t) => {
  const { round, data } = project(t);
  for (const fault of ["broken", "odd"]) {
    assert.match(round(`echo new > data/sweden.csv; echo ${fault} > data/spain.csv`), /last good data stays/);
    assert.deepEqual(data(), ["old", null]);
  }
});

test("an edit to the committed data wins over the kept data", (t) => {
  const { round, data, commit } = project(t);
  round(GOOD);
  commit("data/sweden.csv", "corrected\n");
  assert.match(round("true"), /no longer applies/);
  assert.equal(data()[0], "corrected");
});
