export { call, readResponse, type CallOptions } from "./call.js";
export { fromParameters } from "./from-parameters.js";
export { handle, type HandleOptions } from "./handle.js";
export { operation } from "./operation.js";
export { problem, ProblemDetails } from "./problem.js";
export { toRequest } from "./to-request.js";
export type { Answer, CallInput, HandlerInput, Operation, Reply } from "./types.js";
