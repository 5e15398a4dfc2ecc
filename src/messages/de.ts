import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "Geben Sie einen gültigen Wert ein.";
const WHOLE = "Geben Sie eine ganze Zahl ein.";
const REPEATS = "Entfernen Sie den doppelten Eintrag.";
const UNEXPECTED = "Der Server hat unerwartet geantwortet.";
const UNREAD = "Diese Angabe konnte nicht gelesen werden.";
const UNSAVED = "Diese Angabe kann so nicht gespeichert werden.";
const MOMENT = "Geben Sie ein gültiges Datum mit Uhrzeit ein.";
const LINK = "Geben Sie eine vollständige Adresse wie https://example.com ein.";
const FORMAT = "Geben Sie den Wert im verlangten Format ein.";

const KINDS = {
  string: "Geben Sie einen Text ein.",
  number: "Geben Sie eine Zahl wie 12 oder 1.5 ein.",
  integer: WHOLE,
  boolean: "Wählen Sie Ja oder Nein.",
  date: MOMENT,
  file: "Wählen Sie eine Datei aus.",
};

const FORMATS = {
  email: "Geben Sie eine gültige E-Mail-Adresse ein.",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "Geben Sie ein gültiges Datum ein.",
  "local-time": "Geben Sie eine Uhrzeit wie 14:30 ein.",
  "local-date-time": MOMENT,
  "date-time": "Geben Sie Datum und Uhrzeit mit Zeitzone ein.",
  month: "Geben Sie einen Monat wie 2001-02 ein.",
  week: "Geben Sie eine Woche wie 2001-W05 ein.",
  color: "Geben Sie eine Farbe wie #ff8800 ein.",
};

/** German, for the person at a form. A language model wrote it. */
export const de: Messages = /* @__PURE__ */ catalogue("de", ({ n, count }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "Dieses Feld ist erforderlich.",
  unknownKey: "Dieses Feld ist nicht vorgesehen.",
  literal: "Wählen Sie eine der Optionen.",
  integer: WHOLE,
  minimum: ({ minimum }) => `Geben Sie mindestens ${n(minimum)} ein.`,
  maximum: ({ maximum }) => `Geben Sie höchstens ${n(maximum)} ein.`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `Geben Sie mehr als ${n(exclusiveMinimum)} ein.`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `Geben Sie weniger als ${n(exclusiveMaximum)} ein.`,
  multipleOf: ({ multipleOf }) => `Geben Sie ein Vielfaches von ${n(multipleOf)} ein.`,
  minLength: ({ minLength }) => `Geben Sie mindestens ${count(minLength, "Zeichen", "Zeichen")} ein.`,
  maxLength: ({ maxLength }) => `Geben Sie höchstens ${count(maxLength, "Zeichen", "Zeichen")} ein.`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `Geben Sie mindestens ${count(minItems, "Eintrag", "Einträge")} an.`,
  maxItems: ({ maxItems }) => `Geben Sie höchstens ${count(maxItems, "Eintrag", "Einträge")} an.`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `Füllen Sie mindestens ${count(minProperties, "Feld", "Felder")} aus.`,
  maxProperties: ({ maxProperties }) => `Füllen Sie höchstens ${count(maxProperties, "Feld", "Felder")} aus.`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `Geben Sie ${count(length, "Eintrag", "Einträge")} an.`,
  duplicate: REPEATS,
  oneKey: "Füllen Sie genau eines dieser Felder aus.",
  union: INVALID,
  version: "Diese Daten stammen aus einer unbekannten Version.",
  newerVersion: "Diese Daten stammen aus einer neueren Version.",
  downgrade: UNSAVED,
  migration: "Diese Daten konnten nicht aktualisiert werden.",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "Diese Daten sind zu tief verschachtelt.",
  maxIssues: "Es gibt mehr Fehler als angezeigt.",
  maxFields: ({ maxFields }) => `Ein Formular darf höchstens ${count(maxFields, "Feld", "Felder")} haben.`,
  repeated: "Geben Sie nur einen Wert an.",
  index: "In dieser Liste fehlen Zeilen.",
  check: INVALID,
  unchecked: "Die Prüfung war nicht möglich. Versuchen Sie es erneut.",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "Diese Daten sind zu groß zum Senden.",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
