import { definitionName, mistake, roleOf, schemaWriter, type Node } from "../../codec/internal.js";
import type { JsonObject } from "../../codec/support/types.js";
import { fieldsOf, type Fields } from "../document/data.js";
import { knownVersion, schemaPrefix, sectionPath } from "../document/version.js";
import { COMPONENT_NAME } from "../grammar/document.js";
import { nameIn } from "../references/pointer.js";
import type { Version } from "../types/common.js";
import { dialectOf, documented } from "./dialects.js";
import { toSwagger } from "./swagger.js";

/** What a schema describes: the data that a codec's `parse` takes, or the data that its `encode` gives. */
export type View = "request" | "response";

export interface WriterSettings {
  readonly version: Version;
  readonly view?: View | undefined;
  readonly rename?: ((name: string) => string) | undefined;
  /** Names that override those of the nodes, as `documented` gives them. */
  readonly names?: ReadonlyMap<Node, string>;
  /** Gives another name to a node whose own is `name`, before `rename` does. */
  readonly distinguish?: (name: string, node: Node) => string;
  /** Off where references are about to be inlined, as a discriminator's mapping would dangle. */
  readonly discriminates?: boolean;
}

/** `Page<Bin, Tag>` becomes `Page_Bin_Tag`. */
const flatten = (name: string): string =>
  name
    .split(/[\s,<>()[\]]+/)
    .filter(Boolean)
    .join("_");

/** The core's writer, for one version and view. It collects the named schemas that its results refer to. */
export class Writer {
  private readonly written = new Map<string, JsonObject>();
  /** In the order first met, so that a schema comes before those that it needs. */
  private readonly order = new Set<string>();
  private readonly write: (node: Node, inline?: boolean) => JsonObject;

  constructor(private readonly settings: WriterSettings) {
    const { version, view = "request", discriminates = true } = settings;
    knownVersion(version);
    if (view !== "request" && view !== "response") mistake('the view must be "request" or "response"');
    const name = (node: Node): string | undefined => {
      const own = this.ownName(node);
      if (own !== undefined) this.order.add(own);
      return own;
    };
    this.write = schemaWriter({
      dialect: dialectOf(version, discriminates),
      view,
      prefix: schemaPrefix(version),
      definitions: this.written,
      name,
    });
  }

  /** A reference if the node has a name, and otherwise its schema. */
  reference(node: Node): Fields {
    return this.finish(this.write(documented(node), false));
  }

  schema(node: Node): Fields {
    return this.finish(this.write(documented(node), true));
  }

  /** The name under which the node is defined, beneath any notes and checks. */
  nameOf(node: Node): string | undefined {
    const name = this.ownName(documented(node));
    if (name !== undefined) return name;
    const role = roleOf(node);
    // A built-in rung or an io-ts type is a type of its own, though it has no definition.
    const isSameType = role.role === "wrapper" && node.kind !== "refine" && node.kind !== "foreign";
    return isSameType ? this.nameOf(role.wire ?? role.inner()) : undefined;
  }

  has(name: string): boolean {
    return this.written.has(name);
  }

  definitions(): Fields {
    return Object.fromEntries(Array.from(this.order, (name) => [name, this.finish(this.written.get(name))]));
  }

  private ownName(node: Node): string | undefined {
    const { version, names, rename = (name) => name } = this.settings;
    const given = names?.get(node) ?? flatten(definitionName(node) ?? "");
    if (!given) return undefined;
    const name = rename(this.settings.distinguish?.(given, node) ?? given);
    if (version === "2.0" ? name : COMPONENT_NAME.test(name)) return name;
    return mistake(
      `the schema name '${name}' is not allowed in OpenAPI ${version}: use letters, digits, '.', '-' and '_'`,
    );
  }

  private finish(schema: unknown): Fields {
    if (this.settings.version !== "2.0") return fieldsOf(schema);
    const section = sectionPath("2.0", "schemas");
    return fieldsOf(toSwagger(schema, (reference) => this.written.get(nameIn(section, reference) ?? "")));
  }
}
