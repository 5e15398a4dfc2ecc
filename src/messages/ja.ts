import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "有効な値を入力してください。";
const WHOLE = "整数を入力してください。";
const REPEATS = "重複している項目を削除してください。";
const UNEXPECTED = "サーバーから予期しない応答がありました。";
const UNREAD = "データを読み取れませんでした。";
const UNSAVED = "この値はこのままでは保存できません。";
const MOMENT = "有効な日時を入力してください。";
const LINK = "https://example.com のような完全なURLを入力してください。";
const FORMAT = "指定された形式で入力してください。";

const KINDS = {
  string: "文字を入力してください。",
  number: "12や1.5のような半角の数値を入力してください。",
  integer: WHOLE,
  boolean: "「はい」か「いいえ」を選択してください。",
  date: MOMENT,
  file: "ファイルを選択してください。",
};

const FORMATS = {
  email: "有効なメールアドレスを入力してください。",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "有効な日付を入力してください。",
  "local-time": "14:30のような時刻を入力してください。",
  "local-date-time": MOMENT,
  "date-time": "タイムゾーンを含む日時を入力してください。",
  month: "2001-02のような年月を入力してください。",
  week: "2001-W05のような週を入力してください。",
  color: "#ff8800のような色を入力してください。",
};

/** Japanese, for the person at a form. A language model wrote it. */
export const ja: Messages = /* @__PURE__ */ catalogue("ja", ({ n }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "この項目は必須です。",
  unknownKey: "この項目は受け付けられません。",
  literal: "選択肢から選んでください。",
  integer: WHOLE,
  minimum: ({ minimum }) => `${n(minimum)}以上の値を入力してください。`,
  maximum: ({ maximum }) => `${n(maximum)}以下の値を入力してください。`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `${n(exclusiveMinimum)}より大きい値を入力してください。`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `${n(exclusiveMaximum)}未満の値を入力してください。`,
  multipleOf: ({ multipleOf }) => `${n(multipleOf)}の倍数を入力してください。`,
  minLength: ({ minLength }) => `${n(minLength)}文字以上で入力してください。`,
  maxLength: ({ maxLength }) => `${n(maxLength)}文字以内で入力してください。`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `${n(minItems)}件以上指定してください。`,
  maxItems: ({ maxItems }) => `${n(maxItems)}件以内で指定してください。`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `${n(minProperties)}項目以上入力してください。`,
  maxProperties: ({ maxProperties }) => `入力は${n(maxProperties)}項目以内にしてください。`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `${n(length)}件指定してください。`,
  duplicate: REPEATS,
  oneKey: "いずれか1つだけ入力してください。",
  union: INVALID,
  version: "不明なバージョンで保存されたデータです。",
  newerVersion: "より新しいバージョンで保存されたデータです。",
  downgrade: UNSAVED,
  migration: "データを更新できませんでした。",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "データの階層が深すぎます。",
  maxIssues: "表示されている以外にも問題があります。",
  maxFields: ({ maxFields }) => `フォームの項目は${n(maxFields)}個までです。`,
  repeated: "値は1つだけ指定してください。",
  index: "この一覧には欠けている行があります。",
  check: INVALID,
  unchecked: "確認できませんでした。もう一度お試しください。",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "データが大きすぎて送信できません。",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
