import "./figures.css";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Grouping } from "../../../../core/ledger/sums.ts";
import type { Breakdown } from "../../../../features/figures/breakdown.ts";
import { hoursCounted } from "../../../../features/figures/hours-counted.ts";
import { link, today } from "../state/fleet.ts";
import { type Refusal, refusalOf } from "../state/refusal.ts";
import { useQuery } from "../state/use-query.ts";
import { figureWords } from "../text/figures.ts";
import { kilometres } from "../text/format.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";
import { Empty, Failure, Loading, Notice } from "../ui/states.tsx";
import { FiguresTable } from "./figures-table.tsx";
import { allPages, saveCsv, usualSeparator } from "./files.ts";
import { type FiguresView, keepView, keptView } from "./kept-view.ts";
import { type Bounds, boundsOf, TODAY } from "./period.ts";
import { PeriodFields } from "./period-fields.tsx";

const REFRESH_MS = 10_000;
const ROWS_PER_PAGE = 1000;

/** It is keyed by what it asks, so that one period's figures never stand under another's name. */
function Answer(asked: Bounds & { by: Grouping }): VNode {
  const { by, from, until } = asked;
  const ask = async (): Promise<Breakdown> => {
    const pages = await allPages("figures.list", { by, from, until, limit: ROWS_PER_PAGE });
    return { rows: pages.flatMap(({ rows }) => rows), total: pages[0].total };
  };
  const { data, error } = useQuery(ask, [], REFRESH_MS);
  const words = figureWords();
  if (!data) return error ? <Failure error={error} /> : <Loading />;
  const { kmUnderWay = 0, untimedKm } = data.total;
  const hours = hoursCounted(data.total);
  return (
    <>
      <Failure error={error} />
      {data.rows.length === 0 ? <Empty icon="box" title={words.nothing} /> : <FiguresTable by={by} {...data} />}
      {data.rows.some(({ kind }): boolean => kind === "shared") && <p class="hint">{words.sharedHint}</p>}
      {(hours === "no" || hours === "partly") && <p class="hint">{words.hoursHint(kilometres(untimedKm))}</p>}
      {kmUnderWay > 0 && <p class="hint">{words.underWay(kilometres(kmUnderWay))}.</p>}
    </>
  );
}

/** It is no form: there is nothing in it that Escape could lose. */
export function FiguresDialog(): VNode {
  const words = figureWords();
  const [failure, setFailure] = useState<Refusal | undefined>(undefined);
  const [view, setView] = useState<FiguresView>(() => keptView() ?? { by: "customer", period: TODAY });
  useEffect((): void => keepView(view), [view]);
  useLayoutEffect(() => (): void => keepView(undefined), []);
  const { by, period } = view;
  const bounds = boundsOf(period, today.value);
  const save = async (): Promise<void> => {
    if (!bounds) return;
    setFailure(undefined);
    const saving = saveCsv("figures.export", { by, ...bounds, separator: usualSeparator() });
    await saving.catch((error): void => setFailure(refusalOf(error)));
  };
  return (
    <Dialog title={words.title} wide>
      <div class="body">
        <div class="figures-choices">
          <Choice
            label={words.groupBy}
            name="by"
            value={by}
            onChange={(next): void => setView({ period, by: next })}
            choices={Object.entries(words.groups)}
          />
          <PeriodFields period={period} onChange={(next): void => setView({ by, period: next })} />
        </div>
        {!bounds && <Notice tone="warn">{words.badDays}</Notice>}
        {bounds && link.value !== "loading" && <Answer key={JSON.stringify([by, bounds])} by={by} {...bounds} />}
      </div>
      <footer>
        <Failure error={failure} />
        <Button look="primary" icon="download" disabled={!bounds} onClick={save}>
          {words.download}
        </Button>
      </footer>
    </Dialog>
  );
}
