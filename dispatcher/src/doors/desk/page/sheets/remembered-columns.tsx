import type { VNode } from "preact";
import { act } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { useQuery } from "../state/use-query.ts";
import { joined } from "../text/format.ts";
import { layoutWords } from "../text/layouts.ts";
import { Button } from "../ui/button.tsx";
import type { Report } from "./import-dialog.tsx";
import { fieldName } from "./reading-choices.tsx";

/** What earlier imports were told of their columns. It is open where one of them counts for this file. */
export function RememberedColumns({ report, onForgotten }: { report: Report; onForgotten(): void }): VNode | null {
  const words = layoutWords();
  const { mappings = [] } = useQuery(() => call("mapping.list", {}), [report]).data ?? {};
  return mappings.length === 0 ? null : (
    <details class="remembered-columns" open={report.mapping !== undefined}>
      <summary>{words.remembered}</summary>
      {mappings.map(
        ({ id, holds, file, columns }): VNode => (
          <fieldset key={holds + id}>
            <legend>
              {file ?? id} {id === report.mapping && <span class="badge">{words.inUse}</span>}
            </legend>
            <span>
              {joined(
                columns.map(({ title, field }) => field && `${title} → ${fieldName(field)}`),
                "; ",
              )}
            </span>
            <Button onClick={(): unknown => act(call("mapping.forget", { id }).then(onForgotten))}>
              {words.forget}
            </Button>
          </fieldset>
        ),
      )}
    </details>
  );
}
