/** The settings of every codec in the process. */
export interface Settings {
  /**
   * `true` (the default) generates JavaScript for a codec once it is hot, where the runtime allows that. In a
   * browser or a worker, that also needs an import of `strongweak/fast`.
   * `"eager"` does so at the first call. `false` never tries, so a strict CSP sees no violation.
   * Code that has been generated already stays in use.
   */
  readonly compile: boolean | "eager";
  /** How many arrays and objects may nest. Deeper input, or cyclic input, fails. Default 1,000. */
  readonly maxDepth: number;
  /** How many issues one failure lists before it says that there are more. Default 1,000. */
  readonly maxIssues: number;
}

export const settings: { -readonly [Name in keyof Settings]: Settings[Name] } = {
  compile: true,
  maxDepth: 1000,
  maxIssues: 1000,
};

/**
 * Changes the given settings, for existing codecs too, and returns all of them as they were before.
 * @throws RangeError if a setting is unknown or out of range; then none is changed.
 * @example
 * const before = sw.configure({ maxDepth: 1 });
 * sw.array(sw.array(sw.number)).is([[1]]); //=> false
 * sw.configure(before);
 */
export function configure(changes: Partial<Settings>): Settings {
  const given = Object.entries<unknown>(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(settings, name)) throw new RangeError(`configure: there is no setting '${name}'`);
    if (name === "compile") {
      if (typeof value !== "boolean" && value !== "eager") {
        throw new RangeError('configure: compile must be true, false or "eager"');
      }
    } else if (value !== Infinity && !(Number.isInteger(value) && Number(value) >= 1)) {
      throw new RangeError(`configure: ${name} must be a whole number from 1, or Infinity`);
    }
  }
  const before = { ...settings };
  Object.assign(settings, Object.fromEntries(given));
  return before;
}
