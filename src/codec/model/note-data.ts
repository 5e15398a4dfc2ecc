import type { JsonObject } from "../support/types.js";

/** How a field is spelt as a parameter, in OpenAPI's terms. */
export interface ParameterStyle {
  readonly style?: "form" | "spaceDelimited" | "pipeDelimited" | "deepObject" | "simple" | "label" | "matrix";
  readonly explode?: boolean;
  readonly allowReserved?: boolean;
}

/** What `describe` and `withMessage` say of a value, as it is stored. */
export interface NoteData {
  readonly name?: string | undefined;
  readonly description?: string | undefined;
  /** Strong values. */
  readonly examples?: (() => readonly unknown[]) | undefined;
  readonly deprecated?: boolean | undefined;
  /** Further keywords for the schema. */
  readonly schema?: JsonObject | undefined;
  readonly parameter?: ParameterStyle | undefined;
  /** Replaces the message of a failure of the value itself. */
  readonly message?: string | undefined;
}
