// Real documents through `strongweak generate`: each module must compile strictly with declarations, and load. Its
// codecs must agree with those of toCodecs, and with validateJson but for the listed kinds of difference.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { type Codec, issues, orThrow } from "strongweak";
import * as openapi from "strongweak/openapi";
import { arbitraryJson } from "strongweak/testing";

const RANDOM_VALUES = 2;
const MUTATIONS = 6;
const STRANGERS = [null, true, 0, -1, 0.5, 2 ** 31, 1e20, "", "text", [], [null], {}, { stranger: 1 }];

const COMPILER_OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  declaration: true,
  skipLibCheck: true,
  target: "es2022",
  module: "nodenext",
  types: [],
};

type Codecs = Pick<openapi.DocumentCodecs, "codecs" | "operations">;

/** A schema of the document, how to find its codec, and the values that the document gives for it. */
interface Subject {
  readonly name: string;
  readonly schema: openapi.Schema | string;
  readonly view?: "request" | "response";
  readonly codecIn: (codecs: Codecs) => Codec<unknown>;
  readonly examples: readonly unknown[];
}

const at = (value: unknown, ...keys: string[]): unknown => keys.reduce((inner, key) => Object(inner)[key], value);
const entriesAt = (value: unknown, ...keys: string[]) => Object.entries<unknown>(Object(at(value, ...keys)));

function subjectsOf(document: openapi.Document): Subject[] {
  const followed = (value: unknown): unknown => {
    const reference = at(value, "$ref");
    return typeof reference === "string" ? at(document, ...reference.split("/").slice(1)) : value;
  };
  const examplesOf = (holder: unknown): unknown[] =>
    [
      at(holder, "example"),
      at(holder, "schema", "example"),
      ...entriesAt(holder, "examples").map(([, example]) => at(followed(example), "value") ?? example),
    ].filter((example) => example !== undefined);
  const named = [...entriesAt(document, "definitions"), ...entriesAt(document, "components", "schemas")];
  const subjects = named.map(([name, schema]): Subject => ({
    name,
    schema: name,
    codecIn: ({ codecs }) => codecs[name]!,
    examples: examplesOf(schema),
  }));
  for (const { operation, method, path } of openapi.allOperations(document)) {
    const id = operation.operationId ?? `${method.toUpperCase()} ${path}`;
    const add = (role: string, view: "request" | "response", given: unknown, codecIn: Subject["codecIn"]): void => {
      const holder = at(followed(given), "content", "application/json") ?? followed(given);
      const [schema, examples] = [at(holder, "schema") as openapi.Schema | undefined, examplesOf(holder)];
      // A file is no JSON. The topic `http` sends those.
      if (at(schema, "format") === "binary") return;
      // A bare reference with no example has been tried under its name.
      if (schema && (examples.length > 0 || !at(schema, "$ref")))
        subjects.push({ name: `${id} ${role}`, schema, view, codecIn, examples });
    };
    const body = at(operation, "requestBody") ?? operation.parameters?.find((one) => at(one, "in") === "body");
    add("body", "request", body, ({ operations }) => operations[id]!.body!.codec);
    for (const [status, response] of entriesAt(operation, "responses"))
      add(status, "response", response, ({ operations }) => operations[id]!.responses[status]!);
  }
  return subjects;
}

