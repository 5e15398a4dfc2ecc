import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import * as openapi from "strongweak/openapi";
import type {
  Document,
  Operation,
  Parameter,
  Response,
  Schema,
  SchemaObject,
  SecurityScheme,
} from "strongweak/openapi";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

declare const read: Document;
declare const swagger: Document<"2.0">;
declare const v30: Document<"3.0">;
declare const v31: Document<"3.1">;
const Bin = sw.struct({ id: sw.uuid });
const info = { title: "Depot", version: "1" };

// Each version has its own fields and keywords.
expectAssignable<Document<"3.1">>({ openapi: "3.1.0" as const, info, webhooks: {}, "x-team": 1 });
expectNotAssignable<Document<"3.0">>({ openapi: "3.0.3" as const, info });
expectAssignable<Schema<"3.0">>({ type: "string", nullable: true, exclusiveMinimum: true } as const);
expectAssignable<Schema<"3.1">>({ type: ["string", "null"], exclusiveMinimum: 1, items: false } as const);
expectNotAssignable<Schema<"3.1">>({ nullable: true });
expectNotAssignable<Schema<"3.0">>({ type: ["string", "null"] } as const);
expectNotAssignable<Schema<"3.0">>(true);
expectNotAssignable<Schema<"2.0">>({ oneOf: [] });
expectAssignable<Operation<"3.1">>({});
expectNotAssignable<Operation<"3.0">>({});
expectNotAssignable<Response<"2.0">>({ description: "", content: {} });
expectAssignable<Parameter<"3.0">>({ name: "id", in: "path", required: true } as const);
expectNotAssignable<Parameter<"3.0">>({ name: "id", in: "path" } as const);
expectNotAssignable<Parameter<"3.0">>({ name: "id", in: "header", style: "form" } as const);
expectNotAssignable<Parameter<"2.0">>({ name: "id", in: "query", type: "file" } as const);
expectNotAssignable<SecurityScheme<"3.0">>({ type: "mutualTLS" } as const);
expectAssignable<Document>(swagger);

// A document's version follows it through every function.
if (openapi.hasVersion(read, "2.0")) expectType<Document<"2.0">>(read);
expectType<"3.0">(openapi.versionOf(v30));
expectType<Document<"3.0">>(openapi.merge(v30, openapi.emptyDocument("3.0")));
expectType<Document>(openapi.merge(read, read));
expectError(openapi.merge(v30, v31));
expectType<Document<"2.0">>(openapi.prependPath(openapi.applyTags(swagger, ["bins"]), "v2"));
expectType<openapi.OperationEntry<"3.1">[]>(openapi.allOperations(v31));
expectType<Either<sw.Failure, Document<"3.0">>>(openapi.checkDocument(v30));
expectType<Either<sw.Failure, Document<"3.0">>>(openapi.inlineAllSchemas(v30));
expectType<Either<sw.Failure, Schema<"3.0">>>(openapi.inlineAllSchemas(v30, { $ref: "#/components/schemas/Bin" }));
expectError(openapi.addExtensions(v30, { tier: 2 }));
expectError(openapi.validateJson(v31, { nullable: true }, null));

expectType<Document<"2.0">>(
  openapi.setResponse(swagger, 200, (definitions) => openapi.declareResponse(Bin, definitions)),
);
expectType<Document<"3.0">>(
  openapi.setResponseWith(v30, "4XX", Bin, (old, added) => openapi.merge("response", old, added)),
);
expectError(openapi.setResponse(swagger, 200, { description: "", content: {} }));
expectError(openapi.setResponse(v30, "ok", "Fine"));

declare const listed: Parameter<"3.0"> | openapi.Reference<"3.0">;
expectType<Either<sw.Failure, Parameter<"3.0">>>(openapi.dereference(v30, listed));

// Codecs may stand in a draft, and not in a document.
expectType<SchemaObject<"3.1">>(openapi.toSchema(Bin));
expectType<SchemaObject<"2.0">>(openapi.toSchema(Bin, { version: "2.0" }));
expectError(openapi.toParameters(Bin, "cookie", { version: "2.0" }));
expectError(openapi.validateEncoding(Bin, { id: "no Uuid" }));
const responses = { 200: { description: "", content: { "application/json": { schema: { items: Bin } } } } };
expectType<Document<"3.0">>(
  openapi.createDocument({
    openapi: "3.0.3",
    info,
    paths: { "/a": { get: { parameters: { query: Bin }, responses } } },
  }),
);
expectNotAssignable<Operation<"3.0">>({ responses });
expectNotAssignable<Operation<"3.0">>({ parameters: Bin, responses: {} });
expectError(openapi.createDocument({ openapi: "3.1.0", info, paths: { "/a": { get: { responses: { 200: Bin } } } } }));
expectError(openapi.createDocument({ openapi: "3.1.0", info, paths: { a: {} } }));
expectError(openapi.createDocument({ openapi: "3.1.0", info, paths: { "/a": { get: { sumary: "" } } } }));
