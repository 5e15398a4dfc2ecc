// The form with React Hook Form.
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useEffect, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { useFieldArray, useForm, type FieldPath } from "react-hook-form";
import * as sw from "strongweak";
import { join, loadDraft, saveDraft, schema } from "./browser.js";
import { Checkbox, Group, Input, Select } from "./controls.js";
import { Pet, PLANS, type Member } from "./model.js";

type Name = FieldPath<sw.Draft<Member>>;

const defaultValues = loadDraft();

function Form(): ReactNode {
  const form = useForm({ defaultValues, resolver: standardSchemaResolver(schema) });
  const pets = useFieldArray({ control: form.control, name: "pets" });
  const [answer, setAnswer] = useState("");
  const { isSubmitted } = form.formState;
  useEffect(() => {
    const watching = form.watch(() => {
      saveDraft(form.getValues());
      // A change to one field can put another right, and the library looks only at the one that changed.
      if (isSubmitted) void form.trigger();
    });
    return watching.unsubscribe;
  }, [form, isSubmitted]);

  const errorAt = (name: Name) => form.getFieldState(name, form.formState).error?.message;
  const text = (name: Name) => ({ ...form.register(name), error: errorAt(name) });
  const number = (name: Name) => ({ ...form.register(name, { valueAsNumber: true }), error: errorAt(name) });

  return (
    <form noValidate onSubmit={form.handleSubmit(async (member) => setAnswer(await join(member)))}>
      <Input label="Username" {...text("username")} />
      <Input label="Age" type="number" {...number("age")} />
      <Input label="Password" type="password" {...text("password")} />
      <Input label="Password again" type="password" {...text("confirm")} />
      <Input label="First day" type="date" {...text("starts")} />
      <Select label="Plan" options={PLANS} {...text("plan")} />
      <Group legend="Address (optional)">
        <Input label="Street" {...text("address.street")} />
        <Input label="City" {...text("address.city")} />
      </Group>
      {pets.fields.map(({ id }, index) => (
        <Group key={id} legend={`Pet ${index + 1}`}>
          <Input label="Name" {...text(`pets.${index}.name`)} />
          <Input label="Legs" type="number" {...number(`pets.${index}.legs`)} />
        </Group>
      ))}
      <button type="button" onClick={() => pets.append(sw.blankDraft(Pet))}>
        Add a pet
      </button>
      <button type="button" disabled={pets.fields.length === 0} onClick={() => pets.remove(pets.fields.length - 1)}>
        Remove the last pet
      </button>
      <Checkbox label="Send me the newsletter" {...form.register("newsletter")} />
      <button className="join">Join</button>
      <output>{answer}</output>
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);
