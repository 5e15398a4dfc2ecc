/** Patterns in the wild are written with and without the `u` flag's stricter escapes. */
export function compilePattern(pattern: string): RegExp | undefined {
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      // The next flags may accept it.
    }
  }
  return undefined;
}
