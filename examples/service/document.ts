import * as sw from "strongweak";
import { createDocument } from "strongweak/openapi";
import { Edit, Refusal, Saved } from "./models.js";
import { Talk } from "./talk.js";

const json = (description: string, schema: sw.AnyCodec) => ({
  description,
  content: { "application/json": { schema } },
});
const parameters = sw.struct({ id: sw.uuid });
const notFound = { description: "There is no such draft" };

export const document = createDocument({
  openapi: "3.1.0",
  info: { title: "Call for talks", version: "3" },
  paths: {
    "/talks": { get: { responses: { 200: json("The programme", sw.array(Talk)) } } },
    "/drafts": { post: { responses: { 201: json("A blank draft", Saved) } } },
    "/drafts/{id}": {
      patch: {
        parameters,
        requestBody: { required: true, ...json("The fields to change", Edit) },
        responses: { 200: json("The whole draft", Saved), 400: json("The body is no edit", Refusal), 404: notFound },
      },
    },
    "/drafts/{id}/submit": {
      post: {
        parameters,
        responses: { 201: json("The new talk", Talk), 404: notFound, 422: json("What is still wrong", Refusal) },
      },
    },
  },
});
