import { MAX_FILE_BYTES, MEGABYTE, UPLOAD_CHUNK_BYTES } from "../../../../features/sheets/limits.ts";
import { call } from "../state/api.ts";
import { Refusal } from "../state/refusal.ts";

function base64Of(blob: Blob): Promise<string> {
  return new Promise((resolve, reject): void => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = (): void => reject(new Refusal(({ sheet }): string => sheet.unreadable));
    reader.readAsDataURL(blob);
  });
}

/** Sends a file in pieces, and resolves with the name under which the dispatcher keeps it for a while. */
export async function uploadFile(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Refusal(({ sheet }): string => sheet.tooLarge(MAX_FILE_BYTES / MEGABYTE));
  }
  let upload: string | undefined;
  for (let offset = 0; upload === undefined || offset < file.size; offset += UPLOAD_CHUNK_BYTES) {
    const data = await base64Of(file.slice(offset, offset + UPLOAD_CHUNK_BYTES));
    ({ upload } = await call("file.upload", { upload, offset, data }));
  }
  return upload;
}
