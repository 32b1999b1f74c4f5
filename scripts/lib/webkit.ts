// WebKitGTK, which shares its engine with Safari, through its WebDriver and on a screen of its own.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { browserPath } from "./browsers.ts";

export interface WebKit {
  goto(address: string): Promise<void>;
  evaluate<T>(expression: string): Promise<T>;
  /** Gives the expression's value once it is truthy. */
  waitFor<T>(expression: string): Promise<T>;
  /** Sends keys to an element, as a user would. */
  type(selector: string, keys: string): Promise<void>;
  close(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function poll<T>(what: string, attempt: () => Promise<T>): Promise<NonNullable<T>> {
  for (const end = Date.now() + 180_000; Date.now() < end; await pause(200)) {
    const value = await attempt();
    if (value) return value;
  }
  throw new Error(`WebKit never got to: ${what}`);
}

export async function launchWebKit(): Promise<WebKit> {
  const [program, port] = [browserPath("webkit"), await freePort()];
  const home = mkdtempSync(join(tmpdir(), "debtlab-webkit-"));
  const started: ChildProcess[] = [];
  const stop = () => {
    for (const child of started.reverse()) child.kill();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  async function call<T>(method: string, path: string, body?: object): Promise<T> {
    const signal = AbortSignal.timeout(180_000);
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
      signal,
    });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`WebKit, ${path}: ${value.error} ${value.message}`);
    return value;
  }

  try {
    // It picks a free display, and prints its number when it is ready.
    const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1440x1000x24"], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    started.push(screen);
    const [display] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${parseInt(display)}`, NO_AT_BRIDGE: "1" };
    started.push(spawn(program, [`--port=${port}`], { env, stdio: "ignore" }));
    await poll("its driver's start", () => call("GET", "/status").catch(() => undefined));
    const { sessionId } = await call<{ sessionId: string }>("POST", "/session", { capabilities: {} });

    const post = <T>(path: string, body: object) => call<T>("POST", `/session/${sessionId}/${path}`, body);
    const evaluate = <T>(expression: string) =>
      post<T>("execute/sync", { script: `return ${expression}`, args: [] });
    return {
      goto: (url) => post("url", { url }),
      evaluate,
      waitFor: <T>(expression: string) => poll(expression, () => evaluate<T>(expression)),
      async type(value, text) {
        const [element] = Object.values(await post<object>("element", { using: "css selector", value }));
        await post(`element/${element}/value`, { text });
      },
      close: () => call<void>("DELETE", `/session/${sessionId}`).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
