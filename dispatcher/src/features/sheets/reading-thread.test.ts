import { expect, test } from "vitest";
import { runInThread } from "./reading-thread.ts";

const job = { reader: "orders", bytes: Buffer.alloc(0), options: {} } as const;
const script = (code: string) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);

test("a reading that does not end is stopped", async () => {
  await expect(runInThread(script("for (;;);"), job, { heapMb: 32, timeoutMs: 100 })).rejects.toThrow("over 0.1 s");
});

test("a reading that uses up its memory ends only its own thread", async () => {
  const hoard = script("const all = []; for (;;) all.push(Array(1000).fill({}));");
  await expect(runInThread(hoard, job, { heapMb: 32, timeoutMs: 25_000 })).rejects.toThrow("over 32 MB of memory");
});
