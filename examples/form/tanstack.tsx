// The form with TanStack Form.
import { revalidateLogic, useForm } from "@tanstack/react-form";
import { useState, type ChangeEvent, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import * as sw from "strongweak";
import { join, loadDraft, saveDraft, schema } from "./browser.js";
import { Checkbox, Group, Input, Select } from "./controls.js";
import { Member, Pet, PLANS } from "./model.js";

/** What a control needs of a field that shows a `Shown` and is given an `Entered`. */
interface Field<Shown, Entered> {
  readonly name: string;
  readonly state: { value: Shown; meta: { errors: readonly ({ message: string } | undefined)[] } };
  readonly handleChange: (value: Entered) => void;
}

function bound<Entered, Control>(
  { name, state, handleChange }: Field<string | number | null | undefined, Entered>,
  read: (control: Control) => Entered,
) {
  return {
    name,
    value: Number.isNaN(state.value) ? "" : (state.value ?? ""),
    error: state.meta.errors[0]?.message,
    onChange: (event: ChangeEvent<Control>) => handleChange(read(event.currentTarget)),
  };
}

const text = (field: Field<string | undefined, string>) => bound(field, (input: HTMLInputElement) => input.value);

const number = (field: Field<number | null, number>) => bound(field, (input: HTMLInputElement) => input.valueAsNumber);

const choice = <Option extends string>(field: Field<Option | null, Option | null>, options: readonly Option[]) => ({
  options,
  ...bound(field, (select: HTMLSelectElement) => options.find((option) => option === select.value) ?? null),
});

const defaultValues = loadDraft();

function Form(): ReactNode {
  const [answer, setAnswer] = useState("");
  const form = useForm({
    defaultValues,
    validationLogic: revalidateLogic(),
    validators: { onDynamicAsync: schema },
    listeners: { onChange: ({ formApi }) => saveDraft(formApi.state.values) },
    // TanStack Form hands over the draft, and not what the schema made of it.
    onSubmit: async ({ value }) => setAnswer(await join(sw.orThrow(sw.fromDraft(Member, value)))),
  });
  const { Field } = form;

  async function submit(): Promise<void> {
    // A form with errors is not validated again on submit, so a name that could not be checked would stay that way.
    if (!form.state.isValid) await form.validate("submit");
    await form.handleSubmit();
  }

  return (
    <form noValidate onSubmit={(event) => (event.preventDefault(), submit())}>
      <Field name="username">{(field) => <Input label="Username" {...text(field)} />}</Field>
      <Field name="age">{(field) => <Input label="Age" type="number" {...number(field)} />}</Field>
      <Field name="password">{(field) => <Input label="Password" type="password" {...text(field)} />}</Field>
      <Field name="confirm">{(field) => <Input label="Password again" type="password" {...text(field)} />}</Field>
      <Field name="starts">{(field) => <Input label="First day" type="date" {...text(field)} />}</Field>
      <Field name="plan">{(field) => <Select label="Plan" {...choice(field, PLANS)} />}</Field>
      <Group legend="Address (optional)">
        <Field name="address.street">{(field) => <Input label="Street" {...text(field)} />}</Field>
        <Field name="address.city">{(field) => <Input label="City" {...text(field)} />}</Field>
      </Group>
      <Field name="pets" mode="array">
        {({ state: { value: pets }, pushValue, removeValue }) => (
          <>
            {pets.map((_, index) => (
              <Group key={index} legend={`Pet ${index + 1}`}>
                <Field name={`pets[${index}].name`}>{(field) => <Input label="Name" {...text(field)} />}</Field>
                <Field name={`pets[${index}].legs`}>
                  {(field) => <Input label="Legs" type="number" {...number(field)} />}
                </Field>
              </Group>
            ))}
            <button type="button" onClick={() => pushValue(sw.blankDraft(Pet))}>
              Add a pet
            </button>
            <button type="button" disabled={pets.length === 0} onClick={() => removeValue(pets.length - 1)}>
              Remove the last pet
            </button>
          </>
        )}
      </Field>
      <Field name="newsletter">
        {({ state, handleChange }) => (
          <Checkbox
            label="Send me the newsletter"
            checked={state.value}
            onChange={(event) => handleChange(event.target.checked)}
          />
        )}
      </Field>
      <button className="join">Join</button>
      <output>{answer}</output>
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);
