import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "@haulbid/shared/input/text-file";
import type { Language } from "@haulbid/shared/reasons/words";
import type { PictureView } from "../../../features/proofs/proof-views.ts";
import { pictureFileName } from "../../note/file-names.ts";
import { noteDocument } from "../../note/note-html.ts";
import type { DataFlags } from "../options.ts";
import { type Column, table } from "../text/layout.ts";
import { dateAndTime } from "../text/wording.ts";
import { write } from "./exports.ts";
import { printJson, printLines } from "./output.ts";
import { tell, withOperator } from "./requests.ts";

const REMARKS: Record<PictureView["standing"], string> = {
  current: "",
  corrected: "from before a correction",
  unconfirmed: "no delivery stands for it",
};

const COLUMNS: Column<PictureView & { file?: string }>[] = [
  { title: "Picture", cell: ({ id, file }) => file ?? id },
  { title: "Kind", cell: ({ kind }) => kind },
  { title: "Taken", cell: ({ time }) => dateAndTime(time) },
  { title: "Truck", cell: ({ truck }) => truck },
  { title: "kB", cell: ({ bytes }) => String(Math.ceil(bytes / 1000)), numeric: true },
  { title: "Remark", cell: ({ standing }) => REMARKS[standing] },
];

function print(order: string, pictures: PictureView[], flags: DataFlags): void {
  if (flags.json) printJson({ pictures });
  else printLines(pictures.length > 0 ? table(COLUMNS, pictures) : [[`No picture has arrived for order ${order}.`]]);
}

export function listPictures(order: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    print(order, (await operator.run("proof.list", { order })).pictures, flags);
  });
}

/** A file's name follows from its content, so saving again changes nothing that is there. */
export function savePictures(order: string, folder: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const saved: (PictureView & { file: string })[] = [];
    for (const { id } of (await operator.run("proof.list", { order })).pictures) {
      const { data, ...picture } = await operator.run("proof.get", { order, picture: id });
      const file = join(folder, pictureFileName(order, picture));
      try {
        mkdirSync(folder, { recursive: true });
        writeFileSync(file, Buffer.from(data, "base64"));
      } catch (error) {
        throw fileError("write", file, error);
      }
      saved.push({ ...picture, file });
    }
    print(order, saved, flags);
  });
}

export function writeNote(order: string, flags: DataFlags & { out?: string; language: Language }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const note = await operator.run("proof.note", { order });
    const fileOf = async (picture: string): Promise<string> =>
      (await operator.run("proof.get", { order, picture })).data;
    if (flags.json) printJson(note);
    if (!flags.json || flags.out !== undefined) write(await noteDocument(note, flags.language, fileOf), flags.out);
  });
}

export function removePicture(order: string, picture: string, flags: DataFlags): Promise<void> {
  const done = `The picture is taken off order ${order}.`;
  return tell(flags, done, (operator): Promise<unknown> => operator.run("proof.remove", { order, picture }));
}
