import { expect, test } from "vitest";
import { messageReference } from "./testing/reference.ts";

test("the page of messages matches the schemas", async () => {
  await expect(messageReference()).toMatchFileSnapshot("../../../docs/messages.md");
});
