import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { Random } from "@haulbid/shared/runtime/random";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../system/testing/programs.ts";
import { Card } from "./card.ts";

const [PAGE, PAGES] = [4096, 40];

function request(command: number, data = Buffer.alloc(0)) {
  const head = Buffer.alloc(28);
  head.writeUInt16BE(command, 6);
  head.writeUInt32BE(data.length, 24);
  return Buffer.concat([head, data]);
}

test("a power cut keeps what was flushed, and only some pages of what was not", async () => {
  const path = join(scratchFolder(), "card");
  writeFileSync(path, Buffer.alloc(PAGES * PAGE));
  const card = new Card(path, `${path}.socket`, new Random(1));
  onTestFinished(() => card.close());
  const client = connect(card.socket).resume();
  const [write, flush] = [(byte: number) => request(1, Buffer.alloc(PAGES * PAGE, byte)), request(3)];
  const stalled = card.stallAfter(2);
  client.end(Buffer.concat([write(1), flush, write(2), flush]));
  await Promise.all([stalled, once(client, "close")]);

  const lost = card.losePower();
  const pages = [...readFileSync(path)].filter((_, at) => at % PAGE === 0);
  expect(new Set(pages)).toEqual(new Set([1, 2]));
  expect(pages.filter((byte) => byte === 1)).toHaveLength(lost);
});
