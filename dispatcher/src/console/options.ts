import { DEFAULT_FLEET } from "@haulbid/shared/protocol/topics";
import { InvalidArgumentError, Option } from "commander";

function fleetName(text: string): string {
  if (/^[^\p{Cc}]{1,100}$/u.test(text)) return text;
  throw new InvalidArgumentError("Give 1 to 100 characters, with no control characters.");
}

export function fleetOption(): Option {
  return new Option("--fleet <name>", "the fleet's name on the broker").default(DEFAULT_FLEET).argParser(fleetName);
}
