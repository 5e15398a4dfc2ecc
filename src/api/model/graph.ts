/**
 * Walks a graph depth first, without recursion, as a schema may chain thousands of types.
 * `order` has each name after those that it leads to, except along the edges that close `cycles`.
 */
export function walkGraph(
  names: Iterable<string>,
  next: (name: string) => Iterable<string>,
): { order: string[]; cycles: { from: string; to: string }[] } {
  const order: string[] = [];
  const cycles: { from: string; to: string }[] = [];
  const isOpen = new Map<string, boolean>();
  const stack: [string, Iterator<string>][] = [];
  const enter = (name: string): void => {
    isOpen.set(name, true);
    stack.push([name, next(name)[Symbol.iterator]()]);
  };
  for (const root of names) {
    if (!isOpen.has(root)) enter(root);
    while (stack.length > 0) {
      const [name, edges] = stack.at(-1)!;
      const edge = edges.next();
      if (edge.done) {
        stack.pop();
        isOpen.set(name, false);
        order.push(name);
      } else if (!isOpen.has(edge.value)) enter(edge.value);
      else if (isOpen.get(edge.value)) cycles.push({ from: name, to: edge.value });
    }
  }
  return { order, cycles };
}
