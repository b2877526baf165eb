import { expect, onTestFinished, test, vi } from "vitest";
import { MAX_FILE_BYTES } from "./limits.ts";
import { Uploads } from "./uploads.ts";

const LARGEST = Buffer.alloc(MAX_FILE_BYTES);

test("an upload may not grow past the limit", () => {
  const uploads = new Uploads();
  const { upload, bytes } = uploads.append(undefined, 0, LARGEST);
  expect(() => uploads.append(upload, bytes, Buffer.alloc(1))).toThrow("over the limit of 32 MB");
});

test("an upload gives way to newer ones when memory is short, and ends when left unused", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const uploads = new Uploads();
  const ids = [1, 2, 3, 4, 5].map(() => uploads.append(undefined, 0, LARGEST).upload);
  expect(() => uploads.content(ids[0])).toThrow("send the file again");
  expect(uploads.content(ids[1]).length).toBe(MAX_FILE_BYTES);
  vi.advanceTimersByTime(11 * 60_000);
  expect(() => uploads.content(ids[1])).toThrow("send the file again");
});
