// An operation as `strongweak/http` takes it. A module prints this value, and `toCodecs` gives it.
import { JSON_TYPE } from "../../http/media-types.js";
import type { Definition } from "./model.js";
import type { OperationModel, ResponseModel } from "./operations.js";

/** `codecOf` gives what stands for the codec of a definition. */
export function operationValue(operation: OperationModel, codecOf: (definition: Definition) => unknown): object {
  const { method, path, parameters, body, responses } = operation;
  function detailsOf({ message, contents, headers }: ResponseModel): object | undefined {
    const shared = headers && { headers: codecOf(headers.definition) };
    const all = contents.map(({ mediaType, isStream, definition }) => ({
      mediaType,
      [isStream ? "items" : "codec"]: codecOf(definition),
      ...shared,
    }));
    if (all.length > 1) return all;
    const [only] = contents;
    const isJustJson = only?.mediaType === JSON_TYPE && only.definition === message?.definition && !only.isFile;
    return isJustJson && !shared ? undefined : (all[0] ?? shared);
  }
  return {
    method,
    path,
    parameters: Object.fromEntries(parameters.map(([place, { definition }]) => [place, codecOf(definition)])),
    ...(body && { body: { mediaType: body.mediaType, required: body.required, codec: codecOf(body.definition) } }),
    responses: Object.fromEntries(
      responses.map(({ status, message }) => [status, message ? codecOf(message.definition) : null]),
    ),
    responseDetails: Object.fromEntries(
      responses.map((response) => [response.status, detailsOf(response)]).filter(([, details]) => details),
    ),
  };
}
