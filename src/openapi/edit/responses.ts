// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { fieldsOf, filterKeys, own } from "../document/data.js";
import { resolved } from "../references/dereference.js";
import type { Reference, Version } from "../types/common.js";
import type { Document, Operation, OperationFields, VersionOf } from "../types/document.js";
import type { Response, Status } from "../types/messages.js";

/**
 * The response that an operation gives for a status, with a reference followed: the one for exactly that code, or else
 * its range such as `4XX`, or else `default`. Gives `undefined` if there is none, or its reference dangles.
 */
export function responseAt<Doc extends Document>(
  document: Doc,
  operation: OperationFields,
  status: Status,
): Response<VersionOf<Doc>> | undefined {
  const keys = [status, `${String(status)[0]}XX`, "default"];
  const response = keys.map((key) => own(operation.responses, key)).find((found) => found !== undefined);
  return resolved(document, response) as Response<VersionOf<Doc>> | undefined;
}

/**
 * A copy of an operation with its response for exactly this status set, or removed by `undefined`.
 * A string stands for a response with that description.
 * @example
 * withResponse(empty("operation"), 410, "Gone"); //=> { responses: { 410: { description: "Gone" } } }
 */
export function withResponse<V extends Version = Version>(
  operation: OperationFields<V>,
  status: Status,
  response: NoInfer<Response<V> | Reference<V>> | string | undefined,
): Operation<V> {
  const others = fieldsOf(operation.responses);
  const responses =
    response === undefined
      ? filterKeys(others, (key) => key !== String(status))
      : { ...others, [status]: typeof response === "string" ? { description: response } : response };
  return { ...operation, responses } as Operation<V>;
}
