/** @jsxRuntime automatic */
// The look of a field, for all three forms. Nothing here knows the model.
import { useId, type ComponentProps, type ReactNode } from "react";

interface Labelled {
  readonly label: string;
  readonly error?: string | undefined;
}

function Row({ label, error, control }: Labelled & { control: (aria: object) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, "aria-invalid": error !== undefined, "aria-describedby": `${id}-error` })}
      <p id={`${id}-error`} aria-live="polite">
        {error}
      </p>
    </div>
  );
}

export const Input = ({ label, error, ...input }: Labelled & ComponentProps<"input">): ReactNode => (
  <Row label={label} error={error} control={(aria) => <input {...aria} {...input} />} />
);

type SelectProps = Labelled & ComponentProps<"select"> & { readonly options: readonly string[] };

export const Select = ({ label, error, options, ...select }: SelectProps): ReactNode => (
  <Row
    label={label}
    error={error}
    control={(aria) => (
      <select {...aria} {...select}>
        <option value="">Choose one</option>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    )}
  />
);

export const Checkbox = ({ label, ...input }: { readonly label: string } & ComponentProps<"input">): ReactNode => (
  <label>
    <input type="checkbox" {...input} /> {label}
  </label>
);

export const Group = ({ legend, children }: { readonly legend: string; readonly children: ReactNode }): ReactNode => (
  <fieldset>
    <legend>{legend}</legend>
    {children}
  </fieldset>
);
