import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import { numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { addDataCommand, amountOption, listOption } from "../options.ts";
import { addVehicleOptions } from "./vehicle-options.ts";
import { addWorkingDayOptions } from "./working-day-options.ts";

const secrets = (): Promise<typeof import("../actions/truck-secrets.ts")> => import("../actions/truck-secrets.ts");

function addSettingOptions(command: Command, { isNew }: { isNew: boolean }): Command {
  const usually = (value: string): string => (isNew ? ` (default: ${value})` : "");
  const capacity = new Option("--capacity <measure=amount>", "what it holds; repeat for each measure");
  command
    .optionsGroup("The truck:")
    .addOption(capacity.argParser(listOption).makeOptionMandatory(isNew))
    .option("--cost-per-km <amount>", `its running cost${usually("1")}`, amountOption)
    .option("--skills <skill>", "such as cold or crane; repeat for more", listOption)
    .option("--driver <name>", "who drives it")
    .option("--end <place>", "where it ends its shift: a place's name, or lat,lon")
    .option("--kg-per <measure=kg>", "the weight of one unit, for loads that state no kg", listOption);
  return addVehicleOptions(addWorkingDayOptions(command))
    .optionsGroup("Its unit:")
    .option("--gps <port>", `the GPS receiver's serial port${usually("/dev/ttyUSB0")}`)
    .option("--scale <port>", "the scale's serial port")
    .addOption(new Option("--scale-protocol <name>", `what the scale speaks${usually("and")}`).choices(SCALE_PROTOCOLS))
    .option("--map <path>", "the fleet's map file or folder, if it has one");
}

function addAddCommand(truck: Command): void {
  const add = addDataCommand(
    truck,
    "add <id>",
    "Register a truck, and write the one file that its agent needs, with its secret",
    "haulbid truck add t1 --capacity kg=8000 --capacity pallets=16 --gps /dev/ttyACM0",
    'haulbid truck add t2 --capacity pallets=18 --cost-per-hour 24 --hours eu --calendar "Mon-Fri 06:00-16:00"',
    "haulbid truck add sub1 --capacity kg=3500 --host office",
  )
    .addOption(
      new Option("--host <id>", "it has no unit: this host runs its agent, and its driver gets a link").conflicts([
        "out",
        "gps",
        "scale",
        "scaleProtocol",
        "map",
      ]),
    )
    .option("--out <file>", "the settings file (default: <id>.json)")
    .option("--replace", "overwrite that file, and a truck with this id: its old secret stops working");
  addSettingOptions(add, { isNew: true }).action(
    async (id, flags): Promise<void> => (await import("../actions/add-truck.ts")).addTruck(id, flags),
  );
}

function addEditCommand(truck: Command): void {
  const edit = addDataCommand(
    truck,
    "edit <id>",
    "Change a truck's settings; its unit takes them over when it is next in reach",
    'haulbid truck edit t1 --capacity kg=9000 --driver "Ann Lee"',
    "haulbid truck edit t1 --except 2026-12-25=off --clear end --clear capacity.pallets",
  )
    .option(
      "--clear <flag>",
      "take away what that flag gives, as in --clear driver or capacity.m3; repeat for more",
      listOption,
    )
    .option("--revision <n>", "refuse if it has been edited since this one", numberOption(0, 1e9, { whole: true }));
  addSettingOptions(edit, { isNew: false }).action(
    async (id, flags): Promise<void> => (await import("../actions/edit-truck.ts")).editTruck(id, flags),
  );
}

export function addTruckAccessCommands(truck: Command): void {
  addAddCommand(truck);
  addEditCommand(truck);
  addDataCommand(
    truck,
    "retire <id>",
    "Take a truck out of the fleet; its history stays, and its id can be added again",
    "haulbid truck retire t1",
  ).action(async (id, flags): Promise<void> => (await secrets()).retireTruck(id, flags));
  addDataCommand(
    truck,
    "reissue <id>",
    "Write a truck's whole settings file again, as it should be now, with a new secret",
    "haulbid truck reissue t1",
  )
    .option("--out <file>", "the settings file (default: <id>.json)")
    .option("--replace", "overwrite that file")
    .action(async (id, flags): Promise<void> => (await import("../actions/add-truck.ts")).reissueSettings(id, flags));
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
