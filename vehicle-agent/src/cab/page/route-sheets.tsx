import { asSentence } from "@haulbid/shared/reasons/sentence";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Forecast } from "../../journey/choices.ts";
import { MAX_NOTE_LENGTH } from "../view.ts";
import type { QuestionProps } from "./asking.ts";
import { foresee, Refusal } from "./calls.ts";
import { Choice, TextField } from "./fields.tsx";
import { Sheet } from "./sheet.tsx";
import { amountText, lengthText, refusalText, timeText, useWords } from "./wording.ts";

const LATER_SECONDS = [1800, 3600, 7200];
const MAX_WARNINGS = 3;
/** A smaller difference is not worth a driver's reading. */
const LEAST_KM = 0.5;

/** Undefined while the agent is asked. */
type Answer = Forecast | Refusal | "no-signal" | undefined;

function useForecast(job: string, isCutOff: boolean, until?: number): Answer {
  const [answer, setAnswer] = useState<Forecast | Refusal>();
  useEffect((): (() => void) => {
    let isWanted = true;
    const show = (latest: Forecast | Refusal): void => void (isWanted && setAnswer(latest));
    setAnswer(undefined);
    if (!isCutOff) foresee({ kind: "go", job, until }).then(show, show);
    return (): void => {
      isWanted = false;
    };
  }, [job, until, isCutOff]);
  return isCutOff ? "no-signal" : answer;
}

function ForecastLines({ forecast }: { forecast: Answer }): VNode {
  const words = useWords();
  if (!forecast) return <p class="quiet">{words.workingOut}</p>;
  if (forecast === "no-signal") return <p class="quiet">{words.noForecast}</p>;
  if (forecast instanceof Refusal) return <p class="banner bad">{refusalText(words, forecast)}</p>;
  const { km, warnings } = forecast;
  const length = amountText(words, "km", Math.round(Math.abs(km) * 10) / 10);
  return (
    <ul class={warnings.length > 0 ? "lines banner" : "lines"} aria-live="polite">
      <li>{Math.abs(km) < LEAST_KM ? words.sameLength : km > 0 ? words.longerBy(length) : words.shorterBy(length)}</li>
      {warnings.slice(0, MAX_WARNINGS).map(
        (why, index): VNode => (
          <li key={index}>{asSentence(why, words.language)}</li>
        ),
      )}
      {warnings.length > MAX_WARNINGS && <li>{words.moreJobs(warnings.length - MAX_WARNINGS)}</li>}
    </ul>
  );
}

const isPossible = (forecast: Answer): boolean => !!forecast && !(forecast instanceof Refusal);

export function GoSheet({ job, send, close, isCutOff }: QuestionProps<"go">): VNode {
  const [words, forecast] = [useWords(), useForecast(job.key, isCutOff)];
  return (
    <Sheet
      title={job.place.id}
      hint={words.goQuestion}
      confirm={words.goYes}
      canSend={isPossible(forecast)}
      send={(): Promise<void> => send({ kind: "go", job: job.key })}
      close={close}
    >
      <ForecastLines forecast={forecast} />
    </Sheet>
  );
}

function clockText(time: number): string {
  return new Date(time * 1000).toTimeString().slice(0, 5);
}

/** The first time after `now` at which the phone's clock reads so. */
function nextTimeOf(text: string, now: number): number {
  const [hours, minutes] = text.split(":").map(Number);
  const date = new Date(now * 1000);
  if (date.setHours(hours, minutes, 0, 0) <= now * 1000) date.setDate(date.getDate() + 1);
  return date.getTime() / 1000;
}

export function SkipSheet({ job, now, send, close, isCutOff }: QuestionProps<"skip">): VNode {
  const words = useWords();
  const [until, setUntil] = useState(now + LATER_SECONDS[1]);
  const [note, setNote] = useState("");
  const forecast = useForecast(job.key, isCutOff, until);
  const options = LATER_SECONDS.map((seconds): [number, string] => [now + seconds, lengthText(words, seconds)]);
  return (
    <Sheet
      title={job.place.id}
      hint={words.skipHint}
      confirm={words.backAt(timeText(words, until, now))}
      canSend={isPossible(forecast)}
      send={(): Promise<void> => send({ kind: "go", job: job.key, until, note })}
      close={close}
    >
      <Choice label={words.backIn} value={until} set={setUntil} options={options} />
      <label class="field">
        {words.orAt}
        <input
          type="time"
          value={clockText(until)}
          onChange={({ currentTarget: { value } }): void => void (value && setUntil(nextTimeOf(value, now)))}
        />
      </label>
      <TextField label={words.note} name="note" value={note} set={setNote} most={MAX_NOTE_LENGTH} />
      <ForecastLines forecast={forecast} />
    </Sheet>
  );
}
