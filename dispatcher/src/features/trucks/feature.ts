import type { Feature } from "../../core/feature.ts";
import { truckList, truckShow } from "./commands.ts";
import { truckEdit } from "./edit-truck.ts";
import { truckBreakdown, truckIncident, truckRelease, truckRepair } from "./incident-commands.ts";
import { truckAdd, truckReissue, truckRenew, truckRetire, truckRevoke } from "./membership.ts";
import { startStoringSightings } from "./sightings.ts";

export const TRUCKS = {
  commands: {
    "truck.add": truckAdd,
    "truck.edit": truckEdit,
    "truck.retire": truckRetire,
    "truck.renew": truckRenew,
    "truck.reissue": truckReissue,
    "truck.revoke": truckRevoke,
    "truck.list": truckList,
    "truck.show": truckShow,
    "truck.breakdown": truckBreakdown,
    "truck.repair": truckRepair,
    "truck.incident": truckIncident,
    "truck.release": truckRelease,
  },
  start: startStoringSightings,
} satisfies Feature;
