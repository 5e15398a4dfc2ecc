// Ajv only checks, so a written mapping makes its result.
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { CARD, ID, STATES, renamedOrder } from "../workloads/order-data.mjs";

const string = { type: "string" };
const object = (properties, ...optional) => ({
  type: "object",
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
});
const kind = (name, more) => object({ kind: { const: name }, ...more });

const validator = (allErrors) =>
  addFormats(new Ajv({ allErrors, discriminator: true })).compile(
    object({
      order_id: { ...string, pattern: ID.source },
      placed_at: { ...string, format: "date-time" },
      status: { enum: STATES },
      customer: object(
        {
          full_name: { ...string, minLength: 1, maxLength: 80 },
          age: { type: "integer", minimum: 0, maximum: 255 },
          referrer: string,
        },
        "referrer",
      ),
      payment: {
        type: "object",
        discriminator: { propertyName: "kind" },
        oneOf: [
          kind("card", { last4: { ...string, pattern: CARD.source } }),
          kind("bank", { iban: string }),
          kind("cash"),
        ],
      },
      items: {
        type: "array",
        minItems: 1,
        items: object({
          sku: string,
          qty: { type: "integer", minimum: 1, maximum: 999 },
          unit_price: { type: "number", minimum: 0 },
          tags: { type: "array", items: string },
        }),
      },
    }),
  );

export const methods = {
  order:
    (valid = validator(false)) =>
    (input) =>
      valid(input) && renamedOrder(input),
  errors:
    (valid = validator(true)) =>
    (input) =>
      valid(input) || valid.errors.map((error) => error.instancePath),
};
