// A user's program with a little real work for each entry point. It is given the loaded entry points, and a way to
// compare, so that the same checks run under Node, Jest, Bun, Deno and bundlers.
const right = (result) => {
  if (result._tag === "Left") throw new Error(JSON.stringify(result.left));
  return result.right;
};

module.exports = (entries, equal) => {
  const { strongweak: sw, api, binary, cbor, http, openapi, testing, versions } = entries;
  for (const [name, entry] of Object.entries(entries)) equal([name, Object.keys(entry).length > 0], [name, true]);

  const User = sw.struct({ name: sw.string, age: sw.uint8, born: sw.date, photo: sw.bytes });
  const user = { name: "Zoë ".repeat(40), age: 7, born: new Date(0), photo: Uint8Array.of(1, 2) };
  // Enough calls for the generated code to take over.
  for (let call = 0; call < 200; call++) equal(right(User.parseJson(User.stringify(user))), user);
  equal(right(sw.string.parseJson(Uint8Array.of(0x22, 0xc3, 0xa9, 0x22))), "é");
  equal(sw.issues(User.strengthen({ ...user, age: 300 }).left)[0].path, ["age"]);

  equal(right(cbor.decodeCbor(User, cbor.encodeCbor(User, user))), user);

  const text = binary.text(binary.uint8);
  equal(right(text.write("é")), Uint8Array.of(2, 0xc3, 0xa9));
  equal(right(text.read(Uint8Array.of(2, 0xc3, 0xa9))), "é");

  const schema = right(api.parseApi("n :: Count\n  // A **whole** number\n  = basic integer | >= 1\n"));
  equal(api.apiHtml(schema).includes("<strong>whole</strong>"), true);
  equal(api.apiCodec(schema, "Count").parse(0)._tag, "Left");

  const yaml = "openapi: 3.1.0\ninfo: { title: T, version: '1' }\ncomponents: { schemas: { Id: { type: integer } } }";
  const document = right(openapi.readDocument(yaml));
  equal(openapi.validateJson(document, "Id", 1)._tag, "Right");
  equal(openapi.validateJson(document, "Id", "1")._tag, "Left");
  equal(openapi.empty("operation") instanceof Object, true);

  equal(User.is(testing.example(User)), true);
  testing.checkLaws(User);

  equal(http.fromParameters(sw.struct({ ids: sw.array(sw.number) }), "query").encode({ ids: [1] }), [["ids", "1"]]);

  const Note = versions
    .versioned("v", 1, sw.struct({ text: sw.string }))
    .next(2, sw.struct({ body: sw.string }), (change) => change.rename("text", "body"))
    .build();
  equal(Note.stringify(Note.parseOrThrow({ v: 1, text: "a" })), '{"v":2,"body":"a"}');
};
