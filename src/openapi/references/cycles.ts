/** The nodes of a graph that can reach themselves. Tarjan's algorithm, with its own stack, as chains can be long. */
export function onCycles(edges: ReadonlyMap<string, readonly string[]>): Set<string> {
  const cyclic = new Set<string>();
  const position = new Map<string, number>();
  const open: string[] = [];
  const frames: { node: string; next: number; start: number; low: number }[] = [];
  const enter = (node: string): void => {
    position.set(node, open.length);
    frames.push({ node, next: 0, start: open.length, low: open.length });
    open.push(node);
  };
  for (const root of edges.keys()) {
    if (!position.has(root)) enter(root);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const target = edges.get(frame.node)?.[frame.next++];
      if (target !== undefined) {
        if (target === frame.node) cyclic.add(target);
        const seenAt = position.get(target);
        if (seenAt === undefined) enter(target);
        else frame.low = Math.min(frame.low, seenAt);
        continue;
      }
      frames.pop();
      const parent = frames.at(-1);
      if (parent) parent.low = Math.min(parent.low, frame.low);
      if (frame.low < frame.start) continue;
      const component = open.splice(frame.start);
      for (const node of component) {
        position.set(node, Infinity);
        if (component.length > 1) cyclic.add(node);
      }
    }
  }
  return cyclic;
}
