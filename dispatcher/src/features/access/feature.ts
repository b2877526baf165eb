import type { Feature } from "../../core/feature.ts";
import { brokerShow, operatorAdd, operatorEdit, operatorList, operatorRenew, operatorRevoke } from "./commands.ts";

export const ACCESS = {
  commands: {
    "broker.show": brokerShow,
    "operator.add": operatorAdd,
    "operator.edit": operatorEdit,
    "operator.list": operatorList,
    "operator.renew": operatorRenew,
    "operator.revoke": operatorRevoke,
  },
} satisfies Feature;
