import { join } from "node:path";
import { statedColumns } from "@haulbid/dispatcher/doors/cli/actions/column-flags";
import { checkFlags, zoneOf } from "@haulbid/dispatcher/doors/cli/input/sheet-flags";
import { orderOptions } from "@haulbid/dispatcher/features/sheets/arguments";
import type { ReadOptions } from "@haulbid/dispatcher/features/sheets/options";
import { UsageError } from "@haulbid/shared/input/errors";
import { Zone } from "@haulbid/shared/model/zone";
import { programsFolder } from "../world/shell-command.ts";
import type { SheetFile, SheetFiles } from "./sheets.ts";

export interface SheetFlags extends Omit<ReadOptions, "columns"> {
  fleet?: string;
  orders?: string;
  places?: string;
  example?: boolean;
  map?: string;
  lateCost?: number;
  column?: string[];
  fleetSheet?: string;
  fleetColumn?: string[];
  placesSheet?: string;
  placesColumn?: string[];
}

/** As a dispatcher has it. */
const USUAL_LATE_COST = 100;

function exampleFlags(): SheetFlags {
  const [fleet, orders, places] = ["fleet", "orders", "places"].map((name) =>
    join(programsFolder(), "..", "example", `${name}.csv`),
  );
  return { fleet, orders, places, depot: "Depot" };
}

export function sheetFilesOf(given: SheetFlags): SheetFiles {
  const flags = given.example ? { ...exampleFlags(), ...given } : given;
  const { fleet, orders, places, lateCost = USUAL_LATE_COST } = flags;
  if (fleet === undefined || orders === undefined)
    throw new UsageError(
      "Give both --fleet and --orders, or --example. `haulbid template fleet` and `haulbid template orders` write files to fill in.",
    );
  if ([fleet, orders, places].filter((path): boolean => path === "-").length > 1)
    throw new UsageError("Only one of the files can come from standard input.");
  const timeZone = zoneOf(flags);
  const options = checkFlags(orderOptions.strip(), {
    ...flags,
    timeZone,
    columns: statedColumns(flags.column, "--column"),
  });
  const { encoding, decimal, weightUnit } = options;
  const other = (kind: "fleet" | "places", path: string): SheetFile => ({
    path,
    options: {
      encoding,
      decimal,
      weightUnit,
      sheet: flags[`${kind}Sheet`],
      columns: statedColumns(flags[`${kind}Column`], `--${kind}-column`),
    },
  });
  return {
    fleet: other("fleet", fleet),
    orders: { path: orders, options },
    places: places === undefined ? undefined : other("places", places),
    zone: Zone.named(timeZone) as Zone,
    lateCostPerHour: lateCost,
  };
}
