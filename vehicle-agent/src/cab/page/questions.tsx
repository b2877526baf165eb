import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { MAX_NOTE_LENGTH } from "../view.ts";
import type { Question, SheetLink } from "./asking.ts";
import { NO_ANSWER, type Refusal } from "./calls.ts";
import { Choice, TextField } from "./fields.tsx";
import { AllDoneSheet, JobSheet, ReceiverSheet, UndoSheet } from "./job-sheets.tsx";
import { GoSheet, SkipSheet } from "./route-sheets.tsx";
import { Sheet } from "./sheet.tsx";
import { timeText, useWords } from "./wording.ts";

type Props<Facts = object> = Facts & SheetLink;

const CLOSURE_HOURS = [1, 4, 24];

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

function ClosureSheet({ send, close, isCutOff }: Props): VNode {
  const words = useWords();
  const [hours, setHours] = useState(CLOSURE_HOURS[1]);
  const options = CLOSURE_HOURS.map((count): [number, string] => [count, words.hours(count)]);
  // A unit with no map of roads cannot close one, but the dispatcher should still hear of it.
  const tellInstead = async (notice: string): Promise<string> => {
    await send({ kind: "incident", note: `${words.roadClosed}: ${words.hours(hours)}` });
    return notice;
  };
  const report = (): Promise<unknown> =>
    isCutOff
      ? tellInstead(words.roadToldLater)
      : send({ kind: "closure", forSeconds: hours * 3600 }).catch((refusal: Refusal): Promise<string> => {
          return refusal.status === NO_ANSWER ? Promise.reject(refusal) : tellInstead(words.roadNotFound);
        });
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
    case "done": {
      const { job, isShort, now } = question;
      const [opens] = job.windows.find(([, closes]): boolean => closes >= now) ?? [now];
      const warning = opens > now && !job.postponed ? words.opensLater(timeText(words, opens, now)) : undefined;
      return (
        <JobSheet kind="done" job={job} first={{ pieces: job.pieces - Number(isShort) }} warning={warning} {...link} />
      );
    }
    case "corrected": {
      const { outcome, unconfirmed } = question.job;
      return (
        <JobSheet
          {...question}
          first={outcome ?? {}}
          warning={outcome || unconfirmed ? undefined : words.calledOffHint}
          {...link}
        />
      );
    }
    case "all-done":
      return <AllDoneSheet {...question} {...link} />;
    case "undone":
      return <UndoSheet {...question} {...link} />;
    case "go":
      return <GoSheet {...question} {...link} />;
    case "skip":
      return <SkipSheet {...question} {...link} />;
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
