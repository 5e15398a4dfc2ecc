/** @jsxRuntime automatic */
// The form that the server draws. Its controls are named by wire key, and show again what was sent.
import type { ReactNode } from "react";
import type * as sw from "strongweak";
import { Checkbox, Group, Input, Select } from "./controls.js";
import { PLANS } from "./model.js";

interface Props {
  readonly sent: FormData;
  readonly issues?: readonly Pick<sw.Issue, "path" | "message">[];
  readonly answer?: string;
}

/** How many pets to show: those that were sent, and one more or fewer if a button says so. */
function petCount(sent: FormData): number {
  const count = [...sent.keys()].filter((name) => /^pets\.\d+\.name$/.test(name)).length;
  return Math.max(0, count + Number(sent.has("addPet")) - Number(sent.has("removePet")));
}

export function NoScriptForm({ sent, issues = [], answer }: Props): ReactNode {
  const blank = (name: string) => ({ name, error: issues.find(({ path }) => path.join(".") === name)?.message });
  const field = (name: string) => {
    const text = sent.get(name);
    return { ...blank(name), defaultValue: typeof text === "string" ? text : "" };
  };
  const pets = petCount(sent);
  return (
    <form method="post" encType="multipart/form-data" noValidate>
      {/* The Enter key presses a form's first button. */}
      <button hidden />
      <Input label="Username" {...field("user")} />
      <Input label="Age" type="number" {...field("age")} />
      <Input label="Password" type="password" {...blank("password")} />
      <Input label="Password again" type="password" {...blank("confirm")} />
      <Input label="First day" type="date" {...field("starts")} />
      <Select label="Plan" options={PLANS} {...field("plan")} />
      <Group legend="Address (optional)">
        <Input label="Street" {...field("address.street")} />
        <Input label="City" {...field("address.city")} />
      </Group>
      {Array.from({ length: pets }, (_, index) => (
        <Group key={index} legend={`Pet ${index + 1}`}>
          <Input label="Name" {...field(`pets.${index}.name`)} />
          <Input label="Legs" type="number" {...field(`pets.${index}.legs`)} />
        </Group>
      ))}
      <button name="addPet">Add a pet</button>
      <button name="removePet" disabled={pets === 0}>
        Remove the last pet
      </button>
      <Checkbox label="Send me the newsletter" name="newsletter" defaultChecked={sent.has("newsletter")} />
      <button className="join">Join</button>
      <output>{answer}</output>
    </form>
  );
}
