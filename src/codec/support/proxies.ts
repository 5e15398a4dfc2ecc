/**
 * Whether a value is a proxy, where the runtime can tell, as Node can. The language has no such test.
 * The module is asked for and not imported, so that no bundler looks for it.
 */
export const proxyTest = (): ((value: unknown) => boolean) | undefined =>
  Object(globalThis).process?.getBuiltinModule?.("util")?.types?.isProxy;
