// Serves the page on loopback, under a policy that allows its own script and style and nothing else.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export const bundle = (): string =>
  buildSync({ entryPoints: [beside("page.ts")], bundle: true, format: "esm", write: false }).outputFiles[0]!.text;

export async function serve(script: string): Promise<{ url: string; close: () => void }> {
  const files = new Map([
    ["/", { type: "text/html", body: readFileSync(beside("index.html"), "utf8") }],
    ["/style.css", { type: "text/css", body: readFileSync(beside("style.css"), "utf8") }],
    ["/page.js", { type: "text/javascript", body: script }],
    ["/favicon.ico", { type: "image/x-icon", body: "" }],
  ]);
  const server = createServer((request, response) => {
    const file = files.get(request.url ?? "");
    const type = `${file?.type ?? "text/plain"}; charset=utf-8`;
    response.writeHead(file ? 200 : 404, { "content-type": type, "content-security-policy": POLICY }).end(file?.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  // The cast: the server listens on a port, not on a pipe.
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}
