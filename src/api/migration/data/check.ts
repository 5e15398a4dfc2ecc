// The check of stored data. It is stricter than a schema's codec about keys, and it rewrites nothing.
import type { Failure } from "../../../codec/internal.js";
import { translateNormalForm } from "../../codecs/translate.js";
import type { ApiType } from "../../model/model.js";
import type { NormalApi } from "../../model/normal-form.js";

export type Check = (data: unknown) => Failure | undefined;

/** A type that `api` does not declare admits anything. */
export function checkOf(api: NormalApi, root: ApiType): Check {
  const { is, parse } = translateNormalForm(api, "stored")(root);
  return (data) => {
    const result = is(data) ? undefined : parse(data);
    return result?._tag === "Left" ? result.left : undefined;
  };
}
