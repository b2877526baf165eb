import { createHash } from "node:crypto";
import { type FileHandle, open } from "node:fs/promises";
import { UserError } from "../../input/errors.ts";
import { fileError } from "../../input/text-file.ts";
import { BUILD_REVISION } from "./manifest.ts";

/** A .osm.pbf file opens with the length of a header, and then that header's first field. */
const SIGNATURE = { at: 4, bytes: Buffer.from("\n\tOSMHeader") };

/** Checks that a file is OpenStreetMap data, and returns the version of the map that is built from it. */
export async function versionOfSource(path: string): Promise<string> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const start = Buffer.alloc(SIGNATURE.bytes.length);
    await file.read(start, 0, start.length, SIGNATURE.at);
    if (!start.equals(SIGNATURE.bytes)) {
      throw new UserError(
        `${path} is not an OpenStreetMap .osm.pbf file. Download your region in that format, ` +
          'or convert it with "osmium cat FILE -o region.osm.pbf".',
      );
    }
    const hash = createHash("sha256").update(`revision ${BUILD_REVISION}\n`);
    for await (const chunk of file.createReadStream({ start: 0, autoClose: false })) hash.update(chunk);
    return hash.digest("hex").slice(0, 12);
  } catch (error) {
    throw error instanceof UserError ? error : fileError("read", path, error);
  } finally {
    await file?.close();
  }
}
