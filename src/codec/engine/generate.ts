// The back end for hot codecs: a plan becomes one straight-line JavaScript function.
// Text from a model reaches the source only as a quoted key. Everything else is passed in as a constant.
//
// In outline, a record with one string field, `name`, becomes:
//
//   function (v, d) {                      // the input, and its depth
//     if (too deep) return closures(v, d);
//     let e, b = false, group;             // the latest failure; whether there was any; this record's failures
//     if (v is no object) return fail(notAnObject);
//     let name = v["name"];
//     done: {
//       failed: { if (typeof name !== "string") { e = notAString; break failed } break done }
//       b = true; if (full(group = note(group, v, e))) return fail(group);
//     }
//     return group ? fail(group) : { "name": name };
//   }
import { add, leaf } from "../failure/failure.js";
import { settings } from "../support/settings.js";
import { setKey } from "../support/values.js";
import { interpret, PRESIZE_LIMIT } from "./closures.js";
import { evaluate, mayEvaluate } from "./evaluate.js";
import type { ListStep, ObjectStep, Plan, SwitchStep, Test, TestStep } from "./plan.js";
import { explainer, fail, FAILED, full, inherited, noter, type Run } from "./run.js";

/** After this many steps a function calls its remaining containers, as V8 is slow to optimise large functions. */
const INLINE_STEPS = 60;
/** Deeper data goes to the closures, whose stack frames are small whatever the model. */
const GENERATED_DEPTH = 100;
/** In a switch with more cases than this, each is a function of its own, and is optimised once it is hot. */
const FEW_CASES = 6;
/** With more optional fields than this, inputs come in too many shapes for V8's caches, and a loop reads them faster. */
const FEW_OPTIONAL = 4;
/** Past this many keys added to one object, the time that V8 takes to optimise the code grows to minutes. */
const INLINE_STORES = 32;
/** In a wider record, finding a key's field by comparing it with each would cost more than it saves. */
const FEW_FIELDS = 127;

const built = /* @__PURE__ */ new WeakMap<Plan, Run>();
/** Numbers every name. No two functions then have the same source, which would make V8 pool what it learns of them. */
let names = 0;

/** Generated code for a plan, or closures where that is forbidden. */
export function compile(plan: Plan): Run {
  if (!mayEvaluate()) return interpret(plan);
  return (
    built.get(plan) ?? built.set(plan, plan.kind === "call" ? plan.make(compile, plan.type) : generate(plan)).get(plan)!
  );
}

/** Gives the statement that leaves a step, with the failure that the expression `failure` yields. */
type Exit = (failure: string) => string;

const quote = JSON.stringify;
const fresh = (): string => `_${names++}`;

