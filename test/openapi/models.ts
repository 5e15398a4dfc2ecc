import * as sw from "strongweak";
import { createDocument, emptyDocument } from "strongweak/openapi";

const named = <C extends sw.AnyCodec>(name: string, codec: C): C => sw.describe(codec, { name });

export const Grade = sw.describe(sw.literal("new", "used"), { name: "Grade", description: "How worn it is." });
export const Owner = named("Owner", sw.struct({ email: sw.email, since: sw.date }));
export const Crate = named("Crate", sw.struct({ kind: sw.literal("crate"), slats: sw.uint8 }));
export const Drum = named("Drum", sw.struct({ kind: sw.literal("drum", "barrel"), litres: sw.number }));

export interface Shelf {
  readonly label: string;
  readonly below: readonly Shelf[];
}
export const Shelf: sw.Codec<Shelf, Shelf> = sw.lazy("Shelf", () =>
  sw.struct({ label: sw.string, below: sw.array(Shelf) }),
);

export const Bin = sw.describe(
  sw.struct({
    id: sw.uuid,
    serial: sw.int64,
    maxLoad: sw.key("max_load", sw.check(sw.number, { exclusiveMinimum: 0, multipleOf: 0.5 })),
    note: sw.optional(sw.describe(sw.string, { description: "Free text.", examples: ["fragile"], deprecated: true })),
    size: sw.withDefault(sw.uint32, 1),
    grade: sw.nullable(Grade),
    colour: sw.nullable(sw.literal("red", "blue")),
    owner: sw.nullable(Owner),
    shelf: Shelf,
    body: sw.variant("kind", [Crate, Drum]),
    paid: sw.oneKey({ card: sw.string, cash: sw.number }),
    stock: sw.dictionary(Grade, sw.natural),
    labels: sw.dictionary(sw.string, sw.union([sw.string, sw.boolean])),
    photo: sw.bytes,
  }),
  { name: "Bin", description: "Something that holds stock." },
);

export const Query = sw.struct({
  id: sw.uuid,
  grade: sw.optional(sw.describe(Grade, { description: "Only this grade." })),
  limit: sw.withDefault(sw.uint8, 20),
  tags: sw.key("tag", sw.array(sw.string)),
});

export function depotApi(version: "2.0" | "3.0" | "3.1") {
  const body = (schema: sw.AnyCodec) =>
    version === "2.0" ? { schema } : { content: { "application/json": { schema } } };
  const input =
    version === "2.0"
      ? { parameters: [{ name: "bin", in: "body", schema: Bin }, { path: sw.pick(Query, ["id"]) }] }
      : { parameters: sw.pick(Query, ["id"]), requestBody: body(Bin) };
  const responses = { 200: { description: "The bin", ...body(Bin) } };
  const paths = { "/bins/{id}": { get: { parameters: Query, responses }, put: { ...input, responses } } };
  // The cast: the draft's version is only known at run time.
  return createDocument({ ...emptyDocument(version), info: { title: "Depot", version: "1.0" }, paths } as never, {});
}
