openapi: 3.1.0
info: { title: Awkward, version: "1" }
paths:
  /pets/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer, format: int64 } }
    put:
      operationId: delete
      summary: "*/ throw 1; /* @ts-nocheck"
      parameters:
        - { name: tags, in: query, explode: false, schema: { type: array, items: { type: string }, default: [a] } }
        - { name: any, in: query, schema: {} }
        - { name: tree, in: query, style: deepObject, schema: { $ref: "#/components/schemas/Tree" } }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/pet" } }
      responses:
        200:
          description: Fine
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/pet" } } }
        204: { description: Nothing }
    post:
      requestBody:
        content:
          multipart/form-data:
            schema: { type: object, properties: { photo: { type: string, format: binary } } }
      responses: {}
components:
  schemas:
    pet:
      type: object
      description: "A pet. */ throw 2; /*\u2028throw 3"
      required: [id, pet_name]
      properties:
        id: { type: integer, format: int64, readOnly: true, maximum: 9223372036854775807 }
        pet_name: { type: string, pattern: "^[^/`$]\\-?", minLength: 1 }
        born: { type: string, format: date-time, default: "2001-02-03T04:05:06Z" }
        site: { type: [string, "null"], format: uri, maxLength: 99 }
        legs: { type: integer, format: int32, minimum: 0, default: 4 }
        mood: { enum: ['"); throw 4; ("', 1, null, { a: [1] }] }
        __proto__: { type: string }
        constructor: { type: string }
        gone: false
    Pet: { type: object, additionalProperties: false }
    Date: { type: string, format: date-time }
    Object: { type: object, minProperties: 1, propertyNames: { pattern: ^a } }
    __proto__: { type: array, prefixItems: [{ type: string }, { type: number }], items: { type: boolean }, maxItems: 5 }
    2fa: { properties: { code: { type: string } } }
    "":
      {
        type: object,
        properties: { a: { type: string }, b: { type: boolean } },
        required: [b],
        additionalProperties: { type: number },
      }
    Tree:
      type: object
      properties:
        note: {}
        children: { type: array, uniqueItems: true, items: { $ref: "#/components/schemas/Tree" } }
    Json:
      anyOf:
        - { type: [string, number] }
        - { type: array, items: { $ref: "#/components/schemas/Json" } }
        - { type: object, additionalProperties: { $ref: "#/components/schemas/Json" } }
    Sum:
      oneOf:
        - { type: object, required: [the_op], properties: { the_op: { const: one } } }
        - {
            type: object,
            required: [the_op],
            properties: { the_op: { const: not }, of: { $ref: "#/components/schemas/Sum" } },
          }
    Either:
      anyOf: [{ $ref: "#/components/schemas/Tree" }, { $ref: "#/components/schemas/pet" }]
    Unused: { const: only in the unused model }
    Nest:
      type: object
      properties:
        inner:
          {
            type: object,
            properties: { up: { $ref: "#/components/schemas/Nest" } },
            additionalProperties: { type: string },
          }
      additionalProperties: { $ref: "#/components/schemas/Nest" }
