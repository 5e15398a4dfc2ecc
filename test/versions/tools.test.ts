// A versioned codec in the tools that read models.
import fc from "fast-check";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { checkDocument, createDocument, renameWire } from "strongweak/openapi";
import { arbitrary, checkLaws, example } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { judge } from "../json-schema/ajv.js";
import { faults, value } from "../support/results.js";
import { NEW, OLD, settings, VALUE } from "./models.js";

test.each(["plain", "api-tools"] as const)("old %s CBOR migrates", (profile) => {
  const first = versioned("v", 1, sw.struct({ id: sw.int64, at: sw.optional(sw.date), old: sw.array(sw.bytes) }));
  const second = sw.struct({ id: sw.int64, at: sw.optional(sw.date), blobs: sw.array(sw.bytes) });
  const codec = first.next(2, second, (change) => change.rename("old", "blobs")).build();
  for (const times of [{}, { at: new Date(1000) }]) {
    const [id, blobs] = [2n ** 63n - 1n, [Uint8Array.of(1)]];
    const migrated = value(
      decodeCbor(codec, encodeCbor(first.build(), { id, old: blobs, ...times }, { profile }), { profile }),
    );
    expect(migrated).toStrictEqual({ id, blobs, ...times });
    const bytes = encodeCbor(codec, migrated, { profile });
    expect(value(decodeCbor(codec, bytes, { profile }))).toStrictEqual(migrated);
    expect(faults(decodeCbor(first.build(), bytes, { profile }))).toEqual(["v newerVersion"]);
  }
});

test.each(["draft-2020-12", "openapi-3.0"] as const)(
  "a request has any version and a response the newest: %s",
  (target) => {
    const { version: _, ...untagged } = OLD;
    const data = [untagged, OLD, NEW, { ...NEW, version: 2 }, { ...NEW, version: undefined }];
    const verdicts = (codec, view) => data.map(judge(sw.toJsonSchema(codec, { target, view }), target));
    for (const codec of [settings(), sw.withUnknownKeys(settings(), "reject")]) {
      expect(verdicts(codec, "request")).toEqual([true, true, true, false, false]);
      expect(verdicts(codec, "response")).toEqual([false, false, true, false, false]);
    }
    expect(verdicts(settings({}), "request")[0]).toBe(false);
  },
);

test("versions may share a name with each other, and with the plain model, in one document", () => {
  const named = (codec) => sw.describe(codec, { name: "Note" });
  const Plain = sw.lazy("Note", () => named(sw.struct({ body: sw.string })));
  const Stored = versioned("v", 1, named(sw.struct({ text: sw.string })))
    .next(2, Plain, (change) => change.rename("text", "body"))
    .build();
  const json = (schema) => ({ description: "", content: { "application/json": { schema } } });
  const post = { requestBody: json(Stored), responses: { 200: json(Stored), 201: json(Plain) } };
  const document = createDocument({ openapi: "3.1.0", info: { title: "", version: "1" }, paths: { "/": { post } } });
  expect(checkDocument(document)._tag).toBe("Right");
  const { requestBody, responses } = document.paths["/"].post;
  const schemaIn = (message) => message.content["application/json"].schema;
  expect(schemaIn(requestBody).anyOf.map(({ required }) => required.join())).toEqual(["v,body", "v,text"]);
  expect(schemaIn(responses[200]).required).toEqual(["v", "body"]);
  expect(document.components.schemas.Note.required).toEqual(["body"]);
});

test("random values and examples are of the newest version, and keep the laws", () => {
  expect(fc.sample(arbitrary(settings()), { seed: 1 }).every(settings().is)).toBe(true);
  expect(Object.keys(example(settings()))).toEqual(Object.keys(VALUE));
  checkLaws(settings(), { seed: 1 });
});

test("drafts are of the newest version, and text input may be of any", () => {
  const Settings = settings();
  const draft = sw.toDraft(Settings, VALUE);
  expect(value(sw.fromDraft(Settings, draft))).toStrictEqual(VALUE);
  expect(faults(sw.fromDraft(Settings, sw.blankDraft(Settings)))).toEqual(["fontSize missing", "tags minItems"]);
  const Stored = sw.draftOf(Settings);
  const blank = { ...draft, fontSize: null };
  expect(value(Stored.parseJson(Stored.stringify(blank)))).toStrictEqual(blank);
  expect(value(sw.edit(Settings, VALUE, (copy) => void Object.assign(copy, { fontSize: 15 }))).fontSize).toBe(15);
  const Form = sw.fromText(Settings);
  for (const text of ["version=1&colour_theme=dark&tags=a,b", "version=3&scheme=dark&size=14&tags=a&tags=b"])
    expect(value(Form.parse(new URLSearchParams(text)))).toStrictEqual(VALUE);
});

test("renameWire respells every version", () => {
  const codec = renameWire(settings(), { keys: (key) => key.toUpperCase() });
  expect(value(codec.parse({ version: 1, COLOUR_THEME: "dark", TAGS: "a,b" }))).toEqual(VALUE);
});
