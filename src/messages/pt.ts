import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "Informe um valor válido.";
const WHOLE = "Informe um número inteiro.";
const REPEATS = "Remova o item repetido.";
const UNEXPECTED = "O servidor deu uma resposta inesperada.";
const UNREAD = "Não foi possível ler estes dados.";
const UNSAVED = "Este valor não pode ser salvo assim.";
const MOMENT = "Informe uma data e hora válidas.";
const LINK = "Informe um endereço completo, como https://example.com.";
const FORMAT = "Informe o valor no formato exigido.";

const KINDS = {
  string: "Informe um texto.",
  number: "Informe um número, como 12 ou 1.5.",
  integer: WHOLE,
  boolean: "Escolha sim ou não.",
  date: MOMENT,
  file: "Escolha um arquivo.",
};

const FORMATS = {
  email: "Informe um endereço de e-mail válido.",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "Informe uma data válida.",
  "local-time": "Informe um horário, como 14:30.",
  "local-date-time": MOMENT,
  "date-time": "Informe uma data e hora com o fuso horário.",
  month: "Informe um mês, como 2001-02.",
  week: "Informe uma semana, como 2001-W05.",
  color: "Informe uma cor, como #ff8800.",
};

/** Brazilian Portuguese, for the person at a form. A language model wrote it. */
export const pt: Messages = /* @__PURE__ */ catalogue("pt", ({ n, count }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "Este campo é obrigatório.",
  unknownKey: "Este campo não é esperado.",
  literal: "Escolha uma das opções.",
  integer: WHOLE,
  minimum: ({ minimum }) => `Informe ${n(minimum)} ou mais.`,
  maximum: ({ maximum }) => `Informe ${n(maximum)} ou menos.`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `Informe mais de ${n(exclusiveMinimum)}.`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `Informe menos de ${n(exclusiveMaximum)}.`,
  multipleOf: ({ multipleOf }) => `Informe um múltiplo de ${n(multipleOf)}.`,
  minLength: ({ minLength }) => `Informe pelo menos ${count(minLength, "caractere", "caracteres")}.`,
  maxLength: ({ maxLength }) => `Informe no máximo ${count(maxLength, "caractere", "caracteres")}.`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `Indique pelo menos ${count(minItems, "item", "itens")}.`,
  maxItems: ({ maxItems }) => `Indique no máximo ${count(maxItems, "item", "itens")}.`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `Preencha pelo menos ${count(minProperties, "campo", "campos")}.`,
  maxProperties: ({ maxProperties }) => `Preencha no máximo ${count(maxProperties, "campo", "campos")}.`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `Indique ${count(length, "item", "itens")}.`,
  duplicate: REPEATS,
  oneKey: "Preencha apenas um destes campos.",
  union: INVALID,
  version: "Estes dados são de uma versão desconhecida.",
  newerVersion: "Estes dados são de uma versão mais recente.",
  downgrade: UNSAVED,
  migration: "Não foi possível atualizar estes dados.",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "Estes dados têm níveis demais.",
  maxIssues: "Há mais erros do que os exibidos.",
  maxFields: ({ maxFields }) => `Um formulário pode ter no máximo ${count(maxFields, "campo", "campos")}.`,
  repeated: "Indique apenas um valor.",
  index: "Faltam linhas nesta lista.",
  check: INVALID,
  unchecked: "Não foi possível verificar. Tente novamente.",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "Estes dados são grandes demais para enviar.",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
