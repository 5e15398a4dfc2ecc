/** @jsxRuntime automatic */
// The fields as the server's reply has them: what was typed, and what is wrong with it.
import type { ReactNode } from "react";
import type { State } from "./action.js";
import { Field, Fields, type Control } from "./controls.js";

export function RepliedFields({ values, errors, answer }: State): ReactNode {
  function field(name: string, control: Control): ReactNode {
    const shown = name.split(".").reduce<unknown>((part, key) => Object(part)[key], values);
    return <Field {...control} bind={{ name }} shown={shown} error={errors[name]?.[0]} />;
  }
  return (
    <Fields
      field={field}
      petField={(row, name, control) => field(`pets.${row}.${name}`, control)}
      method={values.payment?.method}
      pets={values.pets.map((_, row) => row)}
      answer={answer}
    />
  );
}
