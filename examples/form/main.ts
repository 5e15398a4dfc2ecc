// npx tsx examples/form/main.ts
import { bundle, serve } from "./server.js";

const { url } = await serve(bundle());
console.log(`The form is at ${url}`);
