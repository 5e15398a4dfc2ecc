/** Orders text by code point. JavaScript's own order goes by UTF-16 unit, which differs above U+FFFF. */
export function byCodePoint(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let index = 0;
  while (index < shared && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}

export const sortedByKey = <Item>(entries: Iterable<readonly [string, Item]>): (readonly [string, Item])[] =>
  [...entries].sort(([left], [right]) => byCodePoint(left, right));
