import type { VNode } from "preact";
import type { AuditEntry } from "../../../../features/audit/audit-table.ts";
import { now } from "../state/fleet.ts";
import { joined, moment } from "../text/format.ts";
import { peopleWords } from "../text/people.ts";

const MAX_ORDERS_SHOWN = 3;
/** The arguments whose numbers are instants. */
const TIME_FIELD = /(^|\.)(until|time|at|due|opens|windows?|\w+At)(\.\d+)*$/;

/** One line for each value, after its path. */
function linesOf(value: unknown, path = ""): string[] {
  if (typeof value === "object" && value !== null)
    return Object.entries(value).flatMap(([key, inner]): string[] => linesOf(inner, joined([path, key], ".")));
  const isTime = typeof value === "number" && TIME_FIELD.test(path);
  return [`${path}: ${isTime ? moment(value, now.value) : (value ?? "—")}`];
}

function subjectsOf({ subject, orders, orderCount }: AuditEntry): string {
  const shown = orders.slice(0, MAX_ORDERS_SHOWN);
  const names = joined([...new Set([subject, ...shown])]);
  return joined([names, orderCount > shown.length && peopleWords().log.more(orderCount - shown.length)], " ");
}

export function LogRow({ entry }: { entry: AuditEntry }): VNode {
  const words = peopleWords();
  const { time, operator, command, args, abridged } = entry;
  const [commands, roles]: Record<string, string | undefined>[] = [words.commands, words.roles];
  return (
    <tr>
      <td>{moment(time, now.value)}</td>
      <td>{operator ?? "—"}</td>
      <td>{joined([commands[command] ?? command, roles[String(args.role)]], ": ")}</td>
      <td>{subjectsOf(entry)}</td>
      <td>
        <details>
          <summary>{words.log.details}</summary>
          <pre>{linesOf(args).join("\n")}</pre>
          {abridged && <p class="hint">{words.log.abridged}</p>}
        </details>
      </td>
    </tr>
  );
}
