import { among, catalogue, type Messages } from "./catalogue.js";

const INVALID = "请输入有效的值。";
const WHOLE = "请输入整数。";
const REPEATS = "请删除重复的项。";
const UNEXPECTED = "服务器返回了意外的响应。";
const UNREAD = "无法读取此数据。";
const UNSAVED = "此值无法按原样保存。";
const MOMENT = "请输入有效的日期和时间。";
const LINK = "请输入完整的网址，例如 https://example.com。";
const FORMAT = "请按要求的格式输入。";

const KINDS = {
  string: "请输入文本。",
  number: "请输入数字，例如12或1.5。",
  integer: WHOLE,
  boolean: "请选择“是”或“否”。",
  date: MOMENT,
  file: "请选择文件。",
};

const FORMATS = {
  email: "请输入有效的电子邮件地址。",
  uri: LINK,
  "web-url": LINK,
  integer: WHOLE,
  date: "请输入有效的日期。",
  "local-time": "请输入时间，例如14:30。",
  "local-date-time": MOMENT,
  "date-time": "请输入带时区的日期和时间。",
  month: "请输入月份，例如2001-02。",
  week: "请输入周，例如2001-W05。",
  color: "请输入颜色，例如#ff8800。",
};

/** Simplified Chinese, for the person at a form. A language model wrote it. */
export const zh: Messages = /* @__PURE__ */ catalogue("zh", ({ n }) => ({
  type: ({ kind }) => among(KINDS, kind, INVALID),
  format: ({ format }) => among(FORMATS, format, FORMAT),
  missing: "此项为必填项。",
  unknownKey: "不支持此字段。",
  literal: "请从选项中选择。",
  integer: WHOLE,
  minimum: ({ minimum }) => `请输入不小于${n(minimum)}的值。`,
  maximum: ({ maximum }) => `请输入不大于${n(maximum)}的值。`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `请输入大于${n(exclusiveMinimum)}的值。`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `请输入小于${n(exclusiveMaximum)}的值。`,
  multipleOf: ({ multipleOf }) => `请输入${n(multipleOf)}的倍数。`,
  minLength: ({ minLength }) => `请至少输入${n(minLength)}个字符。`,
  maxLength: ({ maxLength }) => `最多可输入${n(maxLength)}个字符。`,
  pattern: FORMAT,
  minItems: ({ minItems }) => `请至少提供${n(minItems)}项。`,
  maxItems: ({ maxItems }) => `最多可提供${n(maxItems)}项。`,
  uniqueItems: REPEATS,
  minProperties: ({ minProperties }) => `请至少填写${n(minProperties)}个字段。`,
  maxProperties: ({ maxProperties }) => `最多可填写${n(maxProperties)}个字段。`,
  test: INVALID,
  normalize: FORMAT,
  convert: INVALID,
  length: ({ length }) => `请提供${n(length)}项。`,
  duplicate: REPEATS,
  oneKey: "请只填写其中一项。",
  union: INVALID,
  version: "此数据由未知版本保存。",
  newerVersion: "此数据由较新的版本保存。",
  downgrade: UNSAVED,
  migration: "无法更新此数据。",
  syntax: UNREAD,
  encoding: UNREAD,
  maxDepth: "数据嵌套层级过深。",
  maxIssues: "除已显示的问题外还有其他问题。",
  maxFields: ({ maxFields }) => `表单最多可包含${n(maxFields)}个字段。`,
  repeated: "请只提供一个值。",
  index: "此列表缺少部分行。",
  check: INVALID,
  unchecked: "无法验证，请重试。",
  unwritable: UNSAVED,
  unreadable: UNREAD,
  mediaType: UNREAD,
  maxBodyBytes: "数据过大，无法发送。",
  status: UNEXPECTED,
  response: UNEXPECTED,
}));
