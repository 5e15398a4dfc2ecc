import { forEachDespiteErrors } from "../messages.js";
import { readSchema } from "../schema.js";

export async function check(paths: readonly string[]): Promise<void> {
  await forEachDespiteErrors(paths, async (path) => {
    await readSchema(path);
  });
}
