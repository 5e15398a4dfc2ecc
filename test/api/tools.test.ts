import * as api from "strongweak/api";
import { describe, expect, test } from "vitest";
import { failure, faults, value as valueOf } from "../support/results.js";
import { EVERYTHING, schema } from "./support.js";

describe("self-description", () => {
  test("has the format of api-tools", () => {
    expect(JSON.stringify(api.apiToJson(schema("qty :: Qty = basic integer | >= 1")))).toBe(
      '[{"name":"Qty","comment":"","prefix":"qty","spec":{"newtype":{"type":"integer","filter":{"integer":{"lo":1,"hi":null}}}},"convert":null}]',
    );
    expect(api.apiToJson(schema("r :: R = record a :: [? json] read-only [] // c\n with f, g"))[0]).toMatchObject({
      spec: {
        record: [
          { name: "a", type: { list: { maybe: { json: 0 } } }, readonly: true, default: { list: 0 }, comment: "c\n" },
        ],
      },
      convert: { injection: "f", projection: "g" },
    });
  });

  test("reads back, but for what the format has no place for", () => {
    const read = valueOf(api.apiFromJson(api.apiToJson(schema(EVERYTHING))));
    expect(read).toStrictEqual({ things: api.nodesOf(schema(EVERYTHING.replace(" // Warm", ""))), changelog: [] });
  });

  test("describes itself", () => {
    expect(api.checkApi(api.apiApi())).toEqual([]);
    expect(valueOf(api.apiFromJson(api.apiToJson(api.apiApi())))).toEqual(api.apiApi());
  });

  test("bad JSON fails with its path, and bad names are found by the check", () => {
    const node = { name: "A;", comment: "", prefix: "a", spec: { enum: [] } };
    expect(faults(api.apiFromJson([{ ...node, spec: { synonym: { basic: "float" } } }]))).toEqual([
      "0.spec.synonym.basic literal",
    ]);
    expect(api.checkApi(valueOf(api.apiFromJson([node]))).map(({ code }) => code)).toEqual(["badName", "noMembers"]);
  });
});

describe("generic values", () => {
  const normal = api.apiNormalForm(
    schema(`r :: R = record z :: [Q] a :: ? U e :: E "x" t :: utc b :: binary j :: json
q :: Q = basic integer | >= 1
u :: U = union | on :: boolean
e :: E = enum | x
l :: Lost = [Gone]`),
  );
  const json = { a: { on: true }, b: "yv4=", e: "x", j: [1], t: "2024-01-01T00:00:00.000001Z", z: [0, 2n ** 60n] };
  const value = valueOf(api.valueFromJson(normal, "R", json));
  const text = (each) => ({ kind: "string", value: each });

  test("are read with sorted fields and no filters, and written with no schema", () => {
    expect(value.fields.map(([name]) => name)).toEqual(["a", "b", "e", "j", "t", "z"]);
    expect(value.fields[0][1]).toEqual({
      kind: "maybe",
      value: { kind: "union", name: "on", value: { kind: "boolean", value: true } },
    });
    expect(value.fields[5][1].items[0]).toEqual({ kind: "integer", value: 0n });
    expect(api.valueToJson(value)).toEqual(json);
  });

  test("fail in sorted order with full paths, and null is no list", () => {
    expect(faults(api.valueFromJson(normal, "R", { ...json, z: ["1", "x"], e: "y", a: undefined }))).toEqual([
      "e literal",
      "z.1 type",
    ]);
    expect(faults(api.valueFromJson(normal, "R", { ...json, z: null }))).toEqual(["z missing"]);
    expect(faults(api.valueFromJson(normal, "R", null))).toEqual(["type"]);
    expect(failure(api.valueFromJson(normal, "Lost", []))).toMatchObject({ type: "Gone", code: "undeclaredType" });
  });

  test("are matched against a type", () => {
    const matched = (each) => faults(api.valueMatchesApi(normal, "R", each));
    expect(valueOf(api.valueMatchesApi(normal, "R", value))).toBe(value);
    expect(matched(api.deleteField(value, "e"))).toEqual(["e missing"]);
    expect(matched(api.insertField(value, "c", text("")))).toEqual(["c unknownKey"]);
    expect(matched(api.insertField(value, "z", { kind: "list", items: [text("")] }))).toEqual(["z.0 type"]);
    expect(matched(api.insertField(value, "e", { kind: "enum", name: "y" }))).toEqual(["e literal"]);
    expect(matched({ kind: "record", fields: value.fields.toReversed() })).toEqual(["z order"]);
    expect(valueOf(api.expectKind("record", value))).toBe(value);
    expect(faults(api.expectKind("list", value))).toEqual(["type"]);
  });

  test("records stay sorted and distinct", () => {
    const record = api.mapToRecord(new Map(["c", "a", "b"].map((name) => [name, text(name)])));
    const shown = (each) => JSON.stringify(api.valueToJson(each));
    expect(shown(api.renameField(record, "a", "d"))).toBe('{"b":"b","c":"c","d":"a"}');
    expect(shown(api.insertField(record, "b", text("new")))).toBe('{"a":"a","b":"new","c":"c"}');
    expect(api.renameField(record, "x", "y")).toEqual(record);
    expect(() => api.renameField(record, "a", "c")).toThrow('"c" twice');
    const { before, value: found, after } = api.findField(record, "b");
    expect(api.joinRecords(after, "b", found, before)).toEqual(record);
    expect([...api.recordToMap(record).keys()]).toEqual(["a", "b", "c"]);
  });
});

