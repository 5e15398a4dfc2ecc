export { issues, type Failure, type Issue, type Json } from "./codec/failure.js";
