import { weekText } from "@haulbid/shared/input/week-text";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MEGABYTE, UPLOAD_CHUNK_BYTES } from "../../../../features/sheets/limits.ts";
import type { ResultOf } from "../../../../features/table.ts";
import { Findings } from "../sheets/findings.tsx";
import type { Settled } from "../sheets/import-dialog.tsx";
import { ReadingChoices } from "../sheets/reading-choices.tsx";
import { call } from "../state/api.ts";
import { Refusal } from "../state/refusal.ts";
import { useQuery } from "../state/use-query.ts";
import { closeDialog, openDialog } from "../state/view.ts";
import { fleetListWords } from "../text/fleet-lists.ts";
import { money } from "../text/format.ts";
import { language } from "../text/language.ts";
import { measures } from "../text/measures.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Loading, Notice } from "../ui/states.tsx";
import { useForm } from "../ui/use-form.ts";
import { downloadSettings } from "./add/add-truck-dialog.tsx";

type Report = ResultOf<"truck.import">;
type Asked = Settled & { host?: string };

async function contentOf(file: File): Promise<string> {
  if (file.size > UPLOAD_CHUNK_BYTES)
    throw new Refusal(({ sheet }): string => sheet.tooLarge(UPLOAD_CHUNK_BYTES / MEGABYTE));
  const bytes = await file.arrayBuffer().catch((): never => {
    throw new Refusal(({ sheet }): string => sheet.unreadable);
  });
  return btoa(Array.from(new Uint8Array(bytes), (byte): string => String.fromCharCode(byte)).join(""));
}

function cellsOf({
  id,
  capacity,
  costPerKm,
  costPerHour = 0,
  costPerShift = 0,
  calendar,
  end = "",
}: TruckSettings): string[] {
  const base = typeof end === "string" ? end : `${end.lat},${end.lon}`;
  const costs = [costPerKm, costPerHour, costPerShift].map((cost): string => money(cost));
  return [id, measures(capacity), ...costs, weekText(calendar?.week ?? {}, language.value), base];
}

function Preview({ report: { preview } }: { report: Report }): VNode {
  return (
    <table class="grid">
      <caption>{t().sheet.preview}</caption>
      <tr>
        {[...fleetListWords().heads, ""].map((head) => (
          <th key={head} scope="col">
            {head}
          </th>
        ))}
      </tr>
      {preview.map(({ row, known, truck }) => (
        <tr key={row}>
          {cellsOf(truck).map((cell, column) => (
            <td key={column}>{cell}</td>
          ))}
          <td>{known && <span class="badge">{t().sheet.known}</span>}</td>
        </tr>
      ))}
    </table>
  );
}

function Columns({ report, asked, settle }: { report: Report; asked: Asked; settle(more: Asked): void }): VNode {
  const named = Object.entries(fleetListWords().fields);
  const isInDoubt =
    asked.columns !== undefined || report.problems.some(({ option }): boolean => option?.name === "columns");
  return (
    <details open={isInDoubt}>
      <summary>{t().sheet.options.columns}</summary>
      <div class="fields spread">
        {report.columns.map(({ column, header, field }) => {
          const isAsked = report.problems.some(
            (problem): boolean => problem.code === "column" && problem.column === column,
          );
          const value = asked.columns?.[column] ?? field ?? (isAsked ? "" : "ignore");
          const other: [string, string][] = named.some(([key]) => key === value)
            ? []
            : [[value, value ? header : t().sheet.choose]];
          const choose = (chosen: string): void => settle({ columns: { ...asked.columns, [column]: chosen } });
          return (
            <Choice
              key={column}
              name={`columns.${column}`}
              label={`${column}: ${header}`}
              value={value}
              choices={[...other, ...named]}
              onChange={choose}
            />
          );
        })}
      </div>
    </details>
  );
}

function Imported({ title, trucks }: { title: string } & Pick<Report, "trucks">): VNode {
  const words = fleetListWords();
  return (
    <Dialog title={title}>
      <div class="body">
        {trucks.some(({ settings }) => settings) && <Notice tone="good">{words.imported}</Notice>}
        <table class="grid">
          {trucks.map(({ id, settings }) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td>
                {settings ? (
                  <Button
                    icon="download"
                    label={words.settingsOf(id)}
                    onClick={(): void => downloadSettings(settings)}
                  />
                ) : (
                  words.hosted
                )}
              </td>
            </tr>
          ))}
        </table>
      </div>
      <footer>
        <Button onClick={closeDialog}>{t().close}</Button>
      </footer>
    </Dialog>
  );
}

function FleetDialog({ file }: { file: File }): VNode {
  const [words, own, form] = [t().sheet, fleetListWords(), useForm()];
  const [asked, setAsked] = useState<Asked>({});
  const [added, setAdded] = useState<Report["trucks"]>();
  const read = async (check: boolean): Promise<Report> =>
    call("truck.import", { ...asked, file: await contentOf(file), name: file.name, check });
  const { data, error } = useQuery(async () => ({ report: await read(true), of: asked }), [asked]);
  const { data: known } = useQuery((): Promise<ResultOf<"host.list">> => call("host.list", {}), []);
  useEffect((): void => form.show(error), [error]);
  if (added) return <Imported key="imported" title={words.title(file.name)} trucks={added} />;
  const settle = (more: Asked): void => setAsked({ ...asked, ...more });
  const store = async (): Promise<void> => {
    const { imported, trucks } = await read(false);
    if (!imported) throw new Refusal(({ sheet }): string => sheet.changed);
    setAdded(trucks);
  };
  const report = data?.report;
  const findings = report && { ...report, preview: [] };
  const isReady = data?.of === asked && data.report.ok && data.report.counts.new > 0;
  const hosts = known?.hosts.map(({ id }): [string, string] => [id, id]) ?? [];
  return (
    <Dialog title={words.title(file.name)} wide>
      <Form form={form}>
        <div class="body" aria-busy={data?.of !== asked}>
          <div class="fields spread">
            {findings && <ReadingChoices report={findings} settled={asked} settle={settle} />}
            {hosts.length > 1 && report?.columns.some(({ field }) => field === "hasUnit") && (
              <Choice
                label={own.host}
                name="host"
                value={asked.host ?? ""}
                choices={[["", words.choose], ...hosts]}
                onChange={(host): void => settle({ host: host || undefined })}
              />
            )}
          </div>
          {findings ? <Findings report={findings} /> : !error && <Loading />}
          {report && report.preview.length > 0 && <Preview report={report} />}
          {report && report.columns.length > 0 && <Columns report={report} asked={asked} settle={settle} />}
        </div>
        <footer>
          <FormErrors />
          <Button onClick={chooseFleetList}>{words.another}</Button>
          <Button look="primary" disabled={!isReady || form.busy} onClick={(): unknown => form.send(store)}>
            {isReady ? own.store(data.report.counts.new) : t().import}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}

export function chooseFleetList(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: ".csv,.tsv,.txt,.xlsx" });
  input.onchange = (): unknown =>
    input.files?.[0] && openDialog(<FleetDialog key={input.files[0]} file={input.files[0]} />);
  input.click();
}
