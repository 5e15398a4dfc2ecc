/** @jsxRuntime automatic */
// Serves the four forms on loopback, under a policy that allows the site's own script and style and nothing else.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { serve as listen } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import { buildSync } from "esbuild";
import { Hono } from "hono";
import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { isTaken, join, start, type State } from "./action.js";
import { NameQuery } from "./model.js";
import { RepliedFields } from "./replied.js";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "form-action 'self'",
  "base-uri 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const PAGES = {
  "hook-form": "React Hook Form",
  tanstack: "TanStack Form",
  "server-action": "Server action",
  "no-script": "No script",
};

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** The script of each page that has one. */
export function bundle(): Map<string, string> {
  const build = (name: string): string =>
    buildSync({ entryPoints: [beside(`${name}.tsx`)], bundle: true, format: "esm", jsx: "automatic", write: false })
      .outputFiles.map(({ text }) => text)
      .join("");
  return new Map(["hook-form", "tanstack", "server-action"].map((name) => [name, build(name)]));
}

const page = (content: ReactNode): string =>
  `<!doctype html>${renderToStaticMarkup(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Join the club</title>
        <link rel="stylesheet" href="/style.css" />
      </head>
      <body>
        <h1>Join the club</h1>
        <nav>
          {Object.entries(PAGES).map(([name, title]) => (
            <a key={name} href={`/${name}`}>
              {title}
            </a>
          ))}
        </nav>
        {content}
      </body>
    </html>,
  )}`;

const withoutScript = (state: State): string =>
  page(
    <form method="post" encType="multipart/form-data" noValidate>
      <RepliedFields {...state} />
    </form>,
  );

function createApp(scripts: ReadonlyMap<string, string>): Hono {
  const app = new Hono();
  app.use((c, next) => (c.header("content-security-policy", POLICY), next()));
  app.get("/", (c) => c.redirect("/hook-form"));
  app.get("/favicon.ico", (c) => c.body(null, 204));
  app.get("/style.css", (c) => c.body(readFileSync(beside("style.css"), "utf8"), 200, { "content-type": "text/css" }));
  for (const [name, script] of scripts) {
    app.get(`/${name}`, (c) => c.html(page(<script type="module" src={`/${name}.js`} />)));
    app.get(`/${name}.js`, (c) => c.body(script, 200, { "content-type": "text/javascript; charset=utf-8" }));
  }

  app.get("/api/taken", sValidator("query", NameQuery), (c) => c.json(isTaken(c.req.valid("query").name)));
  app.post("/api/join", async (c) => c.json(await join(undefined, await c.req.formData())));
  app.get("/no-script", (c) => c.html(withoutScript(start())));
  app.post("/no-script", async (c) => {
    const state = await join(undefined, await c.req.formData());
    return c.html(withoutScript(state), Object.keys(state.errors).length > 0 ? 422 : 200);
  });
  return app;
}

export interface Running {
  readonly url: string;
  readonly close: () => void;
}

export function serve(scripts: ReadonlyMap<string, string>): Promise<Running> {
  return new Promise((resolve) => {
    const server = listen({ fetch: createApp(scripts).fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
      resolve({ url: `http://127.0.0.1:${port}/`, close: () => void server.close() }),
    );
  });
}
