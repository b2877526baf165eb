import { shellLine } from "@haulbid/shared/input/shell-words";
import type { Alert } from "../../../features/alerts/alerts.ts";
import { type Line, toned } from "./layout.ts";
import { counted, joined, moment } from "./wording.ts";

function commandLine({ command, args: { id, back } }: Alert["action"]): string {
  return shellLine([
    "haulbid",
    ...command.split("."),
    ...(back ? ["--back"] : []),
    ...(id.startsWith("-") ? ["--"] : []),
    id,
  ]);
}

export function alertLine({ kind, time, truck, order, text }: Alert, now: number): Line {
  const about = joined([order !== undefined && `order ${order}`, truck !== undefined && `truck ${truck}`]);
  return [`${moment(time, now)}  `, toned("warning", kind), "  ", toned("strong", about), `: ${text}`];
}

export function alertLines({ alerts, total }: { alerts: Alert[]; total: number }, now: number): Line[] {
  if (total === 0) return [["No alerts."]];
  const lines = alerts.flatMap((alert): Line[] => [
    alertLine(alert, now),
    [toned("faint", `       ${commandLine(alert.action)}`)],
  ]);
  return total > alerts.length
    ? [...lines, [toned("faint", `and ${counted(total - alerts.length, "more alert")}`)]]
    : lines;
}