describe("traversals", () => {
  const { Root, Id, Box, Other } = api.apiCodecs(
    schema(`r :: Root = record first :: Id name :: string rest :: Ids choice :: Choice wrapped :: ? Wrapped
i :: Id = basic string
s :: Ids = [? Id]
c :: Choice = union | box :: Box | none :: string
b :: Box = record id :: Id inner :: [Box]
w :: Wrapped = [Id] with toSet, fromSet
o :: Other = basic string`),
    {
      conversions: {
        toSet: (ids) => (new Set(ids).size === ids.length ? new Set(ids) : { _tag: "Left", left: "must not repeat" }),
        fromSet: (ids) => [...ids],
      },
    },
  );
  const json = {
    first: "a",
    name: "n",
    rest: ["b", null],
    choice: { box: { id: "c", inner: [{ id: "d", inner: [] }] } },
    wrapped: ["e", "f"],
  };
  const root = Root.parseOrThrow(json);

  test("collect in the order of declaration", () => {
    expect(api.traversal(Root, Id).collect(root)).toEqual(["a", "b", "c", "d", "e", "f"]);
  });

  test("do not look inside what they find", () =>
    expect(api.traversal(Root, Box).collect(root)).toEqual([root.choice.box]));

  test("replace in a copy", () => {
    const changed = api.traversal(Root, Id).replace(root, (id) => id.toUpperCase());
    expect(Root.stringify(changed)).toBe(JSON.stringify(json).replace(/"[a-f]"/g, (id) => id.toUpperCase()));
    expect(Root.encode(root)).toEqual(json);
  });

  test("a conversion may refuse the change", () => {
    expect(() => api.traversal(Root, Id).replace(root, () => "x")).toThrow("must not repeat");
  });

  test("a type that cannot be there is a mistake", () =>
    expect(() => api.traversal(Root, Other)).toThrow("Root cannot hold Other"));
});

test("what reads data by a type takes a schema as well as its normal form", () => {
  const schema = valueOf(api.parseApi("a :: A = record x :: string"));
  const value = { kind: "record", fields: [["x", { kind: "string", value: "y" }]] };
  expect(valueOf(api.valueFromJson(schema, "A", { x: "y" }))).toEqual(value);
  expect(valueOf(api.valueFromCbor(schema, "A", api.valueToCbor(value)))).toEqual(value);
  expect(valueOf(api.valueMatchesApi(schema, "A", value))).toBe(value);
  expect(faults(api.dataMatchesApi(schema, "A", { x: 1 }))).toHaveLength(1);
});
