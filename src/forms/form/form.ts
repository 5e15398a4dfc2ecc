import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Either } from "fp-ts/lib/Either.js";
import {
  add,
  capped,
  hasLazy,
  issues,
  left,
  mistake,
  nameOf,
  nodeOf,
  type AnyCodec,
  type Failure,
  type Issue,
  type OpenGroup,
} from "../../codec/internal.js";
import { once } from "../../codec/support/memo.js";
import type { Messages } from "../../messages/catalogue.js";
import { en } from "../../messages/en.js";
import { fieldErrors, type FieldErrors } from "../../messages/field-errors.js";
import { translate } from "../../messages/translate.js";
import type { FormChecks } from "../../types/form-checks.js";
import type { FormDraft } from "../../types/form-draft.js";
import { weakestCopy } from "../drafts/drafts.js";
import { askAll, askerInOrder, type Asker } from "./answers.js";
import { questionsOf, requirePath, type Check } from "./checks.js";
import { isSingle } from "./controls.js";
import { failureAt, nested } from "./posted.js";
import { formReader } from "./reader.js";
import { shown, withoutFiles } from "./shown.js";
import { tightestFirst } from "./tightest.js";
import { filledShapesOf } from "./untouched.js";

type Verdict<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

type Later<IsAsync extends boolean, Result> = IsAsync extends true ? Promise<Result> : Result;

/** What a page needs to show a form again. It is plain data, so a server action can return it. */
export interface FormReply<T> {
  /** What the person entered, valid or not, but for files. */
  readonly values: FormDraft<T>;
  readonly errors: FieldErrors;
}

/** A Standard Schema from a form's draft to its strong value. If it `IsAsync`, reading gives a promise. */
export interface Form<T, IsAsync extends boolean = false> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (input: unknown) => Later<IsAsync, Verdict<T>>;
    readonly types?: StandardSchemaV1.Types<FormDraft<T>, T> | undefined;
  };
  /** A new draft, with the defaults filled in and every other control empty. */
  readonly blank: () => FormDraft<T>;
  /** A draft of a value, to edit it. */
  readonly draft: (value: T) => FormDraft<T>;
  /** Reads a draft, `FormData`, `URLSearchParams` or a plain object of posted text, by field names. */
  readonly read: (
    input: unknown,
    options?: { readonly messages?: Messages | undefined },
  ) => Later<IsAsync, Either<Failure, T>>;
  /** What was entered, and the messages of the failure that `read` gave for it, if any. Passwords are text like any other. */
  readonly reply: (input: unknown, failure?: Failure) => FormReply<T>;
}

type Result = Either<Failure, unknown>;

const verdictOf = (result: Result): Verdict<unknown> =>
  result._tag === "Right" ? { value: result.right } : { issues: issues(result.left) };

function checksIn(given: object | undefined): Map<string, Check> {
  const checks = new Map<string, Check>();
  for (const [name, run] of Object.entries(given ?? {})) {
    if (typeof run === "function") checks.set(name, run);
    else if (run !== undefined) mistake(`form: the check of '${name}' must be a function`);
  }
  return checks;
}

/**
 * One form for the page and the server: the same actions give the same value, or the same issues, on both. It is a
 * Standard Schema for a form library, and `read` takes what a browser posts. `messages` is English unless it is given.
 * @example
 * const signup = sw.form(sw.struct({ age: sw.uint8, news: sw.withDefault(sw.boolean, true) }));
 * sw.orThrow(signup.read(new URLSearchParams("age=36"))); //=> { age: 36, news: false }
 */
export function form<C extends AnyCodec>(
  codec: C,
  options?: { readonly checks?: undefined; readonly messages?: Messages | undefined },
): Form<C["_A"]>;
/**
 * The same, with checks that may have to ask a server. Each is named by a path, such as `"pets.*.name"`, and runs
 * where that holds a valid value, whatever else has failed. It gives a message, or `undefined` if all is well. One that
 * throws or rejects fails its field as `unchecked`.
 * @throws TypeError if a check is no function, or its path does not exist.
 */
export function form<C extends AnyCodec>(
  codec: C,
  options: { readonly checks: FormChecks<C["_A"]>; readonly messages?: Messages | undefined },
): Form<C["_A"], true>;
export function form(
  codec: AnyCodec,
  options: { readonly checks?: object | undefined; readonly messages?: Messages | undefined } = {},
): Form<unknown, boolean> {
  const node = nodeOf(codec, "form's codec");
  const type = nameOf(node);
  const checks = checksIn(options.checks);
  const reader = once(() => {
    for (const name of checks.keys()) requirePath(node, name);
    return formReader(node);
  });
  if (!hasLazy(node)) reader();

  const isField = (name: string): boolean =>
    filledShapesOf(node).some((shape) =>
      shape.kind === "record"
        ? shape.fields.some((field) => field.name === name)
        : // The keys of a table of single values have no parts to name.
          shape.kind === "dictionary" && filledShapesOf(shape.value).every(isSingle),
    );
  const worded = (result: Result, messages = options.messages ?? en): Result =>
    result._tag === "Left" ? left(translate(tightestFirst(result.left), messages)) : result;

  function readNow(input: unknown): Result {
    const data = nested(type, input, isField);
    return data._tag === "Left" ? data : reader()(data.right);
  }

  async function readAndAsk(input: unknown, ask: Asker): Promise<Result> {
    const data = nested(type, input, isField);
    const result = data._tag === "Left" ? data : reader()(data.right);
    const failure = result._tag === "Left" ? result.left : undefined;
    const questions = data._tag === "Left" ? [] : questionsOf(node, checks, data.right, failure);
    let group: OpenGroup | undefined;
    for (const [at, answer] of (await ask(questions)).entries()) {
      if (!answer) continue;
      group ??= failure && add(undefined, type, undefined, failure);
      group = add(group, type, undefined, failureAt(type, questions[at]!.path, answer));
    }
    return group ? left(capped(group)) : result;
  }

  function valuesIn(input: unknown): unknown {
    const data = nested(type, input, isField);
    try {
      if (data._tag === "Right") return shown(node, withoutFiles(data.right), false);
    } catch {
      // It is too deep, or a getter threw. `read` has said which.
    }
    return shown(node, undefined, false);
  }

  // Only a page has one person, whose newer draft outdates the older. A server's calls come from different people.
  const askForLibrary = "document" in globalThis ? askerInOrder() : askAll;
  const validate = options.checks
    ? async (input: unknown) => verdictOf(worded(await readAndAsk(input, askForLibrary)))
    : (input: unknown) => verdictOf(worded(readNow(input)));
  return {
    "~standard": { version: 1, vendor: "strongweak", validate },
    blank: () => shown(node, undefined, true),
    draft: (value) => shown(node, weakestCopy(node, value), false),
    read: options.checks
      ? async (input, given) => worded(await readAndAsk(input, askAll), given?.messages)
      : (input, given) => worded(readNow(input), given?.messages),
    reply: (input, failure) => ({ values: valuesIn(input), errors: failure ? fieldErrors(failure) : {} }),
  };
}
