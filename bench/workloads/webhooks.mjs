// Models of GitHub's `issues` event, in the few words that every file in ../libraries provides.

/** What a handler might read: 20 fields of some 300. */
export const fewFields = ({ object, array, optional, nullable, string, number, boolean }) => {
  const user = object({ login: string, id: number });
  return object({
    action: string,
    issue: object({
      html_url: string,
      id: number,
      number,
      title: string,
      user,
      labels: optional(array(object({ name: string, color: string }))),
      state: optional(string),
      created_at: string,
      body: nullable(string),
    }),
    repository: object({ id: number, full_name: string, private: boolean }),
    sender: user,
  });
};

/** A model with every field that the payloads have. */
export const everyField = (payloads) => (words) => {
  const modelOf = (samples) => {
    const present = samples.filter((sample) => sample !== null);
    if (present.length < samples.length) return words.nullable(modelOf(present));
    const [first = ""] = present;
    if (Array.isArray(first)) return words.array(modelOf(present.flat()));
    if (typeof first !== "object") return words[typeof first];
    const fields = [...new Set(present.flatMap(Object.keys))].map((key) => {
      const values = present.filter((sample) => key in sample).map((sample) => sample[key]);
      return [key, values.length < present.length ? words.optional(modelOf(values)) : modelOf(values)];
    });
    return words.object(Object.fromEntries(fields));
  };
  return modelOf(payloads);
};
