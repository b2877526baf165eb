import type { Program } from "../../world/shell-command.ts";
import type { Programs } from "./programs.ts";

/** What a script may rely on in one command's help. */
export interface Help {
  /** Its name, and a line for each argument, flag, choice and environment variable that it takes. */
  terms: string[];
  /** How many arguments it cannot do without. */
  required: number;
  subcommands: string[];
}

function flagTerms(entry: string): string[] {
  const [, names, value = ""] = entry.match(/^ {2}(-\S+(?: -\S+)?)( [<[]\S+)?/) ?? [];
  if (!names) return [];
  const choices = entry.match(/choices:\s+((?:"[^"]*",?\s*)+)/)?.[1].match(/"[^"]*"/g) ?? [];
  const variables = entry.match(/(?<=env:\s+)\w+/g) ?? [];
  return names.split(", ").flatMap((name) => {
    return [value ? "with a value" : "alone", ...choices, ...variables].map((term) => `${name} ${term}`);
  });
}

export async function helpOf(programs: Programs, program: Program, path: string[]): Promise<Help> {
  const text = await programs.run(program, ...path, "--help");
  const usage = text.split("\n")[0].split(" ").slice(1);
  const name = usage.filter((word) => !/^[<[]/.test(word)).join(" ");
  const args = usage.filter((word) => /^[<[]/.test(word) && !["[options]", "[command]"].includes(word));
  const commands = text.match(/^Commands:\n(.+\n)+/m)?.[0].match(/(?<=^ {2})[a-z][\w-]*/gm) ?? [];
  const terms = [...args.map((_, index) => `argument ${index + 1}`), ...text.split(/\n(?! {3})/).flatMap(flagTerms)];
  return {
    terms: [name, ...terms.map((term) => `${name}: ${term}`)],
    required: args.filter((word) => word.startsWith("<")).length,
    subcommands: commands.filter((command) => command !== "help"),
  };
}
