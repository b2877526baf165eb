import type { Feature } from "../../core/feature.ts";
import { truckList, truckShow } from "./commands.ts";
import { truckBreakdown, truckIncident, truckRelease, truckRepair } from "./incident-commands.ts";
import { truckAdd, truckRenew, truckRevoke } from "./membership.ts";

export const TRUCKS = {
  commands: {
    "truck.add": truckAdd,
    "truck.renew": truckRenew,
    "truck.revoke": truckRevoke,
    "truck.list": truckList,
    "truck.show": truckShow,
    "truck.breakdown": truckBreakdown,
    "truck.repair": truckRepair,
    "truck.incident": truckIncident,
    "truck.release": truckRelease,
  },
} satisfies Feature;
