import * as sw from "strongweak";
import { precompile } from "strongweak/fast";
import { orderCodec } from "../workloads/order.mjs";
import { plainOrder } from "./io-ts.mjs";

const recursive = (define) => {
  const self = sw.lazy("Self", () => define(self));
  return self;
};

export const words = { ...sw, object: sw.struct, dictionary: (value) => sw.dictionary(sw.string, value), recursive };
export const parser = (codec) => (input) => codec.parse(input).right;

export const codecFor = ({ model }) => (model ? model(words) : orderCodec());

export function jsonParser(workload) {
  const { parseJson } = codecFor(workload);
  return (bytes) => parseJson(bytes).right;
}

const withOrder = (use) => () => use(orderCodec());

export const methods = {
  order: withOrder(parser),
  // As in a Cloudflare Worker, where eval ends with the start-up.
  "order-precompiled": withOrder((codec) => {
    precompile(codec);
    sw.configure({ compile: false });
    return parser(codec);
  }),
  errors: withOrder((codec) => (input) => sw.issues(codec.parse(input).left).map((issue) => issue.path)),
  stringify: withOrder((codec) => codec.stringify),
  "encode-json": withOrder((codec) => (order) => sw.encodeJson(codec, order)),
  strengthen: withOrder((codec) => (weak) => codec.strengthen(weak).right),
  make: withOrder((codec) => (order) => sw.make(codec, order).right),
  "from-draft": withOrder((codec) => (draft) => sw.fromDraft(codec, draft).right),
  weaken: withOrder((codec) => codec.weaken),
  is: withOrder((codec) => codec.is),
  "from-io-ts": () => parser(sw.fromIoTs(plainOrder())),
};
