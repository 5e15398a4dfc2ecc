// The state is a weak draft, which can hold whatever is typed. Only submitting makes a strong Member of it.
import * as sw from "strongweak";
import { Member } from "./model.js";

// The page's Content Security Policy forbids generated code, and would report even an attempt.
sw.configure({ compile: false });

type Draft = sw.Weakened<Member>;

const form = document.querySelector("form")!;
const saved = document.querySelector("output")!;
const inputs = [...form.querySelectorAll("input")];

let draft: Draft = { username: "", email: "", age: NaN, languages: [] };
/** A field keeps quiet until it has been left, or the form has been submitted. */
const visited = new Set<string>();

function edited(before: Draft, input: HTMLInputElement): Draft {
  switch (input.name) {
    case "username":
      return { ...before, username: input.value };
    case "email":
      return { ...before, email: input.value };
    case "age":
      return { ...before, age: input.valueAsNumber };
    case "languages":
      return { ...before, languages: inputs.filter((box) => box.checked).map((box) => box.value) };
    default: {
      const { website: _, ...rest } = before;
      return input.value ? { ...rest, website: input.value } : rest;
    }
  }
}

function showFailures(): void {
  const result = Member.strengthen(draft);
  const issues = result._tag === "Left" ? sw.issues(result.left) : [];
  for (const input of inputs) {
    // After `strengthen`, a path starts with the name of the field.
    const issue = visited.has(input.name) ? issues.find(({ path }) => path[0] === input.name) : undefined;
    input.ariaInvalid = String(issue !== undefined);
    document.getElementById(`${input.name}-failure`)!.textContent = issue?.message ?? "";
  }
}

/** Nothing but a strong value can get here. A real page would send the text to its server. */
function save(member: Member): void {
  saved.textContent = Member.stringify(member);
}

for (const input of inputs) {
  // A browser may restore what was typed before a reload.
  draft = edited(draft, input);
  input.addEventListener("input", () => {
    draft = edited(draft, input);
    saved.textContent = "";
    showFailures();
  });
  input.addEventListener("blur", () => {
    visited.add(input.name);
    showFailures();
  });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  for (const { name } of inputs) visited.add(name);
  showFailures();
  const result = Member.strengthen(draft);
  if (result._tag === "Right") save(result.right);
  else inputs.find((input) => input.ariaInvalid === "true")?.focus();
});
