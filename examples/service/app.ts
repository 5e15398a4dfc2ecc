import { randomUUID } from "node:crypto";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import * as sw from "strongweak";
import { writeDocument } from "strongweak/openapi";
import { document } from "./document.js";
import { BLANK, Edit, Proposal, Refusal, Saved } from "./models.js";
import { openStore } from "./store.js";
import { Talk } from "./talk.js";

const refusal = (failure: sw.Failure) => Refusal.encode({ issues: sw.issues(failure) });

export function createApp(folder: string) {
  const store = openStore(folder);
  const find = (id: string) => {
    if (!sw.uuid.is(id)) return undefined;
    const draft = store.draft(id);
    return draft && { id, draft };
  };

  return new Hono()
    .use(bodyLimit({ maxSize: 64 * 1024 }))
    .get("/openapi.json", (c) => c.body(writeDocument(document, "json"), 200, { "content-type": "application/json" }))
    .get("/talks", (c) => c.json(store.talks().map(Talk.encode)))
    .post("/drafts", (c) => {
      const id = sw.uuid.parseOrThrow(randomUUID());
      store.saveDraft(id, BLANK);
      return c.json(Saved.encode({ id, draft: BLANK }), 201);
    })
    .patch("/drafts/:id", async (c) => {
      const edit = Edit.parseJson(await c.req.arrayBuffer());
      if (edit._tag === "Left") return c.json(refusal(edit.left), 400);
      const saved = find(c.req.param("id"));
      if (!saved) return c.notFound();
      const draft = { ...saved.draft, ...edit.right };
      store.saveDraft(saved.id, draft);
      return c.json(Saved.encode({ id: saved.id, draft }));
    })
    .post("/drafts/:id/submit", (c) => {
      const saved = find(c.req.param("id"));
      if (!saved) return c.notFound();
      const proposal = Proposal.strengthen(saved.draft);
      if (proposal._tag === "Left") return c.json(refusal(proposal.left), 422);
      return c.json(Talk.encode(store.accept(saved.id, proposal.right)), 201);
    });
}
