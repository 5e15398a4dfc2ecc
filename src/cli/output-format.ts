// What the name of an output says of its format.
import { extname } from "node:path";
import { label, say } from "./messages.js";

const FORMATS = {
  json: { title: "JSON", endings: [".json"] },
  jsonl: { title: "JSON Lines", endings: [".jsonl", ".ndjson"] },
  cbor: { title: "CBOR", endings: [".cbor"] },
  yaml: { title: "YAML", endings: [".yaml", ".yml"] },
  md: { title: "Markdown", endings: [".md", ".markdown"] },
  html: { title: "HTML", endings: [".html", ".htm"] },
  ts: { title: "TypeScript", endings: [".ts", ".mts", ".cts", ".tsx"] },
  api: { title: "a schema", endings: [".api"] },
  js: { title: "JavaScript", endings: [".js", ".mjs", ".cjs"] },
  table: { title: "a table", endings: [".csv", ".tsv", ".xlsx", ".parquet"] },
  xml: { title: "XML", endings: [".xml"] },
  toml: { title: "TOML", endings: [".toml"] },
  pdf: { title: "PDF", endings: [".pdf"] },
  compressed: { title: "a compressed file", endings: [".gz", ".zip", ".bz2", ".xz", ".zst", ".br"] },
};

type Format = keyof typeof FORMATS;

/**
 * Chooses among the formats that a command offers: the one `given` by --format, or else the one that the output's
 * name ends in, or else the first. A name that says a format which is not on offer gets a warning, and the first.
 */
export function outputFormat<Offered extends Format>(
  output: string | undefined,
  offered: readonly [Offered, ...Offered[]],
  given?: Offered,
): Offered {
  if (given) return given;
  const ending = extname(output ?? "").toLowerCase();
  const named = Object.values(FORMATS).find(({ endings }) => endings.includes(ending));
  if (!named) return offered[0];
  const chosen = offered.find((format) => FORMATS[format] === named);
  if (chosen) return chosen;
  const { title, endings } = FORMATS[offered[0]];
  say(
    `${label("warning")} this command does not write ${named.title}, so ${output} gets ${title}; end its name in ${endings[0]}`,
  );
  return offered[0];
}

/** `outputFormat` for data. `isMany` says that there may be several values, which are written one after another. */
export function dataFormat<Offered extends "jsonl" | "cbor">(
  output: string | undefined,
  offered: readonly Offered[],
  isMany: boolean,
  given?: "json" | Offered,
): "json" | Offered {
  // One JSON value is YAML too.
  const format = outputFormat<"json" | "yaml" | Offered>(output, ["json", ...offered, "yaml"], given);
  if (isMany && !given && (format === "yaml" || /\.json$/i.test(output ?? ""))) {
    say(`${label("warning")} ${output} is named as one value, but gets one after another; end its name in .jsonl`);
  }
  return format === "yaml" ? "json" : format;
}
