// A plain static file server on this machine's loopback address, for scripts/serve and the tests.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const MEDIA_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

export interface Site {
  url: string;
  /** What is served. It may be changed while the server runs. */
  folder: string;
  /** Sent with every file. They too may be changed. */
  headers: Record<string, string>;
  close(): void;
}

/** Port 0 takes any free one. */
export async function serveFolder(folder: string, path = "/", port = 0): Promise<Site> {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves any "..", and the path is never decoded, so it cannot leave the folder.
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      if (!pathname.startsWith(path)) throw new Error("outside the site");
      const file = pathname.slice(path.length) || "index.html";
      const bytes = await readFile(join(site.folder, file));
      const type = MEDIA_TYPES[extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "Content-Type": type, ...site.headers }).end(bytes);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise<void>((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", resolve),
  );
  const site: Site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`,
    folder,
    headers: {},
    close: () => server.close().closeAllConnections(),
  };
  return site;
}
