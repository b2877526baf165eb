import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Grouping } from "../../../../core/ledger/sums.ts";
import type { DatedBy } from "../../../../features/sheets/exports/dated-by.ts";
import { download } from "../browser/download.ts";
import { allPages, saveCsv, usualSeparator } from "../figures/files.ts";
import { boundsOf, TODAY } from "../figures/period.ts";
import { PeriodFields } from "../figures/period-fields.tsx";
import { today } from "../state/fleet.ts";
import { Refusal } from "../state/refusal.ts";
import { figureWords } from "../text/figures.ts";
import { t } from "../text/words.ts";
import { FormDialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";

async function saveRoutes(): Promise<string> {
  const features = (await allPages("route.export", {})).flatMap((page): unknown[] => page.features);
  const name = "routes.geojson";
  download(name, "application/geo+json", [JSON.stringify({ type: "FeatureCollection", features })]);
  return name;
}

export function ExportDialog(): VNode {
  const [words, own] = [t().exports, figureWords()];
  const [kind, setKind] = useState<keyof typeof words.kinds | Grouping>("order");
  const [period, setPeriod] = useState(TODAY);
  const [datedBy, setDatedBy] = useState<DatedBy>("delivered");
  const [separator, setSeparator] = useState(usualSeparator);
  const save = (): Promise<string> => {
    if (kind === "route") return saveRoutes();
    const bounds = boundsOf(period, today.value);
    if (!bounds) throw new Refusal((): string => figureWords().badDays);
    const args = { ...bounds, separator };
    if (kind === "order") return saveCsv("order.export", { ...args, datedBy });
    return kind === "trip" ? saveCsv("trip.export", args) : saveCsv("figures.export", { ...args, by: kind });
  };
  const kinds = Object.entries({ ...words.kinds, ...own.exportKinds });
  return (
    <FormDialog title={t().export} submitLabel={words.download} submit={async () => words.done(await save())}>
      <Choice label={words.what} name="kind" value={kind} onChange={setKind} choices={kinds} />
      {kind !== "route" && <PeriodFields period={period} onChange={setPeriod} />}
      {kind === "order" && (
        <>
          <Choice
            label={own.datedBy}
            name="datedBy"
            value={datedBy}
            onChange={setDatedBy}
            choices={Object.entries(own.days)}
          />
          <p class="hint">{own.dayHints[datedBy]}</p>
        </>
      )}
      {kind !== "route" && (
        <Choice
          label={words.format}
          name="separator"
          value={separator}
          onChange={setSeparator}
          choices={Object.entries(words.separators)}
        />
      )}
    </FormDialog>
  );
}
