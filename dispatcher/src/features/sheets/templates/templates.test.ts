import { expect, test } from "vitest";
import { startFleet } from "../../../testing/test-fleet.ts";

test.each([
  ["en", "comma"],
  ["ru", "semicolon"],
] as const)("each template in %s imports as it is, without the others", async (language, separator) => {
  const { operator } = await startFleet({ map: undefined });
  const kinds = [
    ["orders", "order"],
    ["fleet", "truck"],
    ["places", "place"],
  ] as const;
  for (const [kind, noun] of kinds) {
    const { text } = await operator.run("file.template", { kind, language, separator });
    const args = { file: Buffer.from(text).toString("base64"), ...(kind === "orders" && { timeZone: "UTC" }) };
    const { problems, counts, columns } = await operator.run(`${noun}.import`, args);
    expect([problems, counts.new > 1, columns.filter(({ field }) => !field)]).toEqual([[], true, []]);
  }
});
