// Models of GitHub's `issues` event, in the few words that every file in ../libraries provides.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** What a handler might read: 20 fields of some 300. */
export const fewFields = ({ object, array, optional, nullable, string, number, boolean }) => {
  const user = object({ login: string, id: number });
  return object({
    action: string,
    issue: object({
      html_url: string,
      id: number,
      number,
      title: string,
      user,
      labels: optional(array(object({ name: string, color: string }))),
      state: optional(string),
      created_at: string,
      body: nullable(string),
    }),
    repository: object({ id: number, full_name: string, private: boolean }),
    sender: user,
  });
};

/** A model with every field that the payloads have. */
export const everyField = (payloads) => (words) => {
  const modelOf = (samples) => {
    const present = samples.filter((sample) => sample !== null);
    if (present.length < samples.length) return words.nullable(modelOf(present));
    const [first = ""] = present;
    if (Array.isArray(first)) return words.array(modelOf(present.flat()));
    if (typeof first !== "object") return words[typeof first];
    const fields = [...new Set(present.flatMap(Object.keys))].map((key) => {
      const values = present.filter((sample) => key in sample).map((sample) => sample[key]);
      return [key, values.length < present.length ? words.optional(modelOf(values)) : modelOf(values)];
    });
    return words.object(Object.fromEntries(fields));
  };
  return modelOf(payloads);
};

const same = (value) => value;

/** Words whose models are functions that keep the declared fields and check nothing. They give the expected results. */
const KEEPING = {
  object: (fields) => (value) =>
    Object.fromEntries(Object.entries(fields).map(([key, keep]) => [key, keep(value[key])])),
  array: (keep) => (items) => items.map(keep),
  optional: (keep) => (value) => (value === undefined ? value : keep(value)),
  nullable: (keep) => (value) => (value === null ? value : keep(value)),
  string: same,
  number: same,
  boolean: same,
};

/** Every JSON file in or beneath the folder is an input. */
export function webhookWorkload(folder, modelFor) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".json"));
  if (files.length === 0) throw new Error(`${folder} holds no JSON file`);
  const inputs = files.map((file) => JSON.parse(readFileSync(join(folder, file), "utf8")));
  const model = modelFor(inputs);
  return { model, inputs, expected: inputs.map(model(KEEPING)), refused: [null, { ...inputs[0], sender: 1 }] };
}
