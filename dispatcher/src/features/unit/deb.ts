import { createHash } from "node:crypto";
import { type FileHandle, open } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { UserError } from "@haulbid/shared/input/errors";
import { pack } from "tar-stream";
import { isElf } from "./elf.ts";
import { bytesOf, type Files } from "./files.ts";

// A Debian package is an ar archive of a version and two tar archives. Written here, it needs no dpkg-deb.

export interface Deb {
  /** The fields of the control file. */
  fields: Record<string, string>;
  /** postinst and its kin. */
  scripts: Files;
  files: Files;
}

const AR_HEADER_BYTES = 60;
/** For any other name the archive would need a pax header, which dpkg refuses. */
const PLAIN_TAR_NAME = /^([ -~]{1,154}\/)?[ -~]{1,99}$/;
const OWNER = { uid: 0, gid: 0, uname: "root", gname: "root" };

function foldersOf(path: string): string[] {
  const parent = dirname(path);
  return parent === "." ? [] : [...foldersOf(parent), parent];
}

async function writeTar(files: Files, file: FileHandle, signal: AbortSignal): Promise<void> {
  const tar = pack();
  const add = (path: string, type: "file" | "directory", mode: number, bytes: Buffer): Promise<void> =>
    new Promise((resolve, reject): void => {
      const name = `./${path}`;
      if (!PLAIN_TAR_NAME.test(name)) throw new UserError(`A package cannot hold the name ${path}.`);
      tar.entry({ ...OWNER, name, type, mode }, bytes, (error): void => (error ? reject(error) : resolve()));
    });
  const fill = async (): Promise<void> => {
    for (const folder of new Set([...files.keys()].flatMap(foldersOf))) {
      await add(folder, "directory", 0o755, Buffer.alloc(0));
    }
    for (const [path, source] of files) {
      const bytes = bytesOf(source);
      const isProgram = isElf(bytes) || bytes.toString("latin1", 0, 2) === "#!";
      await add(path, "file", isProgram ? 0o755 : 0o644, bytes);
    }
    tar.finalize();
  };
  fill().catch((error): void => void tar.destroy(error));
  const append = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
    for await (const chunk of chunks) await file.writeFile(chunk);
  };
  await pipeline(tar, createGzip({ chunkSize: 2 ** 18 }), append, { signal });
}

/** A member's size is known only once it is written, so its header is filled in afterwards. */
async function addMember(file: FileHandle, name: string, write: () => Promise<void>): Promise<void> {
  const start = (await file.stat()).size;
  await file.writeFile(Buffer.alloc(AR_HEADER_BYTES));
  await write();
  const size = (await file.stat()).size - start - AR_HEADER_BYTES;
  if (size % 2 === 1) await file.writeFile("\n");
  const [time, owner, group, mode] = ["0".padEnd(12), "0".padEnd(6), "0".padEnd(6), "100644".padEnd(8)];
  await file.write(`${name.padEnd(16)}${time}${owner}${group}${mode}${String(size).padEnd(10)}\`\n`, start);
}

function controlFiles({ fields, scripts, files }: Deb): Files {
  let [kilobytes, sums] = [0, ""];
  for (const [path, source] of files) {
    const bytes = bytesOf(source);
    kilobytes += Math.ceil(bytes.length / 1024);
    sums += `${createHash("md5").update(bytes).digest("hex")}  ${path}\n`;
  }
  const lines = Object.entries({ ...fields, "Installed-Size": kilobytes }).map(
    ([field, value]): string => `${field}: ${String(value).replaceAll("\n", "\n ")}\n`,
  );
  return new Map([["control", Buffer.from(lines.join(""))], ["md5sums", Buffer.from(sums)], ...scripts]);
}

export async function writeDeb(path: string, deb: Deb, signal: AbortSignal): Promise<void> {
  const file = await open(path, "w");
  try {
    await file.writeFile("!<arch>\n");
    await addMember(file, "debian-binary", (): Promise<void> => file.writeFile("2.0\n"));
    await addMember(file, "control.tar.gz", (): Promise<void> => writeTar(controlFiles(deb), file, signal));
    await addMember(file, "data.tar.gz", (): Promise<void> => writeTar(deb.files, file, signal));
  } finally {
    await file.close();
  }
}
