import { expect, test } from "vitest";
import { answerSchemas } from "./testing/answer-schemas.ts";

// After changing a command's result: npx vitest run --project unit dispatcher/src/doors/http/openapi --update
test("the described answers match the commands' types", { timeout: 120_000 }, async () => {
  const { results, schemas } = answerSchemas();
  const lines = (entries: object) =>
    Object.entries(entries)
      .map(([name, schema]) => `    ${JSON.stringify(name)}: ${JSON.stringify(schema)}`)
      .join(",\n");
  const text = `{\n  "results": {\n${lines(results)}\n  },\n  "schemas": {\n${lines(schemas)}\n  }\n}\n`;
  await expect(text).toMatchFileSnapshot("answers.json");
});
