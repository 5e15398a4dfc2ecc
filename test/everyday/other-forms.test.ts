// The everyday combinators through drafts, text input, versions and the reader and writer of hot JSON.
import fc from "fast-check";
import * as sw from "strongweak";
import { arbitrary } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const job = () =>
  sw.variant(
    "type",
    [
      sw.struct({ type: sw.withDefault(sw.literal("wait"), "wait"), seconds: sw.uint8 }),
      sw.struct({ type: sw.literal("send"), host: sw.hostname }),
      sw.struct({ type: sw.literal("send"), address: sw.ipv4 }),
    ],
    { otherwise: sw.struct({ type: sw.check(sw.string, { pattern: /^[a-z]+$/ }) }) },
  );
const FIELDS = {
  row: () => sw.tuple([sw.day], sw.uint8),
  scores: () => sw.withRest(sw.struct({ fullName: sw.key("full_name", sw.uuid) }), sw.uint8),
  byId: () => sw.check(sw.dictionary(sw.natural, sw.duration), { minProperties: 1 }),
  job,
  id: () => sw.asJsonNumber(sw.int64),
  site: () => sw.withMessage(sw.unbranded(sw.webUrl), "Enter a link"),
  at: () => sw.narrow(sw.unbranded(sw.localDateTime), { test: (text) => text.length > 10 }),
};

onBothBackEnds("other forms", () => {
  test.each(Object.keys(FIELDS))("%s comes back from each", (name) => {
    const codec = sw.struct({ field: FIELDS[name]() });
    const [Stored, Text] = [sw.draftOf(codec), sw.fromText(codec)];
    const Versioned = versioned("v", 1, codec, { untagged: true })
      .next(2, codec, (change) => change)
      .build();
    expect(value(Stored.parseJson(Stored.stringify(sw.blankDraft(codec))))).toEqual(sw.blankDraft(codec));
    for (const each of fc.sample(arbitrary(codec), { seed: 1, numRuns: 20 })) {
      const draft = value(Stored.parseJson(Stored.stringify(sw.toDraft(codec, each))));
      expect(value(sw.fromDraft(codec, draft))).toEqual(each);
      expect(value(Text.parse(new URLSearchParams(Text.encode(each))))).toEqual(each);
      expect(value(Versioned.parseJson(codec.stringify(each)))).toEqual(each);
      expect(value(codec.parseJson(sw.encodeJson(codec, each)))).toEqual(each);
    }
  });

  test("a form fails as parse does", () => {
    const Form = sw.struct({ site: FIELDS.site(), row: FIELDS.row(), byId: FIELDS.byId() });
    const result = sw.fromText(Form).parse(new URLSearchParams("site=&row=2001-02-03&row=1&row=300&byId.07=P1D"));
    expect(faults(result)).toEqual(["site missing", "row.2 maximum", "byId.07 format"]);
    expect(sw.issues(result.left)[0].message).toBe("Enter a link");
    expect(sw.issues(sw.fromDraft(Form, sw.blankDraft(Form)).left)[0].message).toBe("Enter a link");
  });

  test("a variant's tag may be left blank, or be unknown", () => {
    const read = (query) => sw.fromText(job()).parse(new URLSearchParams(query));
    expect(["type=&seconds=5", "seconds=5"].map((query) => value(read(query)).type)).toEqual(["wait", "wait"]);
    expect(value(read("type=fax"))).toEqual({ type: "fax" });
    expect(read("type=send")._tag).toBe("Left");
    expect(value(sw.fromDraft(job(), { type: null, seconds: 5 }))).toEqual({ type: "wait", seconds: 5 });
    const Numbered = sw.variant("code", [sw.struct({ code: sw.literal(1) })], {
      otherwise: sw.struct({ code: sw.uint8 }),
    });
    expect(value(sw.fromText(Numbered).parse({ code: "7" }))).toEqual({ code: 7 });
    expect(value(sw.fromText(job()).parse({ type: "wait", seconds: "5" })).seconds).toBe(5);
  });

  test("a blank gets a freshly computed default", () => {
    let next = 1;
    const Ticket = sw.struct({ id: sw.withDefault(sw.uint8, () => next++) });
    expect([sw.fromDraft(Ticket, { id: null }), sw.fromText(Ticket).parse({ id: "" })].map(value)).toEqual([
      { id: 1 },
      { id: 2 },
    ]);
  });

  test("a version's number is no further key", () => {
    const Open = sw.withRest(sw.struct({}), sw.string);
    const Versioned = versioned("v", 1, Open).build();
    expect(value(Versioned.parse({ v: 1, a: "b" }))).toEqual({ a: "b" });
    expect(Versioned.encode({ a: "b" })).toEqual({ v: 1, a: "b" });
    expect(() => Versioned.encode({ v: "b" })).toThrow(sw.FailureError);
    expect(value(versioned("v", 1, job()).build().parse({ v: 1, type: "fax" }))).toEqual({ type: "fax" });
  });
});

test("a language model is asked for the newest version", () => {
  const V2 = sw.struct({ scheme: sw.optional(sw.string) });
  const Settings = versioned("v", 1, sw.struct({}))
    .next(2, V2, (change) => change)
    .build();
  const options = { target: "structured-output" };
  expect(sw.toJsonSchema(Settings, options)).toEqual(sw.toJsonSchema(V2, options));
  expect(value(sw.fromStructuredOutput(Settings).parse({ scheme: null }))).toEqual({});
});
