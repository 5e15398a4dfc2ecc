import * as sw from "strongweak";
import { expectError, expectType } from "tsd";

expectType<{ [keyword: string]: sw.Json }>(sw.toJsonSchema(sw.uint8, { target: "draft-07", view: "response" }));
expectError(sw.toJsonSchema(sw.uint8, { target: "draft-04" }));
expectError(sw.toJsonSchema(sw.uint8, { view: "output" }));
expectError(sw.toJsonSchema(sw.optional(sw.uint8)));
