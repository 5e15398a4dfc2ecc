// The laws that hold every feature to every other. A new feature adds a row, and its codecs join ../support/models.ts.
// `holds` is given a random model with a fresh `codec`, valid `wires`, their `values`, and `spoil`, which damages data.
// `except` lists the models for which the manual says that the law does not hold, as a pattern of their source.
import assert from "node:assert/strict";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { de } from "strongweak/messages";
import { act, held, posted } from "../forms/browser.js";
import { judge } from "../json-schema/ajv.js";
import { withDistinctNames } from "../support/names.js";
import { value, withSettings } from "../support/results.js";

const same = assert.deepEqual;

const NOT_TEXT = {
  pattern: /sw\.(json|unknown)|opaque object/,
  why: "text cannot carry json or unknown, and another library is given one text",
};
const UNTYPED = { pattern: /sw\.(json|unknown)/, why: "structured output needs a type for every value" };
const OVERLAP = { pattern: /overlap/, why: "the members of a union share a form in this format" };
const SAME_TEXT = {
  pattern: /sw\.boolean, sw\.literal\("a b", 1/,
  why: "the text 1 goes to the first member that reads it",
};
const NO_CONTROL = {
  pattern: /patchOf|opaque/,
  why: "the model does not say which controls its parts have",
};
const KEEPS = { pattern: /"keep"/, why: "a kept key has no codec" };

/** What `write` gives, in a list that is empty if it throws a `FailureError`. */
function unlessRefused(write) {
  try {
    return [write()];
  } catch (error) {
    if (error instanceof sw.FailureError) return [];
    throw error;
  }
}

function objectsIn(data, found = new Set()) {
  if (typeof data !== "object" || data === null) return found;
  found.add(data);
  for (const part of data instanceof Map || data instanceof Set ? data : Object.values(data)) objectsIn(part, found);
  return found;
}

const isContainer = (data) => Array.isArray(data) || Object.getPrototypeOf(data ?? 0) === Object.prototype;

/** Asserts that `whole` has all that `part` has. It may have more, such as defaults. */
function assertHolds(whole, part) {
  if (!isContainer(part)) return same(whole, part);
  for (const [key, inner] of Object.entries(part)) {
    assert(Object.hasOwn(whole, key), `the key ${key} is lost`);
    assertHolds(whole[key], inner);
  }
}

function sourcesOf(fields) {
  const form = new FormData();
  for (const [name, text] of Object.entries(fields)) form.append(name, text);
  return [new URLSearchParams(new URLSearchParams(fields).toString()), form];
}

const inField = (codec) => sw.struct({ field: codec });
const asJson = (data) => JSON.stringify(data, (_, part) => (typeof part === "bigint" ? 5 : part)) ?? "null";

function assertVerdict(codec, result) {
  if (result._tag === "Right") return assert(codec.is(result.right), "a result is not valid");
  same(JSON.parse(JSON.stringify(result.left)), result.left);
  assert(sw.issues(result.left).every(({ code }) => code !== "unreadable"));
}

/** The JSON Merge Patch that leads from one document to another, neither of which holds `null`. */
function difference(from, to) {
  if (![from, to].every((data) => isContainer(data) && !Array.isArray(data))) return to;
  const gone = Object.keys(from).filter((key) => !Object.hasOwn(to, key));
  const changes = Object.entries(to).map(([key, part]) => [
    key,
    Object.hasOwn(from, key) ? difference(from[key], part) : part,
  ]);
  return Object.fromEntries([...gone.map((key) => [key, null]), ...changes]);
}

export const LAWS = [
  {
    name: "JSON reads back as the same value",
    holds({ codec, values }) {
      for (const x of values) {
        assert(codec.is(x));
        same(value(codec.parse(codec.encode(x))), x);
        same(value(codec.parseJson(codec.stringify(x))), x);
        same(value(codec.parseJson(sw.encodeJson(codec, x))), x);
      }
    },
  },
  ...(["plain", "api-tools"] as const).map((profile) => ({
    name: `CBOR in the ${profile} profile reads back as the same value, or is refused`,
    except: profile === "plain" ? [] : [OVERLAP],
    holds({ codec, values }) {
      for (const x of values) {
        for (const bytes of unlessRefused(() => encodeCbor(codec, x, { profile }))) {
          same(value(decodeCbor(codec, bytes, { profile })), x);
        }
      }
    },
  })),
  {
    name: "text reads back as the same value, or is refused",
    except: [NOT_TEXT, OVERLAP],
    holds({ codec, values }) {
      const text = sw.fromText(inField(codec));
      for (const field of values) {
        for (const fields of unlessRefused(() => text.encode({ field }))) {
          for (const source of [fields, ...sourcesOf(fields)]) same(value(text.parse(source)), { field });
        }
      }
    },
  },
  {
    name: "structured output reads back as the same value, or is refused",
    except: [UNTYPED, OVERLAP],
    holds({ codec, values }) {
      const answer = sw.fromStructuredOutput(codec);
      for (const x of values)
        for (const text of unlessRefused(() => answer.stringify(x))) same(value(answer.parseJson(text)), x);
    },
  },
  {
    name: "a draft reads back as the same value, and shares nothing with it",
    holds({ codec, values }) {
      for (const x of values) {
        const draft = sw.toDraft(codec, x);
        const own = objectsIn(x);
        assert(![...objectsIn(draft)].some((object) => own.has(object)));
        same(value(sw.fromDraft(codec, draft)), x);
        same(sw.draftSchema(codec)["~standard"].validate(draft), { value: x });
      }
    },
  },
  {
    name: "the same actions give the same value, or the same issues, on the page and on the server",
    except: [NOT_TEXT, OVERLAP, KEEPS, NO_CONTROL, SAME_TEXT],
    holds({ codec, values, rolls }) {
      const form = sw.form(inField(codec));
      const drafts = [form.blank(), ...values.map((field) => form.draft({ field }))].map(held);
      for (const page of [...drafts, ...drafts.map((draft, at) => act(draft, rolls.slice(at)))]) {
        const result = form.read(page);
        assertVerdict(inField(codec), result);
        const sent = posted(inField(codec), page);
        same(form.read(sent), result);
        same(form.read(form.reply(sent).values), result);
      }
    },
  },
  {
    name: "a form gives a verdict on any input, and what it has read it reads again",
    except: [OVERLAP],
    holds({ codec, values, spoil }) {
      const holder = inField(codec);
      const form = sw.form(holder);
      for (const field of values) {
        const spoilt = spoil(form.draft({ field }));
        assertVerdict(holder, form.read(spoilt));
        form.reply(spoilt);
        const result = form.read(form.draft({ field }));
        if (result._tag === "Right") same(form.read(form.draft(result.right)), result);
      }
    },
  },
  {
    name: "a translated failure has the same issues, each under its field's name",
    holds({ codec, wires, spoil }) {
      for (const { left: failure } of wires.map((wire) => codec.parse(spoil(wire))).filter(({ left }) => left)) {
        const translated = sw.translate(failure, de);
        const outline = (each) => sw.issues(each).map(({ path, code }) => [path, code]);
        same(outline(translated), outline(failure));
        const errors = sw.fieldErrors(translated);
        for (const { path, message } of sw.issues(translated)) assert(errors[path.join(".")].includes(message));
      }
    },
  },
  {
    name: "a stored draft comes back as it was, in JSON and in CBOR",
    holds({ codec, values }) {
      const stored = sw.draftOf(codec);
      for (const draft of [sw.blankDraft(codec), ...values.map((x) => sw.toDraft(codec, x))]) {
        assert(stored.is(draft));
        same(value(stored.parseJson(stored.stringify(draft))), draft);
        same(value(decodeCbor(stored, encodeCbor(stored, draft))), draft);
      }
    },
  },
  {
    name: "a damaged draft is stored or refused, and storing it again changes nothing",
    except: [OVERLAP],
    holds({ codec, values, spoil }) {
      const stored = sw.draftOf(codec);
      for (const x of values) {
        for (const text of unlessRefused(() => stored.stringify(spoil(sw.toDraft(codec, x))))) {
          const draft = value(stored.parseJson(text));
          same(value(stored.parseJson(stored.stringify(draft))), draft);
        }
      }
    },
  },
  {
    name: "a weak value strengthens to the same value, and travels on the same wire",
    holds({ codec, values }) {
      const weak = sw.weakOf(codec);
      for (const x of values) {
        const weaker = codec.weaken(x);
        same(value(codec.strengthen(weaker)), x);
        same(sw.unsafeStrengthen(codec, weaker), x);
        same(value(sw.restrengthen(codec, x)), x);
        same(sw.liftWeak(codec, (given) => given)(x), weaker);
        assert(weak.is(weaker));
        same(weak.encode(weaker), codec.encode(x));
        same(value(weak.parse(codec.encode(x))), weaker);
        same(sw.weakenN(2, codec, x), weak.weaken(weaker));
        for (const steps of [0, 2, 5]) same(value(sw.strengthenN(steps, codec, sw.weakenN(steps, codec, x))), x);
      }
    },
  },
  {
    name: "reading keeps all that the policy keeps, and writing gives it back",
    except: [
      { pattern: /versioned/, why: "old data is migrated" },
      { pattern: /jsonText/, why: "the text gains defaults, and its keys take the model's order" },
      { pattern: /enveloped/, why: "the user's function writes the text" },
    ],
    holds({ codec, wires, values }) {
      values.forEach((x, at) => assertHolds(codec.encode(x), wires[at]));
    },
  },
  {
    name: "no operation changes its input, or shares a container with it",
    except: [{ pattern: /sw\.(json|unknown)|opaque/, why: "what no codec of ours describes is passed through" }],
    holds({ codec, wires: [wire], values: [x] }) {
      const steps = [
        [wire, codec.parseOrThrow],
        [x, codec.encode],
        [x, codec.weaken],
        [codec.weaken(x), (weak) => value(codec.strengthen(weak))],
      ];
      const containers = (data, found = new Set()) => {
        if (isContainer(data)) for (const part of Object.values(found.add(data) && data)) containers(part, found);
        return found;
      };
      for (const [input, step] of steps) {
        const given = containers(input);
        for (const container of given) Object.freeze(container);
        same(
          [...containers(step(input))].filter((container) => given.has(container)),
          [],
        );
      }
    },
  },
  {
    name: "closures, generated code and the byte-level paths agree, also at the limits",
    holds({ model, codec: reference, wires, values, spoil, limit }) {
      const drafts = values.map((x) => sw.toDraft(reference, x));
      const inputs = [...wires, ...values, ...values.map(reference.weaken), ...drafts].flatMap((x) => [x, spoil(x)]);
      const texts = wires.flatMap((wire) => [asJson(wire), asJson(spoil(wire)), `[${asJson(wire)}`]);
      const wrong = values.map(spoil);
      const [closures, generated] = [false, "eager"].map((compile) =>
        withSettings({ compile }, () => {
          const codec = model.make();
          // The first use checks the defaults of lazy parts, which a tiny maxDepth would refuse.
          for (const x of inputs)
            [codec.parse(x), sw.fromDraft(codec, x)].forEach((result) => assertVerdict(codec, result));
          const written = values.map((x) => [codec.stringify(x), codec.weaken(x)]);
          const outcome = (x) => {
            try {
              return codec.stringify(x);
            } catch (error) {
              return error instanceof sw.FailureError ? error.failure : "another error";
            }
          };
          const read = withSettings(limit, () => [
            inputs.map((x) => [codec.parse(x), codec.strengthen(x), codec.is(x), sw.fromDraft(codec, x)]),
            texts.map(codec.parseJson),
          ]);
          return { written, wrong: wrong.map(outcome), read };
        }),
      );
      same(generated, closures);
    },
  },
  {
    name: "the first call and a hot one agree, whatever large number is dropped",
    holds({ codec, wires: [wire], spoil }) {
      const holder = inField(codec);
      for (const data of [wire, spoil(wire)]) {
        const cold = withSettings({ compile: false }, () => holder.parseJson(`{"field":${asJson(data)}}`));
        const text = `{"field":${asJson(data)},"dropped":9007199254740993}`;
        withSettings({ compile: true }, () => {
          same(holder.parseJson(text), cold);
          for (let call = 0; call < 110; call++) holder.parseJson(text);
          same(holder.parseJson(text), cold);
        });
      }
    },
  },
  {
    name: "no input throws, and what is accepted is valid",
    holds({ model, codec, wires, values, spoil }) {
      const readers = [sw.weakOf(codec), sw.draftOf(codec), sw.fromStructuredOutput(codec)];
      for (const input of [...wires, ...values].map(spoil)) {
        for (const reader of [codec, ...readers]) assertVerdict(reader, reader.parse(input));
        assertVerdict(codec, sw.restrengthen(codec, input));
        assert.equal(codec.decode(input)._tag, codec.parse(input)._tag);
      }
      if (NOT_TEXT.pattern.test(model.text)) return;
      const text = sw.fromText(inField(codec));
      for (const fields of unlessRefused(() => text.encode({ field: values[0] }))) {
        const some = Object.entries(fields).slice(1);
        const inputs = [spoil(fields), { field: spoil(wires[0]) }, new URLSearchParams([...some, ...some.slice(-1)])];
        for (const input of inputs) assertVerdict(text, text.parse(input));
      }
    },
  },
  {
    name: "what encode writes is valid by toJsonSchema",
    holds({ codec, values }) {
      const named = withDistinctNames(codec);
      for (const view of ["request", "response"] as const) {
        const isValid = judge(sw.toJsonSchema(named, { view }));
        for (const x of values) assert(isValid(codec.encode(x)), `${view}: ${codec.stringify(x)}`);
      }
    },
  },
  {
    name: "structured output is valid by its own schema",
    except: [
      UNTYPED,
      KEEPS,
      { pattern: /withRest/, why: "the providers' objects are closed" },
      { pattern: /optional\(.*null/s, why: "outside a patch, a nullable field has no word for its absence" },
    ],
    holds({ codec, values }) {
      const named = withDistinctNames(codec);
      const isValid = judge(sw.toJsonSchema(named, { target: "structured-output" }));
      for (const x of values) assert(isValid(sw.fromStructuredOutput(named).encode(x)), codec.stringify(x));
    },
  },
  {
    name: "an edit that changes nothing gives the same value, and one that changes something is never lost",
    holds({ codec, values: [x, y] }) {
      same(value(sw.edit(codec, x, () => {})), x);
      const holder = inField(codec);
      const edit = (change) => sw.edit(holder, { field: x }, change);
      const field = sw.toDraft(codec, y);
      same(value(edit((copy) => (copy.field = field))), { field: y });
      assert.throws(() => edit((copy) => ({ ...copy, field })), TypeError);
      assert.throws(() => sw.edit(sw.array(codec), [x], (copy) => [...copy, field]), TypeError);
    },
  },
  {
    name: "make gives a valid value back, and whatever it accepts is valid and whole",
    holds({ codec, values, spoil }) {
      for (const x of values) {
        same(value(sw.make(codec, x)), x);
        const spoilt = spoil(x);
        const result = sw.make(codec, spoilt);
        assertVerdict(codec, result);
        if (result._tag === "Right") {
          const isGiven = (key) => spoilt[key] !== undefined;
          if (isContainer(spoilt))
            for (const key of Object.keys(spoilt).filter(isGiven)) assert(Object.hasOwn(result.right, key));
        } else {
          const messages = (failure) => sw.issues(failure).map(({ message }) => message);
          same(messages(sw.toWirePaths(codec, spoilt, result.left)), messages(result.left));
        }
      }
    },
  },
  {
    name: "a strong part goes into an edit through weakest, and toWire is encode",
    holds({ codec, values: [x, y] }) {
      const edited = sw.edit(sw.array(codec), [x], (copy) => copy.push(sw.weakest(codec, y)));
      same(value(edited), [x, y]);
      same(sw.toWire(codec, x), codec.encode(x));
    },
  },
  {
    name: "an empty patch changes nothing, and a damaged one gives a verdict",
    holds({ codec, values: [x, y], spoil }) {
      const holder = inField(codec);
      const patches = sw.patchOf(holder);
      same(value(sw.applyPatch(holder, { field: x }, value(patches.parse({})))), { field: x });
      const spoilt = spoil(holder.encode({ field: y }));
      assertVerdict(patches, patches.parse(spoilt));
      assertVerdict(holder, sw.applyPatch(holder, { field: x }, spoilt));
    },
  },
  {
    name: "the difference of two values is a patch, valid by its schema, that leads from one to the other",
    except: [{ pattern: /versioned/, why: "a version is no field, so a patch has none" }],
    holds({ model, codec, values: [x, y] }) {
      const [from, to] = [codec.encode(x), codec.encode(y)];
      // RFC 7396 has no word for `null`, and we have none for taking away a field that may be `null`.
      const given = difference(from, to);
      if (/null/.test(asJson([from, to])) || (/null/.test(asJson(given)) && /null/.test(model.text))) return;
      const patches = sw.patchOf(codec);
      const patch = value(patches.parse(given));
      same(value(patches.parseJson(patches.stringify(patch))), patch);
      same(patches.weaken(patch), patch);
      same(value(sw.make(patches, patch)), patch);
      assert(judge(sw.toJsonSchema(withDistinctNames(sw.patchOf(withDistinctNames(codec)))))(given), asJson(given));
      same(value(sw.applyPatch(codec, x, patch)), y);
    },
  },
];
