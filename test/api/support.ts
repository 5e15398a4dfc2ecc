import { formatDiagnostic, parseApi } from "strongweak/api";

export function schema(text) {
  const result = parseApi(text);
  if (result._tag === "Left") throw new Error(formatDiagnostic(result.left));
  return result.right;
}

/** A schema that uses every rule of the grammar. */
export const EVERYTHING = `// # Everything
// A free comment
  (* that goes on,
       indented *)
-- discarded
{- also
discarded -}
id :: Id // An identifier
  = basic string | "^[a-z]+\\\\.[0-9]$"
qty :: Qty = basic integer | >= 1, <= 9223372036854775807
ratio :: Ratio = basic number | >= 0, <= 0.5
when :: When = basic utc | <= 2030-01-01T00:00Z
blob :: Blob = basic binary ; flag :: Flag = basic boolean
ids :: Ids = [? Id]
colour :: Colour = enum | red // Warm
  | 'enum' | "en-GB" | default
shape :: Shape = union
  | dot :: json // Anything
  | many :: [Shape]
item :: Item = record
    id :: Id read-only "a.1" // The key
    number :: number 1.5
    "content-type" :: string
    'version' :: integer -3
    tags :: [string] []
    note :: ? string nothing
    to :: boolean true
    at :: utc 2024-02-29T12:00:01Z
    colour :: Colour "red"
  with toItem, fromItem

changes

version "development"
  // Dropped
  added Pair record
    left :: integer
  added Name basic string | "x"
  removed Old
  renamed A to B
  changed record Item
    field added a :: ? string default "x"
    field added "b-c" :: [string]
    field removed field
    field renamed to to default
    field changed d :: number migration Widen
  changed union Shape
    alternative added line :: integer
    alternative removed arc
    alternative renamed point to dot
  changed enum Colour
    alternative added red
    alternative removed pink
    alternative renamed rouge to 'enum'
  migration record Item Fix
  migration Everything
// Between versions
version "1.10-beta"
version "1" // The first
`;
