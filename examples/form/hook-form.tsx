// The form with React Hook Form.
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useEffect, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { useFieldArray, useForm, type FieldPath } from "react-hook-form";
import type * as sw from "strongweak";
import { signup } from "./browser.js";
import { Field, Fields, type Control } from "./controls.js";
import { newPet, summary, type Member } from "./model.js";

function Form(): ReactNode {
  const form = useForm({ defaultValues: signup.blank(), resolver: standardSchemaResolver(signup) });
  const pets = useFieldArray({ control: form.control, name: "pets" });
  const [answer, setAnswer] = useState("");
  const { isSubmitted } = form.formState;
  // A change to one field can put another right, and the library looks only at the one that changed.
  useEffect(() => form.watch(() => isSubmitted && void form.trigger()).unsubscribe, [form, isSubmitted]);

  const field = (name: FieldPath<sw.FormDraft<Member>>, control: Control) => (
    <Field {...control} bind={form.register(name)} error={form.getFieldState(name, form.formState).error?.message} />
  );

  return (
    <form noValidate onSubmit={form.handleSubmit((member) => setAnswer(summary(member)))}>
      <Fields
        field={field}
        petField={(row, name, control) => field(`pets.${row}.${name}`, control)}
        method={form.watch("payment.method")}
        pets={pets.fields.map(({ id }) => id)}
        rows={{ add: () => pets.append(newPet()), remove: pets.remove }}
        answer={answer}
      />
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);