function generate(root: Plan): Run {
  const constants = new Map<unknown, string>();
  let steps = 0;
  let span = 0;
  // `b` is set once any part has failed. After that nothing is built, unless a later step is to look at it.
  let skip = "b";

  const constant = (value: unknown): string => constants.get(value) ?? constants.set(value, fresh()).get(value)!;
  const fails = ({ holds }: Test, value: string): string =>
    `!(${holds.source?.replaceAll("$", value) ?? `${constant(holds)}(${value})`})`;

  /** Statements that replace the variable `value` with the step's result, or exit. `depth` is relative to `d`. */
  function emit(plan: Plan, value: string, depth: number, exit: Exit, apart?: boolean): string {
    const invoke = (run: string): string =>
      `if((${value}=${run}(${value},d+${depth},${skip}))===${constant(FAILED)})${exit(`${value}.failure`)}`;
    if (plan.kind === "call") return invoke(constant(compile(plan)));
    if (plan.kind === "ref" || ((steps++ > INLINE_STEPS || apart) && plan.kind !== "test")) {
      // A function that is generated when a value first reaches it.
      const cell: { run: Run } = {
        run: (input, at) => (cell.run = compile(plan.kind === "ref" ? plan.target() : plan))(input, at),
      };
      return invoke(`${constant(cell)}.run`);
    }
    if (plan.kind === "pipe") {
      const outer = skip;
      skip = "0";
      const first = emit(plan.first, value, depth, exit);
      skip = outer;
      return first + emit(plan.second, value, depth, exit);
    }
    if (plan.kind === "switch") return emitSwitch(plan, value, depth, exit);
    const { guard } = plan;
    const guarded = guard ? `if(${fails(guard, value)})${exit(constant(leaf(plan.type, guard.fault)))}` : "";
    if (plan.kind === "test") {
      const prepared = plan.prepare ? `${value}=${constant(plan.prepare)}(${value});` : "";
      return prepared + guarded + emitTests(plan, value, exit);
    }
    span = Math.max(span, ++depth);
    const [group, output] = [fresh(), fresh()];
    const body =
      plan.kind === "list"
        ? emitList(plan, value, group, output, depth, exit)
        : emitObject(plan, value, group, output, depth, exit);
    return `${guarded}{let ${group};${body}if(${group}!==void 0)${exit(group)}${value}=${output}}`;
  }

  function emitTests(plan: TestStep | ListStep, value: string, exit: Exit): string {
    const first = plan.tests.map((test, index) => `${fails(test, value)}?${index}:`).join("");
    return first && `if((e=${first}-1)>=0)${exit(`${constant(explainer(plan))}(${value},e)`)}`;
  }

  /** Runs one part of a container. If the part fails, `note` puts `e` in `group` and the container goes on. */
  function emitPart(
    { builds }: ListStep | ObjectStep,
    group: string,
    note: string,
    exit: Exit,
    part: (exit: Exit) => string,
  ): string {
    if (!builds) return part(exit);
    const [done, failed] = [fresh(), fresh()];
    const body = part((failure) => `{e=${failure};break ${failed}}`);
    return `${done}:{${failed}:{${body}break ${done}}b=true;if(${constant(full)}(${group}=${note}))${exit(group)}}`;
  }

  function emitList(plan: ListStep, list: string, group: string, output: string, depth: number, exit: Exit): string {
    const { builds } = plan;
    const [length, index, item] = [fresh(), fresh(), fresh()];
    const note = (key: string, failure: string): string =>
      `${constant(add)}(${group},${constant(plan.type)},${key},${failure})`;
    // A spread is slower to make but has no holes, so `JSON.stringify` writes it faster. It takes a trusted array.
    const blank = plan.guard ? `new Array(${length}<${PRESIZE_LIMIT}?${length}:0)` : `[...${list}]`;
    const store = builds ? `if(!${skip})${output}[${index}]=${item};` : "";
    return (
      emitTests(plan, list, builds ? (failure) => `${group}=${note("void 0", failure)};` : exit) +
      `const ${length}=${list}.length,${output}=${builds ? `${skip}?${list}:${blank}` : list};` +
      `for(let ${index}=0;${index}<${length};${index}++){let ${item}=${list}[${index}];` +
      `${emitPart(plan, group, note(index, "e"), exit, (leave) => emit(plan.item, item, depth, leave) + store)}}`
    );
  }

  function emitObject(
    plan: ObjectStep,
    object: string,
    group: string,
    output: string,
    depth: number,
    exit: Exit,
  ): string {
    const { fields, rest } = plan;
    const wide = fields.length > FEW_FIELDS;
    let [locals, reads, cases, others, checks, literal, stores] = [`n,${output}=${object}`, "", "", "true", "", "", ""];
    let stored = 0;
    const optional = fields.filter((field) => !field.absent).length;
    // Where there are many keys and few may be absent, it is quicker to take those out than to add the rest.
    const prunes = fields.length > INLINE_STORES + 2 * optional;
    for (const field of fields) {
      const [value, present, from, to] = [fresh(), fresh(), quote(field.from), quote(field.to)];
      const { absent } = field;
      const own = inherited(field.from);
      const has = own ? `Object.hasOwn(${object},${from})` : `${from} in ${object}`;
      locals += `,${value}${absent === field.plan ? "" : `,${present}`}`;
      reads += `${value}=${own ? `!${has}?void 0:` : ""}${object}[${from}];`;
      cases += `case ${from}:${value}=${object}[k];break;`;
      others += `&&k!==${from}`;
      checks += emitPart(plan, group, `${constant(noter(plan, field))}(${group},${object},e)`, exit, (leave) => {
        const given = emit(field.plan, value, depth, leave);
        if (absent === field.plan) return given;
        const otherwise = absent ? `else{${emit(absent, value, depth, leave)}}` : "";
        return `if(${present}=${value}!==void 0${field.exact ? `||${has}` : ""}){${given}}${otherwise}`;
      });
      // Keys keep their order, so the literal ends at the first one that may be left out.
      const special = field.to === "__proto__";
      if ((absent || prunes) && !special && !stored) {
        literal += `${to}:${value},`;
        if (!absent) stores += `if(!${present})delete ${output}[${to}];`;
      } else {
        const store =
          ++stored > INLINE_STORES || special
            ? `${constant(setKey)}(${output},${to},${value})`
            : `${output}[${to}]=${value}`;
        stores += `if(${absent ? 1 : present})${store};`;
      }
    }
    // The loop sees every field only if the object is plain and has no hidden key.
    if (!wide && optional > FEW_OPTIONAL) {
      reads =
        `if(Object.getPrototypeOf(${object})===Object.prototype){n=0;for(const k in ${object}){n++;switch(k){${cases}}}}` +
        `if(n!==Object.getOwnPropertyNames(${object}).length){${reads}}`;
    }
    const build = plan.builds
      ? `if(${rest ? 1 : `!${skip}&&${group}===void 0`}){${output}={${literal}};${stores}}`
      : "";
    const runRest =
      rest && `${group}=${constant(rest)}(${object},${output},${group},${constant(plan.type)},d+${depth});`;
    const afterwards = rest ? `for(const k in ${object})if(${wide || others}){${runRest}break}` : "";
    return `let ${locals};${reads}${checks}${build}${afterwards}`;
  }

  function emitSwitch({ key, by, cases, otherwise }: SwitchStep, value: string, depth: number, exit: Exit): string {
    const subject = by ? `${constant(by)}(${value})` : key === undefined ? value : `${value}?.[${quote(key)}]`;
    const branches = cases.map(({ values, plan }) => {
      const labels = values.map((one) => `case ${constant(one)}:`).join("");
      return `${labels}{${emit(plan, value, depth, exit, cases.length > FEW_CASES)}break}`;
    });
    const fallback = emit(otherwise, value, depth, exit, key !== undefined);
    return `switch(${subject}){${branches.join("")}default:{${fallback}}}`;
  }

  const body = emit(root, "v", 0, (failure) => `return ${constant(fail)}(${failure});`);
  // Near the depth limit the closures take over, so generated code has no depth checks but this one.
  const slowly: Run = (input, depth) => interpret(root)(input, depth);
  const deep = `if(d>${GENERATED_DEPTH}||d+${span}>${constant(settings)}.maxDepth)return ${constant(slowly)}(v,d);`;
  return evaluate<Run>(constants, `function(v,d){${deep}let e,b=false;${body}return v}`) ?? interpret(root);
}
