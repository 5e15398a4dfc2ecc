// What a record tells the competition about the keys that it has no field for.
import { proxyTest } from "../support/proxies.js";
import { inherited, isKeyed, type Data } from "../support/values.js";
import { leave, type Competition } from "./competition.js";

const isProxy = /* @__PURE__ */ proxyTest();

/** Whether an object has no key but those that it lists. Where a proxy cannot be told, an empty object may be one. */
export const hidesNothing = (input: Data, listed: number): boolean =>
  Object.getPrototypeOf(input) === Object.prototype &&
  (isProxy ? !isProxy(input) : listed > 0) &&
  Object.getOwnPropertyNames(input).length === listed;

const isListed = (input: Data, key: string): boolean => Object.prototype.propertyIsEnumerable.call(input, key);

/** Counts for a record that has met an object which lists `listed` keys, `others` of them with no field. */
export function keyCounter(
  read: ReadonlySet<string>,
  keeps: boolean,
): (input: Data, listed: number, others: number, competition: Competition) => void {
  const mayBeHidden = [...read].filter((key) => !inherited(key));
  const drops = (input: Data, key: string): boolean => !read.has(key) && !(keeps && isListed(input, key));
  return (input, listed, others, competition) => {
    const isOpen = hidesNothing(input, listed);
    if (isOpen && others === 0) return;
    // A key that is not listed, such as a getter's, cannot be counted against those who drop it. So it counts for one
    // who reads it.
    const isHidden = (key: string): boolean => !isListed(input, key) && (key in input || input[key] !== undefined);
    const dropped = (keeps ? 0 : others) - (isOpen ? 0 : mayBeHidden.filter(isHidden).length);
    leave(
      competition,
      { flattened: isOpen || isKeyed(input) ? 0 : 1, dropped, kept: keeps ? others : 0 },
      input,
      drops,
    );
  };
}
