import type { Feature } from "../../core/feature.ts";
import { hostAdd, hostList, hostRenew, hostRevoke } from "./commands.ts";
import { truckLink, truckUnlink } from "./link-commands.ts";

export const HOSTS = {
  commands: {
    "host.add": hostAdd,
    "host.list": hostList,
    "host.renew": hostRenew,
    "host.revoke": hostRevoke,
    "truck.link": truckLink,
    "truck.unlink": truckUnlink,
  },
} satisfies Feature;
