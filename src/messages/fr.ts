import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "Saisissez une valeur valide.";
const WHOLE = "Saisissez un nombre entier.";
const REPEATS = "Supprimez l’élément en double.";
const UNEXPECTED = "Le serveur a donné une réponse inattendue.";
const UNREAD = "Ces données n’ont pas pu être lues.";
const UNSAVED = "Cette valeur ne peut pas être enregistrée telle quelle.";
const MOMENT = "Saisissez une date et une heure valides.";
const LINK = "Saisissez une adresse complète, comme https://example.com.";
const FORMAT = "Saisissez la valeur au format demandé.";

const KINDS = {
  string: "Saisissez du texte.",
  number: "Saisissez un nombre, comme 12 ou 1.5.",
  integer: WHOLE,
  boolean: "Choisissez oui ou non.",
  date: MOMENT,
  file: "Choisissez un fichier.",
};

const FORMATS = {
  email: "Saisissez une adresse e-mail valide.",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "Saisissez une date valide.",
  "local-time": "Saisissez une heure, comme 14:30.",
  "local-date-time": MOMENT,
  "date-time": "Saisissez une date et une heure avec leur fuseau horaire.",
  month: "Saisissez un mois, comme 2001-02.",
  week: "Saisissez une semaine, comme 2001-W05.",
  color: "Saisissez une couleur, comme #ff8800.",
};

/** French, for the person at a form. A language model wrote it. */
export const fr: Messages = /* @__PURE__ */ catalogue("fr", ({ n, count }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "Ce champ est obligatoire.",
  unknownKey: "Ce champ n’est pas prévu.",
  literal: "Choisissez l’une des options.",
  integer: WHOLE,
  minimum: ({ minimum }) => `Saisissez au moins ${n(minimum)}.`,
  maximum: ({ maximum }) => `Saisissez au plus ${n(maximum)}.`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `Saisissez plus de ${n(exclusiveMinimum)}.`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `Saisissez moins de ${n(exclusiveMaximum)}.`,
  multipleOf: ({ multipleOf }) => `Saisissez un multiple de ${n(multipleOf)}.`,
  minLength: ({ minLength }) => `Saisissez au moins ${count(minLength, "caractère", "caractères")}.`,
  maxLength: ({ maxLength }) => `Saisissez au plus ${count(maxLength, "caractère", "caractères")}.`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `Indiquez au moins ${count(minItems, "élément", "éléments")}.`,
  maxItems: ({ maxItems }) => `Indiquez au plus ${count(maxItems, "élément", "éléments")}.`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `Remplissez au moins ${count(minProperties, "champ", "champs")}.`,
  maxProperties: ({ maxProperties }) => `Remplissez au plus ${count(maxProperties, "champ", "champs")}.`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `Indiquez ${count(length, "élément", "éléments")}.`,
  duplicate: REPEATS,
  oneKey: "Remplissez un seul de ces champs.",
  union: INVALID,
  version: "Ces données proviennent d’une version inconnue.",
  newerVersion: "Ces données proviennent d’une version plus récente.",
  downgrade: UNSAVED,
  migration: "Ces données n’ont pas pu être mises à jour.",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "Ces données comportent trop de niveaux.",
  maxIssues: "Il y a d’autres erreurs que celles affichées.",
  maxFields: ({ maxFields }) => `Un formulaire peut comporter au plus ${count(maxFields, "champ", "champs")}.`,
  repeated: "Indiquez une seule valeur.",
  index: "Il manque des lignes dans cette liste.",
  check: INVALID,
  unchecked: "La vérification a échoué. Réessayez.",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "Ces données sont trop volumineuses pour être envoyées.",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
