import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "Enter a valid value.";
const WHOLE = "Enter a whole number.";
const REPEATS = "Remove the repeated entry.";
const UNEXPECTED = "The server’s answer was not expected.";
const UNREAD = "This could not be read.";
const UNSAVED = "This cannot be saved as it is.";
const MOMENT = "Enter a valid date and time.";
const LINK = "Enter a full address, such as https://example.com.";
const FORMAT = "Enter this in the required format.";

const KINDS = {
  string: "Enter some text.",
  number: "Enter a number, such as 12 or 1.5.",
  integer: WHOLE,
  boolean: "Choose yes or no.",
  date: MOMENT,
  file: "Choose a file.",
};

const FORMATS = {
  email: "Enter a valid email address.",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "Enter a valid date.",
  "local-time": "Enter a time, such as 14:30.",
  "local-date-time": MOMENT,
  "date-time": "Enter a date and time with its time zone.",
  month: "Enter a month, such as 2001-02.",
  week: "Enter a week, such as 2001-W05.",
  color: "Enter a colour, such as #ff8800.",
};

/** English, for the person at a form. */
export const en: Messages = /* @__PURE__ */ catalogue("en", ({ n, count }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "This field is required.",
  unknownKey: "This field is not expected.",
  literal: "Choose one of the options.",
  integer: WHOLE,
  minimum: ({ minimum }) => `Enter ${n(minimum)} or more.`,
  maximum: ({ maximum }) => `Enter ${n(maximum)} or less.`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `Enter more than ${n(exclusiveMinimum)}.`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `Enter less than ${n(exclusiveMaximum)}.`,
  multipleOf: ({ multipleOf }) => `Enter a multiple of ${n(multipleOf)}.`,
  minLength: ({ minLength }) => `Enter at least ${count(minLength, "character", "characters")}.`,
  maxLength: ({ maxLength }) => `Enter at most ${count(maxLength, "character", "characters")}.`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `Give at least ${count(minItems, "entry", "entries")}.`,
  maxItems: ({ maxItems }) => `Give at most ${count(maxItems, "entry", "entries")}.`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `Fill in at least ${count(minProperties, "field", "fields")}.`,
  maxProperties: ({ maxProperties }) => `Fill in at most ${count(maxProperties, "field", "fields")}.`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `Give ${count(length, "entry", "entries")}.`,
  duplicate: REPEATS,
  oneKey: "Fill in exactly one of these.",
  union: INVALID,
  version: "This was saved by an unknown version.",
  newerVersion: "This was saved by a newer version.",
  downgrade: UNSAVED,
  migration: "This could not be brought up to date.",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "This is nested too deeply.",
  maxIssues: "There are more problems than those shown.",
  maxFields: ({ maxFields }) => `A form can have at most ${count(maxFields, "field", "fields")}.`,
  repeated: "Give only one value.",
  index: "Some rows of this list are missing.",
  check: INVALID,
  unchecked: "This could not be checked. Try again.",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "This is too large to send.",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
