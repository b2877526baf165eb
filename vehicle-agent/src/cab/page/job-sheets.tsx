import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Outcome } from "../../store/agent-store.ts";
import { type JobView, MAX_NAME_LENGTH, MAX_NOTE_LENGTH } from "../view.ts";
import type { QuestionProps, SheetLink } from "./asking.ts";
import { Choice, Counter, TextField } from "./fields.tsx";
import { hasProof, NO_PROOF, ProofFields } from "./proof.tsx";
import { Sheet } from "./sheet.tsx";
import { jobTitle, loadTexts, useWords } from "./wording.ts";

const isDelivery = ({ action }: JobView): boolean => action === "delivery";

function Receiver(field: { value: string; set(value: string): void }): VNode {
  return <TextField label={useWords().receiver} name="receiver" most={MAX_NAME_LENGTH} {...field} />;
}

export function JobLines({ jobs }: { jobs: JobView[] }): VNode {
  const words = useWords();
  return (
    <ul class="lines">
      {jobs.map(
        (job): VNode => (
          <li key={job.key}>
            {jobTitle(words, job)} · <bdi>{[job.order, job.details?.goods].filter(Boolean).join(" · ")}</bdi>
            {["", ...loadTexts(words, job)].join(" · ")}
          </li>
        ),
      )}
    </ul>
  );
}

interface JobSheetProps extends SheetLink {
  kind: "done" | "corrected";
  job: JobView;
  /** What the sheet opens with. */
  first: Partial<Outcome>;
  warning?: string;
}

export function JobSheet({ kind, job, first, warning, send, prove, close }: JobSheetProps): VNode {
  const words = useWords();
  const [pieces, setPieces] = useState(first.pieces ?? job.pieces);
  const [refused, setRefused] = useState(pieces < job.pieces ? first.refused : undefined);
  const [receiver, setReceiver] = useState(first.receiver ?? "");
  const [note, setNote] = useState(first.note ?? "");
  const [proof, setProof] = useState(NO_PROOF);
  const rest = job.pieces - pieces;
  const hasReceiver = isDelivery(job) && pieces !== 0;
  const reasons: [boolean, string][] = [
    [false, words.missing],
    [true, words.refused],
  ];
  const facts = { ...(hasReceiver && { receiver }), ...(rest > 0 && { refused, note }) };
  return (
    <Sheet
      title={jobTitle(words, job)}
      hint={`${words.order} ${job.order} · ${job.place.id}`}
      confirm={words.confirm}
      canSend={!(rest > 0) || refused !== undefined}
      send={(): Promise<void> => prove(proof, [job.part]).then(() => send({ kind, job: job.key, pieces, ...facts }))}
      close={close}
    >
      {warning && <p class="banner">{warning}</p>}
      <Counter label={words.piecesDone} name="pieces" value={pieces} set={setPieces} most={job.pieces} />
      {rest > 0 && <Choice label={words.whyShort(rest)} value={refused} set={setRefused} options={reasons} />}
      {hasReceiver && <Receiver value={receiver} set={setReceiver} />}
      {rest > 0 && <TextField label={words.note} name="note" value={note} set={setNote} most={MAX_NOTE_LENGTH} />}
      {isDelivery(job) && <ProofFields draft={proof} onChange={setProof} />}
    </Sheet>
  );
}

export function AllDoneSheet({ jobs, send, prove, close }: QuestionProps<"all-done">): VNode {
  const words = useWords();
  const [receiver, setReceiver] = useState("");
  const [proof, setProof] = useState(NO_PROOF);
  const delivered = jobs.filter(isDelivery).map(({ part }): string => part);
  const report = (): Promise<void> => send({ kind: "all-done", jobs: jobs.map(({ key }): string => key), receiver });
  return (
    <Sheet
      title={words.allDone(jobs.length)}
      hint={jobs[0].place.id}
      confirm={words.confirm}
      send={(): Promise<void> => prove(proof, delivered).then(report)}
      close={close}
    >
      <JobLines jobs={jobs} />
      {delivered.length > 0 && <Receiver value={receiver} set={setReceiver} />}
      {delivered.length > 0 && <ProofFields draft={proof} onChange={setProof} />}
    </Sheet>
  );
}

export function ReceiverSheet({ deliveries, hasName, onSent, send, prove, close }: QuestionProps<"signed">): VNode {
  const words = useWords();
  const [receiver, setReceiver] = useState("");
  const [proof, setProof] = useState(NO_PROOF);
  const [parts, isNamed] = [deliveries.map(({ part }): string => part), receiver.trim() !== ""];
  const report = async (): Promise<void> => {
    await prove(proof, parts);
    if (isNamed) await send({ kind: "signed", parts, receiver });
    onSent?.();
  };
  return (
    <Sheet
      title={hasName ? words.addProof : words.whoReceived}
      hint={`${words.orders(deliveries.map(({ order }): string => order))} · ${deliveries[0].place}`}
      confirm={words.confirm}
      canSend={isNamed || hasProof(proof)}
      send={report}
      close={close}
    >
      {!hasName && <Receiver value={receiver} set={setReceiver} />}
      <ProofFields draft={proof} onChange={setProof} />
    </Sheet>
  );
}

export function UndoSheet({ jobs, send, close }: QuestionProps<"undone">): VNode {
  const words = useWords();
  return (
    <Sheet
      title={words.undoQuestion}
      hint={words.undoHint}
      confirm={words.undoYes}
      danger
      send={(): Promise<void> => send({ kind: "undone", jobs: jobs.map(({ key }): string => key) })}
      close={close}
    >
      <JobLines jobs={jobs} />
    </Sheet>
  );
}
