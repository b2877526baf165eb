import type { Feature } from "../../core/feature.ts";
import { auditExport, auditList } from "./commands.ts";

export const AUDIT = {
  commands: {
    "audit.list": auditList,
    "audit.export": auditExport,
  },
} satisfies Feature;
