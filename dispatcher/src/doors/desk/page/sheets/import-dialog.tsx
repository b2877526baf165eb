import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { ReadOptions } from "../../../../features/sheets/options.ts";
import type { Update } from "../../../../features/sheets/orders/import-orders.ts";
import type { ResultOf } from "../../../../features/table.ts";
import { type Choose, type Doubt, Doubts, PinDrop } from "../addresses/doubts.tsx";
import { act, tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { loadPlaces } from "../state/ground.ts";
import { Refusal } from "../state/refusal.ts";
import { useQuery } from "../state/use-query.ts";
import { closeDialog, openDialog } from "../state/view.ts";
import { timeZone } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Loading } from "../ui/states.tsx";
import { useForm } from "../ui/use-form.ts";
import { Findings } from "./findings.tsx";
import { ColumnChoices, ColumnQuestions, OrderChoices, ReadingChoices } from "./reading-choices.tsx";
import { RememberedColumns } from "./remembered-columns.tsx";
import { uploadFile } from "./upload.ts";

export type Report = ResultOf<"order.import"> | ResultOf<"place.import">;
export type Settled = ReadOptions & { replace?: boolean; update?: boolean };
type Kind = "order" | "place";

const FILE_TYPES = ".csv,.tsv,.txt,.xlsx";

const updatesIn = (report: Report): number => ("updateCount" in report ? report.updateCount : 0);

function storeLabel(kind: Kind, report: Report): string {
  const [added, updated] = [report.counts.new, updatesIn(report)];
  return updated > 0 ? orderWords().sheet.storeAndUpdate(added, updated) : t().sheet.store[kind](added);
}

function ImportDialog({ file }: { file: File }): VNode {
  const words = t().sheet;
  const upload = useMemo((): Promise<string> => uploadFile(file), []);
  const [asked, setAsked] = useState<{ kind: Kind; settled: Settled }>({
    kind: "order",
    settled: { timeZone: timeZone() },
  });
  const [pinned, setPinned] = useState<Doubt | undefined>(undefined);
  const { kind, settled } = asked;
  const read = async (check: boolean, updates?: Update[]): Promise<Report> => {
    return call(`${kind}.import`, {
      ...settled,
      upload: await upload,
      name: file.name,
      check,
      ...(updates && { revisions: updates.map(({ id, revision }) => [id, revision]) }),
    });
  };
  const check = async (): Promise<{ report: Report; of: typeof asked }> => ({ report: await read(true), of: asked });
  const { data, error } = useQuery(check, [asked]);
  const form = useForm();
  useEffect((): void => form.show(error), [error]);
  const settle = (more: Settled): void => setAsked({ kind, settled: { ...settled, ...more } });
  const chooseKind = (next: Kind): void =>
    setAsked({ kind: next, settled: next === "order" ? { timeZone: timeZone() } : {} });
  const store = async (): Promise<void> => {
    const stored = await read(false, report && "updates" in report ? report.updates : undefined);
    const { imported, counts } = stored;
    // Something has changed since the preview, which is now read again and says what.
    if (!imported) throw new Refusal(({ sheet }): string => sheet.changed);
    tell(
      updatesIn(stored) > 0 ? orderWords().sheet.done(counts.new, updatesIn(stored)) : words.imported[kind](counts.new),
    );
    closeDialog();
    if (kind === "place") await loadPlaces();
  };
  const report = data?.of.kind === kind ? data.report : undefined;
  const isReady = data?.of === asked && data.report.ok && data.report.counts.new + updatesIn(data.report) > 0;
  const readAgain = (): void => setAsked((last): typeof asked => ({ ...last }));
  const choose: Choose = (text, { lat, lon }, label): void => {
    setPinned(undefined);
    void act(call("address.choose", { text, lat, lon, label }).then(readAgain));
  };
  if (pinned) return <PinDrop doubt={pinned} choose={choose} onBack={(): void => setPinned(undefined)} />;
  return (
    <Dialog title={words.title(file.name)} wide>
      <Form form={form}>
        <div class="body" aria-busy={data?.of !== asked}>
          <div class="fields spread">
            <Choice
              label={words.holds}
              name="kind"
              value={kind}
              onChange={chooseKind}
              choices={Object.entries(words.kinds)}
            />
            {report && <ReadingChoices report={report} settled={settled} settle={settle} />}
          </div>
          {report ? (
            <Findings report={report}>
              <ColumnQuestions report={report} settled={settled} settle={settle} />
              <Doubts problems={report.problems} choose={choose} onPin={setPinned} />
              {"updates" in report && <OrderChoices report={report} settled={settled} settle={settle} />}
            </Findings>
          ) : (
            !error && <Loading />
          )}
          {report && <ColumnChoices report={report} settled={settled} settle={settle} />}
          {report && <RememberedColumns report={report} onForgotten={readAgain} />}
        </div>
        <footer>
          <FormErrors />
          <Button onClick={chooseFile}>{words.another}</Button>
          <Button look="primary" disabled={!isReady || form.busy} onClick={(): unknown => form.send(store)}>
            {isReady ? storeLabel(kind, data.report) : t().import}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}

export function openFile(file: File): void {
  openDialog(<ImportDialog key={file} file={file} />);
}

export function chooseFile(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: FILE_TYPES });
  input.onchange = (): unknown => input.files?.[0] && openFile(input.files[0]);
  input.click();
}
