// Steps that must compile. test/versions/compiler.test.ts has those that must not, with their wording.
import * as sw from "strongweak";
import { versioned, type Change } from "strongweak/versions";
import { expectAssignable, expectError, expectType } from "tsd";

const V1 = sw.struct({ theme: sw.key("t", sw.string), legacy: sw.optional(sw.int), tags: sw.string });
const V2 = sw.struct({ scheme: sw.string, fontSize: sw.uint8, tags: sw.string });
const V3 = sw.struct({ scheme: sw.string, fontSize: sw.uint8, tags: sw.nonEmpty(sw.email) });
const Settings = versioned("version", 1, V1, { untagged: true })
  .next(2, V2, (change) => change.rename("theme", "scheme").add("fontSize", 14).remove("legacy"))
  .next(3, V3, (change) =>
    change.update("tags", (tags, whole) => (expectType<number>(whole.fontSize), tags.split(","))),
  )
  .build();
expectType<sw.Infer<typeof V3>>(Settings._A);
expectType<3>(Settings._O.version);
expectType<number>(Settings._O.fontSize);

const from = <C extends sw.AnyCodec>(codec: C) => versioned("v", 1 as never, codec);

// What is added may be written as a literal, or made from the record.
const Rich = sw.struct({
  n: sw.int,
  mode: sw.literal("on", "off"),
  list: sw.array(sw.struct({ a: sw.int })),
  pair: sw.tuple([sw.int, sw.string]),
  meta: sw.json,
  scores: sw.dictionary(sw.string, sw.int),
  seen: sw.set(sw.int),
  at: sw.nullable(sw.date),
  text: sw.string,
  maybe: sw.optional(sw.int),
  never: sw.optional(sw.int),
});
from(sw.struct({ n: sw.int })).next(2, Rich, (change) =>
  change
    .add("mode", ({ n }) => (n ? "on" : "off"))
    .add("list", [])
    .add("pair", [1, "a"])
    .add("meta", { a: [1, null], b: {} })
    .add("scores", {})
    .add("seen", new Set([1]))
    .add("at", null)
    .add("text", (old) => (expectType<number>(old.n), String(old.n)))
    .add("maybe", ({ n }) => n || undefined),
);
from(Rich).next(2, Rich, (change) => change.update("meta", (meta) => JSON.parse(JSON.stringify(meta))));
from(Rich).next(2, Rich, (change) => change.map((old) => ({ ...old, pair: [old.n, ""] })));
expectError(from(Rich).next(2, Rich, (change) => change.update("pair", () => [1])));
expectError(from(Rich).next(2, Rich, (change) => change.update("pair", () => ["", 1])));
expectError(from(Rich).next(2, Rich, (change) => change.update("scores", () => ({ a: "" }))));
expectError(from(Rich).next(2, Rich, (change) => change.update("seen", () => new Set([""]))));
expectError(from(Rich).next(2, Rich, (change) => change.update("n", async (n) => n)));
expectError(from(Rich).next(2, Rich, (change) => change.update("n", (n): unknown => n)));

// An optional field may stay optional, or become required.
const Note = sw.struct({ note: sw.optional(sw.string) });
from(Note).next(2, sw.struct({ memo: sw.optional(sw.string) }), (change) => change.rename("note", "memo"));
from(Note).next(2, Note, (change) => change.update("note", (note) => note?.trim()));
from(Note).next(2, sw.struct({ note: sw.string }), (change) => change.update("note", (note) => note ?? ""));
from(Note).next(2, sw.struct({}), (change) => change.remove("note"));

// Nested records, lists, dictionaries and members.
const places = <P extends sw.AnyCodec>(place: P) =>
  sw.struct({ one: sw.optional(sw.nullable(place)), many: sw.array(place), named: sw.dictionary(sw.string, place) });
const toCity = (place: Change<{ town: string }>) => place.rename("town", "city");
from(places(sw.struct({ town: sw.string }))).next(2, places(sw.struct({ city: sw.string })), (change) =>
  change.within("one", toCity).each("many", toCity).each("named", toCity),
);

const Dot = sw.struct({ kind: sw.literal("dot", "spot"), id: sw.int });
const Shape = sw.variant("kind", [sw.struct({ kind: sw.literal("circle"), id: sw.int, r: sw.number }), Dot]);
const Shape2 = sw.variant("kind", [
  sw.struct({ kind: sw.literal("disc"), key: sw.int, width: sw.number }),
  sw.struct({ kind: sw.literal("dot"), key: sw.int }),
  sw.struct({ kind: sw.literal("line"), key: sw.int }),
]);
const Shapes = from(Shape)
  .next(2, Shape2, (change) =>
    change
      .rename("id", "key")
      .member("kind", "circle", (circle) => circle.rename("r", "width").update("kind", () => "disc"))
      .member("kind", "spot", (spot) => spot.update("kind", () => "dot")),
  )
  .build();
expectAssignable<{ v: 2; key: number }>(Shapes._O);

// A member that has several tags may be split.
const Split = sw.variant("kind", [
  sw.struct({ kind: sw.literal("dot"), id: sw.int }),
  sw.struct({ kind: sw.literal("spot"), id: sw.int }),
]);
from(Dot).next(2, Split, (change) => change);

// Recursive models, alike or not.
interface Tree {
  readonly size: sw.Uint8;
  readonly left?: Tree;
  readonly right?: Tree;
  readonly kids: readonly Tree[];
}
interface Wider {
  readonly size: number | null;
  readonly note?: string;
  readonly left?: Wider;
  readonly right?: Wider;
  readonly kids: readonly Wider[];
}
declare const Tree: sw.Codec<Tree>;
declare const Wider: sw.Codec<Wider>;
from(Tree).next(2, Tree, (change) => change);
from(Tree).next(2, Wider, (change) => change);
expectError(from(Wider).next(2, Tree, (change) => change.remove("note").update("size", () => 0)));

// A field may have the key's name, if its wire key is another.
versioned("version", 1, sw.struct({ version: sw.key("release", sw.string) }));
