// The form with TanStack Form.
import { revalidateLogic, useForm, useStore } from "@tanstack/react-form";
import { useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import * as sw from "strongweak";
import { signup } from "./browser.js";
import { Field, Fields, type Control, type Element, type Name } from "./controls.js";
import { newPet, summary } from "./model.js";

/** What a control holds, as it is. The form reads the text of a number, so nothing is converted here. */
function entered(
  element: Element,
  { type, options, multiple }: Control,
): string | boolean | string[] | FileList | null {
  if (element instanceof HTMLSelectElement && multiple)
    return Array.from(element.selectedOptions, ({ value }) => value);
  if (!(element instanceof HTMLInputElement)) return element.value;
  if (type !== "checkbox") return type === "file" ? element.files : element.value;
  if (!options) return element.checked;
  return Array.from(document.querySelectorAll<Element>(`[name="${element.name}"]:checked`), ({ value }) => value);
}

let rowsMade = 0;

function Form(): ReactNode {
  const [answer, setAnswer] = useState("");
  const [pets, setPets] = useState<number[]>([]);
  const [defaultValues] = useState(signup.blank);
  const form = useForm({
    defaultValues,
    validationLogic: revalidateLogic(),
    validators: { onDynamicAsync: signup },
    // TanStack Form hands over the draft, and not what the schema made of it.
    onSubmit: async ({ value }) => setAnswer(summary(sw.orThrow(await signup.read(value)))),
  });
  const method = useStore(form.store, ({ values }) => values.payment?.method);

  const field = (name: Name | `pets[${number}].${"name" | "legs"}`, control: Control) => (
    <form.Field name={name}>
      {({ state, handleChange }) => (
        <Field
          {...control}
          bind={{ name, onChange: ({ target }) => handleChange(entered(target, control)) }}
          shown={state.value}
          error={state.meta.errors[0]?.message}
        />
      )}
    </form.Field>
  );

  async function submit(): Promise<void> {
    // A form with errors is not validated again on submit, so a name that could not be checked would stay that way.
    if (!form.state.isValid) await form.validate("submit");
    await form.handleSubmit();
  }

  function add(): void {
    form.pushFieldValue("pets", newPet());
    setPets([...pets, rowsMade++]);
  }

  function remove(row: number): void {
    void form.removeFieldValue("pets", row);
    setPets(pets.toSpliced(row, 1));
  }

  return (
    <form noValidate onSubmit={(event) => (event.preventDefault(), submit())}>
      <Fields
        field={field}
        petField={(row, name, control) => field(`pets[${row}].${name}`, control)}
        method={method}
        pets={pets}
        rows={{ add, remove }}
        answer={answer}
      />
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);
