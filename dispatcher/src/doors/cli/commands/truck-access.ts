import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import { type Command, Option } from "commander";
import { addDataCommand, amountOption, listOption } from "../options.ts";
import { addVehicleOptions } from "./vehicle-options.ts";
import { addWorkingDayOptions } from "./working-day-options.ts";

const secrets = (): Promise<typeof import("../actions/truck-secrets.ts")> => import("../actions/truck-secrets.ts");

function addAddCommand(truck: Command): void {
  const add = addDataCommand(
    truck,
    "add <id>",
    "Register a truck, and write the one file that its agent needs, with its secret",
    "haulbid truck add t1 --capacity kg=8000 --capacity pallets=16 --gps /dev/ttyACM0",
    'haulbid truck add t2 --capacity pallets=18 --cost-per-hour 24 --hours eu --calendar "Mon-Fri 06:00-16:00"',
  )
    .option("--out <file>", "the settings file (default: <id>.json)")
    .option("--replace", "overwrite that file, and a truck with this id: its old secret stops working")
    .optionsGroup("The truck:")
    .requiredOption("--capacity <measure=amount>", "what it holds; repeat for each measure", listOption)
    .option("--cost-per-km <amount>", "its running cost (default: 1)", amountOption)
    .option("--skills <skill>", "such as cold or crane; repeat for more", listOption)
    .option("--end <place>", "where it ends its shift: a place's name, or lat,lon")
    .option("--kg-per <measure=kg>", "the weight of one unit, for loads that state no kg", listOption);
  addVehicleOptions(addWorkingDayOptions(add))
    .optionsGroup("Its unit:")
    .option("--gps <port>", "the GPS receiver's serial port (default: /dev/ttyUSB0)")
    .option("--scale <port>", "the scale's serial port")
    .addOption(new Option("--scale-protocol <name>", "what the scale speaks (default: and)").choices(SCALE_PROTOCOLS))
    .option("--map <path>", "the fleet's map file or folder, if it has one")
    .action(async (id, flags): Promise<void> => (await import("../actions/add-truck.ts")).addTruck(id, flags));
}

export function addTruckAccessCommands(truck: Command): void {
  addAddCommand(truck);
  addDataCommand(
    truck,
    "renew <id>",
    "Put a new secret, and the fleet's present address, into a truck's settings",
    "haulbid truck renew t1",
  )
    .option("--out <file>", "the settings file (default: <id>.json)")
    .addOption(new Option("--print", "print the new fields instead, as JSON").conflicts("out"))
    .action(async (id, flags): Promise<void> => (await secrets()).renewTruck(id, flags));
  addDataCommand(
    truck,
    "revoke <id>",
    "Shut a truck out at once, and offer its uncollected work to others",
    "haulbid truck revoke t1",
  ).action(async (id, flags): Promise<void> => (await secrets()).revokeTruck(id, flags));
}
