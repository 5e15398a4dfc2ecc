// What a well-kept package.json holds. It asks for more than npm does, so real packages break it now and then.
import * as sw from "strongweak";

const PackageName = sw.refine("PackageName", sw.string, {
  maxLength: 214,
  pattern: /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/,
});

interface VersionParts {
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  readonly suffix: string;
}

const part = sw.natural;
const VersionParts = sw.struct({ major: part, minor: part, patch: part, suffix: sw.string });

/** Text in a draft and on the wire; its parts once it is strong. */
const Version = sw.convert("Version", sw.string, {
  strengthen(text) {
    const found = /^(0|[1-9]\d{0,14})\.(0|[1-9]\d{0,14})\.(0|[1-9]\d{0,14})([-+][\w.+-]+)?$/.exec(text);
    if (!found) return sw.left("must be a version such as 1.2.3");
    return sw.right<VersionParts>({
      major: Number(found[1]),
      minor: Number(found[2]),
      patch: Number(found[3]),
      suffix: found[4] ?? "",
    });
  },
  weaken: ({ major, minor, patch, suffix }) => `${major}.${minor}.${patch}${suffix}`,
  is: VersionParts.is,
});

const Text = sw.refine("Text", sw.string, { minLength: 1 });
const Person = sw.describe(sw.struct({ name: Text, email: sw.optional(sw.email), url: sw.optional(sw.url) }), {
  name: "Person",
});

export interface Manifest {
  readonly name: sw.Infer<typeof PackageName>;
  readonly version: sw.Infer<typeof Version>;
  readonly description: sw.Infer<typeof Text>;
  readonly license: sw.Infer<typeof Text>;
  readonly moduleType: "commonjs" | "module";
  readonly homepage?: sw.Url;
  readonly author?: sw.Infer<typeof Text> | sw.Infer<typeof Person>;
  readonly keywords?: sw.NonEmpty<string>;
  readonly dependencies: Readonly<Record<sw.Infer<typeof PackageName>, string>>;
}

export const Manifest = sw
  .record<Manifest>("Manifest")
  .field("name", PackageName)
  .field("version", Version)
  .field("description", Text)
  .field("license", Text)
  .field("moduleType", sw.key("type", sw.withDefault(sw.literal("commonjs", "module"), "commonjs")))
  .field("homepage", sw.optional(sw.url))
  .field("author", sw.optional(sw.union([Text, Person])))
  .field("keywords", sw.optional(sw.nonEmpty(sw.string)))
  .field("dependencies", sw.withDefault(sw.dictionary(PackageName, sw.string), {}))
  .build();