/** A copy in which one part is replaced, removed or added. */
function mutated(value: unknown, below: (limit: number) => number): unknown {
  const stranger = STRANGERS[below(STRANGERS.length)];
  if (typeof value !== "object" || value === null || below(8) === 0) return stranger;
  const entries = Object.entries(value);
  const [index, action] = [below(entries.length), entries.length === 0 ? 0 : below(6)];
  if (action === 0) entries.push(["stranger", entries[index]?.[1] ?? stranger]);
  else if (action === 1) entries.splice(index, 1);
  else entries[index]![1] = mutated(entries[index]![1], below);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** A value as plain JSON, less the keys that mutations add. */
const withoutStrangers = (value: unknown): unknown =>
  JSON.parse(
    JSON.stringify(value, (key, part) =>
      key === "stranger" ? undefined : typeof part === "bigint" ? Number(part) : part,
    ),
  );

function randomValues(validator: openapi.SchemaValidator): unknown[] {
  try {
    return fc.sample(arbitraryJson(validator), { seed: 1, numRuns: RANDOM_VALUES });
  } catch (error) {
    if (error instanceof TypeError && error.message.includes("found no value")) return [];
    throw error;
  }
}

/** How the codec's verdict on a value stands to the schema's. A kind in capitals fails the run. */
function compare(
  value: unknown,
  codec: Codec<unknown>,
  twin: Codec<unknown>,
  validator: openapi.SchemaValidator,
  hasOnlyDeclaredKeys: (value: unknown) => boolean,
  warned: ReadonlySet<string>,
): string {
  const [parsed, verdict] = [codec.parse(value), validator.validate(value)];
  const again = twin.parse(value);
  if (parsed._tag !== again._tag || !isDeepStrictEqual(at(parsed, "right"), at(again, "right")))
    return "THE MODULE AND toCodecs DIFFER";
  if (parsed._tag === "Left") {
    if (verdict._tag === "Left") return "agree: invalid";
    const mayBeRounded = issues(parsed.left).some(({ message }) => message.includes("2^53"));
    return mayBeRounded ? "refuses a 64-bit integer that arrives as a number past 2^53" : "REFUSES A VALID VALUE";
  }
  if (verdict._tag === "Right") {
    const written = codec.encode(parsed.right);
    if (validator.validate(written)._tag === "Left") return "WRITES AN INVALID VALUE";
    if (isDeepStrictEqual(withoutStrangers(written), withoutStrangers(value))) return "agree: valid";
    return hasOnlyDeclaredKeys(value)
      ? "LOSES OR CHANGES A DECLARED VALUE"
      : "agree: valid, with undeclared keys dropped";
  }
  const found = issues(verdict.left);
  const isNull = ({ path }: (typeof found)[number]): boolean => at(value, ...path.map(String)) === null;
  if (warned.has("nullable") && found.some(isNull)) return "accepts a null that the author meant (warned)";
  if (warned.has("overlap") && found.some(({ code }) => code === "oneOf"))
    return "accepts what several branches of a oneOf match (warned)";
  const isOfUnchecked = found.some(({ code }) => /^(not|contains|dependent|propertyNames|unevaluated)/.test(code));
  return warned.has("unchecked") && isOfUnchecked
    ? "accepts what breaks an unchecked keyword (warned)"
    : "ACCEPTS AN INVALID VALUE";
}

function run(...args: string[]): boolean {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) console.log(`  FAILED: ${args.join(" ")}\n${(stdout + stderr).slice(-4000)}`);
  return status === 0;
}

export default async function codecs(corpus: string): Promise<boolean> {
  const real = join(corpus, "openapi", "real");
  const files = readdirSync(real, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(json|yaml)$/.test(file))
    .sort();
  const folder = resolve(".scratch", "conformance");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  const moduleOf = (file: string): string => join(folder, file.replace(/\W/g, "-"));
  const isBuilt =
    files.every((file) => run("dist/cli/main.js", "generate", join(real, file), "-o", `${moduleOf(file)}.ts`)) &&
    run("node_modules/typescript/bin/tsc", "-p", folder);
  if (!isBuilt || files.length === 0) return false;
  console.log(`${files.length} documents generate, and compile with declarations`);

  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % Math.max(limit, 1);
  const totals = new Map<string, { count: number; first: string }>();
  for (const file of files) {
    const document = orThrow(openapi.readDocument(readFileSync(join(real, file), "utf8")));
    const module: Codecs = await import(pathToFileURL(`${moduleOf(file)}.js`).href);
    const made = orThrow(openapi.toCodecs(document));
    const warned = new Set(made.warnings.map(({ code }) => code));
    const subjects = subjectsOf(document);
    let [tried, examples, unsampled] = [0, 0, 0];
    for (const { name, schema, view, codecIn, examples: given } of subjects) {
      const validator = openapi.schemaValidator(document, schema, view && { view });
      const hasOnlyDeclaredKeys = (value: unknown): boolean =>
        openapi.validateJson(document, schema, value, { ...(view && { view }), unknownKeys: "reject" })._tag ===
        "Right";
      const random = randomValues(validator);
      const seeds = [...given, ...random];
      const values = seeds.flatMap((value) => [
        value,
        ...Array.from({ length: MUTATIONS }, () => mutated(value, below)),
      ]);
      for (const value of values) {
        const kind = compare(value, codecIn(module), codecIn(made), validator, hasOnlyDeclaredKeys, warned);
        const total = totals.get(kind) ?? { count: 0, first: `${file}: ${name}` };
        totals.set(kind, { ...total, count: total.count + 1 });
        if (/^[A-Z]/.test(kind) && total.count < 10)
          console.log(`  ${kind}: ${name}: ${JSON.stringify(withoutStrangers(value)).slice(0, 400)}`);
      }
      [tried, examples, unsampled] = [
        tried + values.length,
        examples + given.length,
        unsampled + Number(random.length === 0),
      ];
    }
    console.log(
      `${file}: ${subjects.length} schemas (${unsampled} with no random value), ${examples} examples, ${tried} values, ${made.warnings.length} warnings`,
    );
  }
  for (const [kind, { count, first }] of totals)
    console.log(`  ${count} ${kind}${kind.startsWith("agree") ? "" : `, as in ${first}`}`);
  return [...totals.keys()].every((kind) => !/^[A-Z]/.test(kind));
}
