import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import { call } from "../state/api.ts";
import { useQuery } from "../state/use-query.ts";
import { peopleWords } from "../text/people.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Failure, Notice } from "../ui/states.tsx";
import { CopyButton } from "./copy-button.tsx";
import { Step } from "./step.tsx";

/** It asks for the link whenever it appears, and so never shows a withdrawn one. */
function PresentLink({ id, isNew, withdraw }: { id: string; isNew: boolean; withdraw(): void }): VNode {
  const { data, error } = useQuery((): Promise<ResultOf<"order.link">> => call("order.link", { id }), []);
  const input = useRef<HTMLInputElement>(null);
  const [words, own] = [t(), peopleWords().link];
  useEffect((): void => input.current?.focus(), []);
  return (
    <>
      <div class="body">
        <p>{words.trackingHint}</p>
        {isNew && data && <Notice tone="good">{own.withdrawn}</Notice>}
        <input ref={input} readOnly aria-label={words.trackingLink} value={data?.url ?? ""} />
        <Failure error={error} />
        <div class="buttons">
          <Button needs="order.unlink" disabled={!data} onClick={withdraw}>
            {own.withdraw}
          </Button>
        </div>
      </div>
      {data && (
        <footer>
          <a class="button" href={data.url} target="_blank" rel="noreferrer">
            {words.openPage}
          </a>
          <CopyButton input={input} text={data.url} />
        </footer>
      )}
    </>
  );
}

/** An order's tracking link, and its withdrawal. */
export function TrackingDialog({ id }: { id: string }): VNode {
  const [stage, setStage] = useState<"shown" | "asking" | "withdrawn">("shown");
  const words = peopleWords().link;
  const withdraw = async (): Promise<void> => {
    await call("order.unlink", { id });
    setStage("withdrawn");
  };
  return (
    <Dialog title={t().trackingLink}>
      {stage === "asking" ? (
        <Step danger submitLabel={words.withdraw} submit={withdraw} back={(): void => setStage("shown")}>
          <p>{words.withdrawHint}</p>
        </Step>
      ) : (
        <PresentLink id={id} isNew={stage === "withdrawn"} withdraw={(): void => setStage("asking")} />
      )}
    </Dialog>
  );
}
