import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ArgsOf, ResultOf } from "../../../../features/table.ts";
import { download } from "../browser/download.ts";
import { call } from "../state/api.ts";
import { today } from "../state/fleet.ts";
import { midnight, timeZone } from "../text/format.ts";
import { language } from "../text/language.ts";
import { t } from "../text/words.ts";
import { FormDialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";

/** Each period's first day and the day after its last, counted from today. */
const PERIODS = { all: [], today: [0, 1], yesterday: [-1, 0], week: [-6, 1], month: [-29, 1] };

async function allPages<Name extends "order.export" | "trip.export" | "route.export">(
  command: Name,
  args: ArgsOf<Name>,
): Promise<ResultOf<Name>[]> {
  const pages: ResultOf<Name>[] = [];
  let cursor: string | undefined;
  do {
    pages.push(await call(command, { ...args, cursor }));
    cursor = (pages.at(-1) as { nextCursor?: string }).nextCursor;
  } while (cursor !== undefined);
  return pages;
}

async function saveRoutes(): Promise<string> {
  const features = (await allPages("route.export", {})).flatMap((page): unknown[] => page.features);
  const name = "routes.geojson";
  download(name, "application/geo+json", [JSON.stringify({ type: "FeatureCollection", features })]);
  return name;
}

export function ExportDialog(): VNode {
  const words = t().exports;
  const [kind, setKind] = useState<keyof typeof words.kinds>("order");
  const [period, setPeriod] = useState<keyof typeof PERIODS>("all");
  const [separator, setSeparator] = useState<keyof typeof words.separators>(
    language.value === "ru" ? "semicolon" : "comma",
  );
  const submit = async (): Promise<string> => {
    if (kind === "route") return words.done(await saveRoutes());
    const [from, until] = PERIODS[period].map((days): number => midnight(today.value, days));
    const pages = await allPages(`${kind}.export`, { from, until, timeZone: timeZone(), separator });
    download(
      pages[0].name,
      pages[0].mediaType,
      pages.map(({ text }): string => text),
    );
    return words.done(pages[0].name);
  };
  return (
    <FormDialog title={t().export} submitLabel={words.download} submit={submit}>
      <Choice label={words.what} name="kind" value={kind} onChange={setKind} choices={Object.entries(words.kinds)} />
      {kind !== "route" && (
        <>
          <Choice
            label={words.period}
            name="from"
            value={period}
            onChange={setPeriod}
            choices={Object.entries(words.periods)}
          />
          <Choice
            label={words.format}
            name="separator"
            value={separator}
            onChange={setSeparator}
            choices={Object.entries(words.separators)}
          />
        </>
      )}
    </FormDialog>
  );
}
