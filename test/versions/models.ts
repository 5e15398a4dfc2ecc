import * as sw from "strongweak";
import { versioned } from "strongweak/versions";

export const V1 = sw.struct({ theme: sw.key("colour_theme", sw.string), legacy: sw.optional(sw.int), tags: sw.string });
export const V2 = sw.struct({ scheme: sw.string, fontSize: sw.key("font_size", sw.uint8), tags: sw.string });
export const V3 = sw.struct({ scheme: sw.string, fontSize: sw.key("size", sw.uint8), tags: sw.nonEmpty(sw.string) });

export const upToTwo = (options = { untagged: true }) =>
  versioned("version", 1, V1, options).next(2, V2, (change) =>
    change.rename("theme", "scheme").add("fontSize", 14).remove("legacy"),
  );

export const settings = (options?) =>
  upToTwo(options)
    .next(3, V3, (change) => change.update("tags", (tags) => tags.split(",")))
    .build();

export const OLD = { version: 1, colour_theme: "dark", legacy: 1, tags: "a,b" };
export const VALUE = { scheme: "dark", fontSize: 14, tags: ["a", "b"] };
export const NEW = { version: 3, scheme: "dark", size: 14, tags: ["a", "b"] };
