/** @jsxRuntime automatic */
// The look of the form, for all four pages. Each page says how a control is bound to its name.
import { Fragment, type ChangeEventHandler, type ReactNode, type RefCallback } from "react";
import { FLOORS, METHODS, PLANS, SPORTS } from "./model.js";

export type Element = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export interface Control {
  readonly label: string;
  /** An input's type, or `textarea` or `select`. */
  readonly type: string;
  /** Those of a select, or one for each radio button or checkbox of a group. */
  readonly options?: readonly (string | number | boolean)[];
  readonly multiple?: boolean;
}

const FIRST = {
  username: { label: "Username", type: "text" },
  age: { label: "Age", type: "number" },
  password: { label: "Password", type: "password" },
  confirm: { label: "Password again", type: "password" },
  height: { label: "Height", type: "text" },
  badge: { label: "Badge", type: "text" },
  starts: { label: "First day", type: "date" },
  arrives: { label: "Arrives at", type: "time" },
  tour: { label: "Tour", type: "datetime-local" },
  renews: { label: "Renews in", type: "month" },
  holiday: { label: "Holiday", type: "week" },
  shirt: { label: "Shirt", type: "color" },
  plan: { label: "Plan", type: "select", options: PLANS },
  swims: { label: "Can swim", type: "radio", options: [true, false] },
  sports: { label: "Sports", type: "checkbox", options: SPORTS },
  floors: { label: "Floors", type: "select", options: FLOORS, multiple: true },
  about: { label: "Motto", type: "textarea" },
  photo: { label: "Photo", type: "file" },
  papers: { label: "Papers", type: "file", multiple: true },
  "address.street": { label: "Street", type: "text" },
  "address.city": { label: "City", type: "text" },
  newsletter: { label: "Newsletter", type: "checkbox" },
  "payment.method": { label: "Pay by", type: "select", options: METHODS },
};

const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] =>
  Object.keys(table).filter((key): key is Key => key in table);

export type Name = keyof typeof FIRST | "payment.number" | "payment.byPost";

export interface Binding {
  readonly name: string;
  readonly ref?: RefCallback<Element>;
  readonly onChange?: ChangeEventHandler<Element>;
}

/** `shown` is what the control starts with, unless a form library sets that through `ref`. */
export function Field(props: Control & { bind: Binding; shown?: unknown; error: string | undefined }): ReactNode {
  const { label, type, options, multiple, bind, shown, error } = props;
  const id = bind.name;
  const texts = [shown ?? []].flat().map(String);
  const common = { ...bind, "aria-invalid": error !== undefined, "aria-describedby": `${id}-error` };
  const start = shown === undefined || type === "file" ? {} : { defaultValue: multiple ? texts : (texts[0] ?? "") };
  const choices = options?.map(String);

  function control(): ReactNode {
    if (type === "textarea") return <textarea id={id} {...common} {...start} />;
    if (type === "select") {
      return (
        // React reads a select's default only when it is first drawn.
        <select id={id} key={bind.onChange ? id : texts.join()} multiple={multiple} {...common} {...start}>
          {!multiple && <option value="">Choose one</option>}
          {choices?.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      );
    }
    if (type === "checkbox" && !choices)
      return <input id={id} type={type} {...common} defaultChecked={shown === true} />;
    if (!choices) return <input id={id} type={type} multiple={multiple} {...common} {...start} />;
    return (
      <span role="group" aria-labelledby={`${id}-label`}>
        {choices.map((choice) => (
          <label key={choice}>
            <input type={type} value={choice} {...common} defaultChecked={texts.includes(choice)} /> {choice}
          </label>
        ))}
      </span>
    );
  }

  return (
    <div className="field">
      <label id={`${id}-label`} htmlFor={id}>
        {label}
      </label>
      {control()}
      <p id={`${id}-error`} aria-live="polite">
        {error}
      </p>
    </div>
  );
}

interface Layout {
  readonly field: (name: Name, control: Control) => ReactNode;
  readonly petField: (row: number, name: "name" | "legs", control: Control) => ReactNode;
  readonly method: unknown;
  /** A key for each row. */
  readonly pets: readonly (string | number)[];
  /** Without these, the buttons submit the form. */
  readonly rows?: { readonly add: () => void; readonly remove: (row: number) => void };
  readonly answer: string | undefined;
}

export function Fields({ field, petField, method, pets, rows, answer }: Layout): ReactNode {
  const type = rows ? "button" : "submit";
  return (
    <>
      {/* The Enter key presses a form's first button. */}
      <button hidden />
      {keysOf(FIRST).map((name) => (
        <Fragment key={name}>{field(name, FIRST[name])}</Fragment>
      ))}
      {method === "card" && field("payment.number", { label: "Card number", type: "text" })}
      {method === "invoice" && field("payment.byPost", { label: "By post", type: "checkbox" })}
      {!rows && (
        <button name="do" value="show">
          Show its fields
        </button>
      )}
      {pets.map((key, row) => (
        <fieldset key={key}>
          <legend>Pet {row + 1}</legend>
          {petField(row, "name", { label: "Name", type: "text" })}
          {petField(row, "legs", { label: "Legs", type: "number" })}
          <button type={type} name="remove" value={row} onClick={() => rows?.remove(row)}>
            Remove pet {row + 1}
          </button>
        </fieldset>
      ))}
      <button type={type} name="do" value="add" onClick={rows?.add}>
        Add a pet
      </button>
      <button className="join">Join</button>
      <output>{answer}</output>
    </>
  );
}
