// A call for talks: npx tsx examples/service/main.ts FOLDER [PORT]. See docs/guides/frameworks.md.
import { serve } from "@hono/node-server";
import { createApp } from "./app.js";

const [folder, port = "3000"] = process.argv.slice(2);
try {
  if (folder === undefined) throw new Error("usage: main.ts FOLDER [PORT]");
  serve({ fetch: createApp(folder).fetch, hostname: "127.0.0.1", port: Number(port) }, (address) =>
    console.log(`Listening on http://127.0.0.1:${address.port}`),
  );
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
