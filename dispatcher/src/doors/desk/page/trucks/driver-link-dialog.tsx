import "./hosting.css";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import { CopyButton } from "../people/copy-button.tsx";
import { Step } from "../people/step.tsx";
import { call } from "../state/api.ts";
import { trucks } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { closeDialog } from "../state/view.ts";
import { hostingWords } from "../text/hosting.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";

type Withdrawal = "both" | "page" | "tracker";

function QrCode({ rows }: { rows: string[] }): VNode {
  const squares = rows.flatMap((row, y) => [...row].map((module, x) => (module === "1" ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      class="qr-code"
      role="img"
      aria-label={hostingWords().qr}
      viewBox={`0 0 ${rows.length} ${rows.length}`}
      shape-rendering="crispEdges"
    >
      <path d={squares.join("")} />
    </svg>
  );
}

function Address({ label, url, isFirst }: { label: string; url: string; isFirst?: boolean }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect((): void => void (isFirst && input.current?.focus()), []);
  return (
    <div class="link-row">
      <label>
        {label}
        <input ref={input} readOnly value={url} />
      </label>
      <CopyButton input={input} text={url} />
    </div>
  );
}

/** It asks for the link whenever it appears, and so never shows a withdrawn one. */
function PresentLink({ id, confirmed, withdraw }: { id: string; confirmed?: boolean; withdraw(): void }): VNode {
  const { data, error } = useQuery((): Promise<ResultOf<"truck.link">> => call("truck.link", { id }), []);
  const words = hostingWords();
  if (!data) return <div class="body">{error ? <Failure error={error} /> : <Loading />}</div>;
  return (
    <>
      <div class="body">
        {confirmed !== undefined && (
          <Notice tone={confirmed ? "good" : "warn"}>{confirmed ? words.withdrawn : words.unconfirmed}</Notice>
        )}
        {trucks.get(id)?.hosted === "host-down" && <Notice tone="warn">{words.hostDown}</Notice>}
        {!data.url.startsWith("https:") && <Notice tone="warn">{words.localOnly}</Notice>}
        <p>{words.linkHint}</p>
        <QrCode rows={data.qr} />
        <Address label={words.link} url={data.url} isFirst />
        <Address label={words.tracker} url={data.tracker.url} />
        <p class="hint">{words.trackerHint}</p>
      </div>
      <footer>
        <Button needs="truck.unlink" onClick={withdraw}>
          {words.withdraw}
        </Button>
        <Button onClick={closeDialog}>{t().close}</Button>
      </footer>
    </>
  );
}

/** A hosted truck's link and tracker's address, and their withdrawal. */
export function DriverLinkDialog({ id }: { id: string }): VNode {
  const [asked, setAsked] = useState<Withdrawal | undefined>(undefined);
  const [confirmed, setConfirmed] = useState<boolean | undefined>(undefined);
  const words = hostingWords();
  const withdraw = async (): Promise<void> => {
    setConfirmed((await call("truck.unlink", { id, only: asked === "both" ? undefined : asked })).confirmed);
    setAsked(undefined);
  };
  return (
    <Dialog title={words.linkTitle(id)}>
      {asked ? (
        <Step danger submitLabel={words.withdraw} submit={withdraw} back={(): void => setAsked(undefined)}>
          <Choice
            label={words.withdrawWhat}
            name="only"
            value={asked}
            onChange={setAsked}
            choices={Object.entries(words.choices) as [Withdrawal, string][]}
          />
          <p>{words.withdrawHint}</p>
        </Step>
      ) : (
        <PresentLink id={id} confirmed={confirmed} withdraw={(): void => setAsked("both")} />
      )}
    </Dialog>
  );
}
