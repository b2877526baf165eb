import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Unsigned } from "../../store/agent-store.ts";
import { type JobView, MAX_NAME_LENGTH, MAX_NOTE_LENGTH, type PlaceView } from "../view.ts";
import { type AgentLink, NO_ANSWER, type Refusal } from "./agent-link.ts";
import { Choice, Counter, TextField } from "./fields.tsx";
import { NO_PROOF, ProofFields, sendProof } from "./proof.tsx";
import { Sheet, type SheetProps } from "./sheet.tsx";
import { jobTitle, useWords } from "./wording.ts";

/** It holds what the driver saw when tapping, and does not follow the route afterwards. */
export type Question =
  | { kind: "done"; job: JobView; isShort: boolean }
  | { kind: "signed"; delivery: Unsigned }
  | { kind: "arrived"; place: PlaceView }
  | { kind: "duty"; on: boolean }
  | { kind: "repaired"; wasOffDuty?: boolean }
  | { kind: "breakdown" | "incident" | "closure" };

export type Ask = (question: Question) => void;
type Props<Facts = object> = Facts & { send: AgentLink["send"]; close: SheetProps["close"] };

const CLOSURE_HOURS = [1, 4, 24];

function JobSheet({ job, isShort, send, close }: Props<{ job: JobView; isShort: boolean }>): VNode {
  const words = useWords();
  const [pieces, setPieces] = useState(isShort ? job.pieces - 1 : job.pieces);
  const [refused, setRefused] = useState<boolean>();
  const [receiver, setReceiver] = useState("");
  const [note, setNote] = useState("");
  const [proof, setProof] = useState(NO_PROOF);
  const rest = job.pieces - pieces;
  const hasReceiver = job.action === "delivery" && pieces !== 0;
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
      send={(): Promise<void> =>
        sendProof(proof, [job.key.replace(/^\S+ /, "")]).then(() =>
          send({ kind: "done", job: job.key, pieces, ...facts }),
        )
      }
      close={close}
    >
      <Counter label={words.piecesDone} name="pieces" value={pieces} set={setPieces} most={job.pieces} />
      {rest > 0 && <Choice label={words.whyShort(rest)} value={refused} set={setRefused} options={reasons} />}
      {hasReceiver && (
        <TextField label={words.receiver} name="receiver" value={receiver} set={setReceiver} most={MAX_NAME_LENGTH} />
      )}
      {rest > 0 && <TextField label={words.note} name="note" value={note} set={setNote} most={MAX_NOTE_LENGTH} />}
      {job.action === "delivery" && <ProofFields draft={proof} onChange={setProof} />}
    </Sheet>
  );
}

function ReceiverSheet({ delivery, send, close }: Props<{ delivery: Unsigned }>): VNode {
  const words = useWords();
  const [receiver, setReceiver] = useState("");
  return (
    <Sheet
      title={words.whoReceived}
      hint={`${words.order} ${delivery.order} · ${delivery.place}`}
      confirm={words.confirm}
      canSend={receiver.trim() !== ""}
      send={(): Promise<void> => send({ kind: "signed", part: delivery.part, receiver })}
      close={close}
    >
      <TextField label={words.receiver} name="receiver" value={receiver} set={setReceiver} most={MAX_NAME_LENGTH} />
    </Sheet>
  );
}

function NoteSheet({ kind, send, close }: Props<{ kind: "breakdown" | "incident" }>): VNode {
  const words = useWords();
  const [note, setNote] = useState("");
  const terms =
    kind === "breakdown"
      ? { hint: words.breakdownHint, confirm: words.breakdownYes, danger: true }
      : { confirm: words.send, canSend: note.trim() !== "" };
  return (
    <Sheet title={words[kind]} {...terms} send={(): Promise<void> => send({ kind, note })} close={close}>
      <TextField label={words.whatHappened} name="note" value={note} set={setNote} most={MAX_NOTE_LENGTH} />
    </Sheet>
  );
}

function ClosureSheet({ send, close }: Props): VNode {
  const words = useWords();
  const [hours, setHours] = useState(CLOSURE_HOURS[1]);
  const options = CLOSURE_HOURS.map((count): [number, string] => [count, words.hours(count)]);
  // A unit with no map of roads cannot close one, but the dispatcher should still hear of it.
  const tellInstead = async (refusal: Refusal): Promise<string> => {
    if (refusal.status === NO_ANSWER) throw refusal;
    await send({ kind: "incident", note: `${words.roadClosed}: ${words.hours(hours)}` });
    return words.roadNotFound;
  };
  const report = (): Promise<unknown> => send({ kind: "closure", forSeconds: hours * 3600 }).catch(tellInstead);
  return (
    <Sheet title={words.roadClosed} confirm={words.send} send={report} close={close}>
      <Choice label={words.roadClosedHint} value={hours} set={setHours} options={options} />
    </Sheet>
  );
}

export function QuestionSheet({ question, ...link }: Props<{ question: Question }>): VNode {
  const words = useWords();
  const plain = (title: string, hint: string, report: Parameters<typeof link.send>[0], yes = words.confirm): VNode => (
    <Sheet title={title} hint={hint} confirm={yes} send={(): Promise<void> => link.send(report)} close={link.close} />
  );
  switch (question.kind) {
    case "done":
      return <JobSheet {...question} {...link} />;
    case "signed":
      return <ReceiverSheet {...question} {...link} />;
    case "breakdown":
    case "incident":
      return <NoteSheet kind={question.kind} {...link} />;
    case "closure":
      return <ClosureSheet {...link} />;
    case "arrived":
      return plain(
        question.place.id,
        words.arrivedQuestion,
        { kind: "arrived", place: question.place.id },
        words.arrivedYes,
      );
    case "repaired":
      return plain(words.repaired, question.wasOffDuty ? words.staysOffDuty : words.worksAgain, { kind: "repaired" });
    case "duty":
      return question.on
        ? plain(words.goOnDuty, words.worksAgain, question)
        : plain(words.goOffDuty, words.offDutyHint, question);
  }
}
