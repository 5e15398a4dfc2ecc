import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "Introduzca un valor válido.";
const WHOLE = "Introduzca un número entero.";
const REPEATS = "Elimine el elemento repetido.";
const UNEXPECTED = "El servidor ha dado una respuesta inesperada.";
const UNREAD = "No se han podido leer estos datos.";
const UNSAVED = "Este valor no se puede guardar así.";
const MOMENT = "Introduzca una fecha y hora válidas.";
const LINK = "Introduzca una dirección completa, como https://example.com.";
const FORMAT = "Introduzca el valor en el formato requerido.";

const KINDS = {
  string: "Introduzca un texto.",
  number: "Introduzca un número, como 12 o 1.5.",
  integer: WHOLE,
  boolean: "Elija sí o no.",
  date: MOMENT,
  file: "Elija un archivo.",
};

const FORMATS = {
  email: "Introduzca una dirección de correo válida.",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "Introduzca una fecha válida.",
  "local-time": "Introduzca una hora, como 14:30.",
  "local-date-time": MOMENT,
  "date-time": "Introduzca una fecha y hora con su zona horaria.",
  month: "Introduzca un mes, como 2001-02.",
  week: "Introduzca una semana, como 2001-W05.",
  color: "Introduzca un color, como #ff8800.",
};

/** Spanish, for the person at a form. A language model wrote it. */
export const es: Messages = /* @__PURE__ */ catalogue("es", ({ n, count }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "Este campo es obligatorio.",
  unknownKey: "Este campo no está previsto.",
  literal: "Elija una de las opciones.",
  integer: WHOLE,
  minimum: ({ minimum }) => `Introduzca ${n(minimum)} o más.`,
  maximum: ({ maximum }) => `Introduzca ${n(maximum)} o menos.`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `Introduzca más de ${n(exclusiveMinimum)}.`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `Introduzca menos de ${n(exclusiveMaximum)}.`,
  multipleOf: ({ multipleOf }) => `Introduzca un múltiplo de ${n(multipleOf)}.`,
  minLength: ({ minLength }) => `Introduzca al menos ${count(minLength, "carácter", "caracteres")}.`,
  maxLength: ({ maxLength }) => `Introduzca como máximo ${count(maxLength, "carácter", "caracteres")}.`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `Indique al menos ${count(minItems, "elemento", "elementos")}.`,
  maxItems: ({ maxItems }) => `Indique como máximo ${count(maxItems, "elemento", "elementos")}.`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `Rellene al menos ${count(minProperties, "campo", "campos")}.`,
  maxProperties: ({ maxProperties }) => `Rellene como máximo ${count(maxProperties, "campo", "campos")}.`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `Indique ${count(length, "elemento", "elementos")}.`,
  duplicate: REPEATS,
  oneKey: "Rellene solo uno de estos campos.",
  union: INVALID,
  version: "Estos datos son de una versión desconocida.",
  newerVersion: "Estos datos son de una versión más reciente.",
  downgrade: UNSAVED,
  migration: "No se han podido actualizar estos datos.",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "Estos datos tienen demasiados niveles.",
  maxIssues: "Hay más errores que los mostrados.",
  maxFields: ({ maxFields }) => `Un formulario puede tener como máximo ${count(maxFields, "campo", "campos")}.`,
  repeated: "Indique un solo valor.",
  index: "Faltan filas en esta lista.",
  check: INVALID,
  unchecked: "No se ha podido comprobar. Inténtelo de nuevo.",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "Estos datos son demasiado grandes para enviarlos.",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
