import { hasLazy, mistake, nodeOf } from "../codec/internal.js";
import { contentsOf, routeOf, stated } from "./route.js";
import type { Operation, WithPathNames } from "./types.js";

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/**
 * States one method on one path, for `call`, `handle` and `createDocument`. It gives its argument back.
 * @throws TypeError if a status, a style or a media type does not fit its place.
 * @example
 * const getPet = operation({
 *   method: "get",
 *   path: "/pets/{id}",
 *   parameters: { path: sw.struct({ id: sw.int64 }) },
 *   responses: { 200: sw.struct({ name: sw.string }), 404: null },
 * });
 * toRequest(getPet, { path: { id: 7n } }, { baseUrl: "https://pets.example" }).url; //=> "https://pets.example/pets/7"
 */
export function operation<const Op extends Operation>(definition: Op & NoInfer<WithPathNames<Op>>): Op {
  const { method, path, parameters = {}, body, responses }: Operation = definition;
  const refuse = (reason: string): never => mistake(`${method.toUpperCase()} ${path}: ${reason}`);
  if (!TOKEN.test(method)) refuse("the method must be one word");
  if (!/^\/[^?#]*$/.test(path)) refuse("the path must start with a slash, and have no query");
  if (body !== undefined && /^(?:get|head)$/i.test(method)) refuse("this method cannot have a body");
  for (const place of Object.keys(parameters))
    if (!/^(?:path|query|header|cookie)$/.test(place)) refuse(`'${place}' is not path, query, header or cookie`);
  for (const [status, response] of Object.entries(responses)) {
    if (!/^(?:[1-5](?:\d\d|XX)|default)$/.test(status))
      refuse(`'${status}' is no status, range such as 4XX, or default`);
    if (/^(?:204|205|304)$/.test(status) && contentsOf(response).some(({ codec, items }) => codec ?? items))
      refuse(`a response with the status ${status} cannot have a body`);
  }
  stated.add(definition);
  const contents = [body ?? null, ...Object.values(responses)].flatMap(contentsOf);
  const codecs = [
    ...Object.values(parameters),
    ...contents.flatMap(({ codec, items, headers }) => [codec, items, headers]),
  ];
  // A lazy part may not be defined yet, so then the other mistakes are found at the first use.
  if (!codecs.some((codec) => codec && hasLazy(nodeOf(codec, "each part of an operation")))) routeOf(definition);
  return definition;
}
