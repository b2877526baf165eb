import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand, listOption } from "../options.ts";
import { noRemember, withTableOptions } from "./sheet-options.ts";

export function addPlaceCommands(program: Command): void {
  const place = addCommand(program, "place", "List, save and import named places", "haulbid place list");
  addDataCommand(
    place,
    "list [text]",
    "List the places, or those whose name, customer or address holds some text",
    "haulbid place list depot",
  ).action(async (text, flags): Promise<void> => (await import("../actions/places.ts")).listPlaces(text, flags));
  addDataCommand(
    place,
    "add <name>",
    "Save a place, for use by name",
    'haulbid place add "North depot" --at 55.75,37.61',
    'haulbid place add "North depot" --phone "+7 495 000-00-00" --service 20m --replace',
  )
    .option("--at <where>", "lat,lon or an address; a saved place keeps its own")
    .option("--customer <name>", "whose it is")
    .option("--address <text>", "for the driver")
    .option("--contact <name>", "whom to ask for")
    .option("--phone <number>", "whom to call")
    .option("--note <text>", 'anything else for the driver; "" takes any of these away')
    .option("--service <duration>", "how long a job there usually takes, such as 15m")
    .option("--opening-hours <week>", 'such as "Mon-Fri 08:00-12:00,13:00-17:00; Sat 8-12", or none', listOption)
    .option("--replace", "move it, or change its hours or details, if it is saved otherwise")
    .action(async (name, flags): Promise<void> => (await import("../actions/places.ts")).addPlace(name, flags));
  const about = "Save the places of a CSV, TSV or XLSX file, all or none; - is standard input";
  const command = addDataCommand(place, "import <file>", about, "haulbid place import customers.xlsx");
  withTableOptions(
    command.option("--replace", "move places, or change their hours or details, if they are saved otherwise"),
    "A=name",
  )
    .addOption(noRemember())
    .action(async (file, flags): Promise<void> => (await import("../actions/imports.ts")).importPlaceFile(file, flags));
  addDataCommand(
    place,
    "choose <address>",
    "Settle where a doubtful address is, for all later orders",
    'haulbid place choose "Mill Rd 4" --at "Mill Road 4, Ely"',
  )
    .requiredOption("--at <where>", "lat,lon or one of the candidates")
    .action(async (text, flags): Promise<void> => (await import("../actions/places.ts")).chooseAddress(text, flags));
  addDataCommand(
    place,
    "forget <address>",
    "Forget what was settled for an address",
    'haulbid place forget "Mill Rd 4"',
  ).action(async (text, flags): Promise<void> => (await import("../actions/places.ts")).forgetAddress(text, flags));
  addDataCommand(place, "remove <name>", "Forget a saved place", 'haulbid place remove "North depot"').action(
    async (name, flags): Promise<void> => (await import("../actions/places.ts")).removePlace(name, flags),
  );
}
