import { createReadStream, statSync } from "node:fs";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import { MAX_FILE_BYTES, MEGABYTE, UPLOAD_CHUNK_BYTES } from "../../../features/sheets/limits.ts";
import type { Operator } from "../operator.ts";

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** Read as a stream, so that a pipe is held to the limit too. */
export async function readSheetFile(path: string): Promise<Buffer> {
  const tooLarge = new UserError(`${nameOf(path)} is over the limit of ${MAX_FILE_BYTES / MEGABYTE} MB. Split it.`);
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    if (path !== "-" && statSync(path).size > MAX_FILE_BYTES) throw tooLarge;
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      bytes += chunk.length;
      if (bytes > MAX_FILE_BYTES) throw tooLarge;
      chunks.push(chunk);
    }
  } catch (error) {
    throw error === tooLarge ? error : fileError("read", nameOf(path), error);
  }
  return Buffer.concat(chunks);
}

/** The arguments that stand for a file in an import. */
export async function sendFile(operator: Operator, bytes: Buffer): Promise<{ file?: string; upload?: string }> {
  if (bytes.length <= UPLOAD_CHUNK_BYTES) return { file: bytes.toString("base64") };
  let upload: string | undefined;
  for (let offset = 0; offset < bytes.length; offset += UPLOAD_CHUNK_BYTES) {
    const data = bytes.toString("base64", offset, offset + UPLOAD_CHUNK_BYTES);
    ({ upload } = await operator.run("file.upload", { upload, offset, data }));
  }
  return { upload };
}
