import { addCommand } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { addDataCommand } from "../options.ts";

const actions = (): Promise<typeof import("../actions/proofs.ts")> => import("../actions/proofs.ts");

export function addProofCommands(program: Command): void {
  const proof = addCommand(
    program,
    "proof",
    "Signatures, photos and delivery notes",
    "haulbid proof note A17 --out A17.html",
  );
  const add = (usage: string, about: string, example: string): Command =>
    addDataCommand(proof, usage, about, `haulbid proof ${example}`);
  add("list <order>", "List an order's signatures and photos", "list A17").action(
    async (order, flags): Promise<void> => (await actions()).listPictures(order, flags),
  );
  add("save <order> <folder>", "Save an order's signatures and photos as files", "save A17 proofs/").action(
    async (order, folder, flags): Promise<void> => (await actions()).savePictures(order, folder, flags),
  );
  add("note <order>", "Write an order's delivery note, as one HTML file to print or send", "note A17 --out A17.html")
    .option("--out <file>", "where to write it (default: standard output)")
    .addOption(new Option("--language <code>", "its language").choices(["en", "ru"]).default("en"))
    .action(async (order, flags): Promise<void> => (await actions()).writeNote(order, flags));
  add(
    "remove <order> <picture>",
    "Take a wrong picture off an order, for good. `proof list` gives its id",
    "remove A17 9f86d081884c7d659a2feaa0c55ad015",
  ).action(async (order, picture, flags): Promise<void> => (await actions()).removePicture(order, picture, flags));
}
