import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { addDataCommand, amountOption, listOption } from "./options.ts";

function addAddCommand(truck: Command): void {
  addDataCommand(
    truck,
    "add <id>",
    "Register a truck, and write the settings file for its agent",
    "haulbid truck add t1 --capacity kg=8000 --capacity pallets=16 --gps /dev/ttyACM0",
  )
    .option("--out <file>", "the settings file (default: <id>.json)")
    .option("--replace", "overwrite that file, and a truck with this id")
    .optionsGroup("The truck:")
    .requiredOption("--capacity <measure=amount>", "what it holds; repeat for each measure", listOption)
    .option("--cost-per-km <amount>", "its running cost (default: 1)", amountOption)
    .option("--skills <skill>", "such as cold or crane; repeat for more", listOption)
    .option("--end <place>", "where it ends its shift: a place's name, or lat,lon")
    .option("--shift <from-until>", "its daily hours, such as 08:00-18:00")
    .option("--kg-per <measure=kg>", "the weight of one unit, for loads that state no kg", listOption)
    .optionsGroup("The roads that it may use, on an OpenStreetMap map (default: all):")
    .option("--weight <kg>", "its laden weight, in kilograms", numberOption(100, 100_000))
    .option("--height <metres>", "its height", numberOption(0.1, 10))
    .option("--width <metres>", "its width", numberOption(0.1, 10))
    .option("--length <metres>", "its length", numberOption(0.1, 50))
    .option("--hazardous", "it carries hazardous goods")
    .optionsGroup("Its unit:")
    .option("--gps <port>", "the GPS receiver's serial port", "/dev/ttyUSB0")
    .option("--scale <port>", "the scale's serial port")
    .addOption(new Option("--scale-protocol <name>", "what the scale speaks (default: and)").choices(SCALE_PROTOCOLS))
    .option("--map <path>", "the fleet's map file or folder, if it has one")
    .action(async (id, flags): Promise<void> => (await import("./actions/add-truck.ts")).addTruck(id, flags));
}

export function addTruckCommand(program: Command): void {
  const truck = addCommand(program, "truck", "Add, list and show trucks", "haulbid truck list");
  addAddCommand(truck);
  addDataCommand(truck, "list", "List the trucks, with their tasks, loads and figures", "haulbid truck list").action(
    async (flags): Promise<void> => (await import("./actions/trucks.ts")).listTrucks(flags),
  );
  addDataCommand(truck, "show <id>", "Show a truck, with its route and sensors", "haulbid truck show t1").action(
    async (id, flags): Promise<void> => (await import("./actions/trucks.ts")).showTruck(id, flags),
  );
}
