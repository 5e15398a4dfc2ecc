/** @jsxRuntime automatic */
// Serves the three forms on loopback, under a policy that allows the site's own script and style and nothing else.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { serve as listen } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import { buildSync } from "esbuild";
import { Hono } from "hono";
import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import * as sw from "strongweak";
import { Member, NameQuery, TAKEN } from "./model.js";
import { NoScriptForm } from "./no-script.js";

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

const PAGES = { "hook-form": "React Hook Form", tanstack: "TanStack Form", "no-script": "No script" };

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** The script of each page that has one. */
export function bundle(): Map<string, string> {
  const build = (name: string): string =>
    buildSync({ entryPoints: [beside(`${name}.tsx`)], bundle: true, format: "esm", jsx: "automatic", write: false })
      .outputFiles.map(({ text }) => text)
      .join("");
  return new Map(["hook-form", "tanstack"].map((name) => [name, build(name)]));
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

const MemberForm = sw.fromText(Member);

function createApp(scripts: ReadonlyMap<string, string>, members: Member[]): Hono {
  const isTaken = (name: unknown): boolean => name === "admin" || members.some(({ username }) => username === name);
  // A real club would keep a hash of the password.
  const admit = (member: Member): string => (members.push(member), `Welcome, ${member.username}.`);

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
  app.post("/api/members", async (c) => {
    const result = Member.parseJson(await c.req.text());
    if (result._tag === "Left") return c.text(sw.formatFailure(result.left), 400);
    return isTaken(result.right.username) ? c.text(`That name ${TAKEN}.`, 409) : c.text(admit(result.right), 201);
  });

  app.get("/no-script", (c) => c.html(page(<NoScriptForm sent={new FormData()} />)));
  app.post("/no-script", async (c) => {
    const sent = await c.req.formData();
    if (sent.has("addPet") || sent.has("removePet")) return c.html(page(<NoScriptForm sent={sent} />));
    const result = MemberForm.parse(sent);
    const taken = isTaken(sent.get("user")) ? [{ path: ["user"], message: TAKEN }] : [];
    if (result._tag === "Right" && taken.length === 0) {
      return c.html(page(<NoScriptForm sent={new FormData()} answer={admit(result.right)} />));
    }
    const issues = [...(result._tag === "Left" ? sw.issues(result.left) : []), ...taken];
    return c.html(page(<NoScriptForm sent={sent} issues={issues} />), 422);
  });
  return app;
}

export interface Running {
  readonly url: string;
  /** Those who have joined. */
  readonly members: readonly Member[];
  readonly close: () => void;
}

export function serve(scripts: ReadonlyMap<string, string>): Promise<Running> {
  const members: Member[] = [];
  return new Promise((resolve) => {
    const server = listen({ fetch: createApp(scripts, members).fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
      resolve({ url: `http://127.0.0.1:${port}/`, members, close: () => void server.close() }),
    );
  });
}
