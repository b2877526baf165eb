import { addCommand } from "@haulbid/shared/runtime/command-line";
import { type Command, InvalidArgumentError } from "commander";

/** On Node 24, an agent that has hosted searches holds over 100 MB. */
const NODE_VERSION = "22.24.0";
const EXAMPLE = "haulbid unit build --map roads";
const NEXT_STEPS = `
Then copy the package, and the file from \`haulbid truck add\`, to the boot partition of a
64-bit Raspberry Pi OS card. On the unit:
  sudo dpkg -i /boot/firmware/haulbid-agent_*.deb
  sudo haulbid-agent doctor`;

function nodeVersion(text: string): string {
  if (/^(22|24)\.\d+\.\d+$/.test(text)) return text;
  throw new InvalidArgumentError(`Give a full version of Node 22 or 24, such as ${NODE_VERSION}.`);
}

export function addUnitCommands(program: Command): void {
  const unit = addCommand(program, "unit", "Make the files to put on a truck's unit", EXAMPLE);
  addCommand(unit, "build", "Make the agent's Debian package for linux-arm64, with all that it needs", EXAMPLE)
    .option("--map <path>", "include the fleet's map: a built folder, or a map file")
    .option("--out <path>", "a folder, or a file name that ends in .deb", ".")
    .option("--node <version>", "the Node to include", nodeVersion, NODE_VERSION)
    .option("--compile", "cross-compile SQLite without first trying to download it")
    .option("--cache <folder>", "where to keep Node and SQLite between builds (default: ~/.cache/haulbid)")
    .option("--json", "print JSON")
    .addHelpText("after", NEXT_STEPS)
    .action(async (flags): Promise<void> => (await import("../../../features/unit/build.ts")).buildUnit(flags));
}
