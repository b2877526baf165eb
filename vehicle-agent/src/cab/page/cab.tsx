import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CabView } from "../view.ts";
import type { AgentLink } from "./agent-link.ts";
import type { Question, ViewProps } from "./asking.ts";
import { Icon, type IconName } from "./icon.tsx";
import { AskForReceiver, RouteChanged, WhichJob } from "./notices.tsx";
import { PhoneNotices } from "./phone.tsx";
import { PresentTask } from "./present-task.tsx";
import { QuestionSheet } from "./questions.tsx";
import type { SheetProps } from "./sheet.tsx";
import { useWords } from "./wording.ts";

const NOTICE_MS = 1500;
const NOTICE_MS_PER_LETTER = 60;

function ReportBar({ view: { condition }, ask }: ViewProps): VNode {
  const words = useWords();
  const button = (icon: IconName, text: string, question: Question, disabled = false): VNode => (
    <button type="button" class={icon} disabled={disabled} onClick={(): void => ask(question)}>
      <Icon name={icon} />
      {text}
    </button>
  );
  return (
    <nav>
      {button("breakdown", words.breakdown, { kind: "breakdown" }, condition === "broken")}
      {button("closure", words.roadClosed, { kind: "closure" })}
      {button("incident", words.incident, { kind: "incident" })}
      {button("duty", words.goOffDuty, { kind: "duty", on: false }, condition !== "working")}
    </nav>
  );
}

export function Cab({ view, link }: { view: CabView; link: AgentLink }): VNode {
  const [words, { send, prove, isCutOff, outbox }] = [useWords(), link];
  const [question, ask] = useState<Question>();
  const [notice, setNotice] = useState<{ text: string }>();
  useEffect((): (() => void) => {
    const ms = NOTICE_MS + NOTICE_MS_PER_LETTER * (notice?.text.length ?? 0);
    const timer = setTimeout((): void => setNotice(undefined), ms);
    return (): void => clearTimeout(timer);
  }, [notice]);
  const close: SheetProps["close"] = (outcome): void => {
    ask(undefined);
    if (outcome) setNotice({ text: outcome.notice ?? (outbox?.count ? words.keptOnPhone : words.saved) });
  };
  return (
    <>
      <main>
        {view.news && <RouteChanged news={view.news} view={view} ask={ask} send={send} />}
        {view.hosted && <PhoneNotices view={view} link={link} />}
        {!view.hosted &&
          view.failedSensors.map(
            (sensor): VNode => (
              <p key={sensor} class="banner">
                {words.sensorFailed[sensor]}
              </p>
            ),
          )}
        <WhichJob view={view} ask={ask} />
        <AskForReceiver view={view} ask={ask} />
        <PresentTask view={view} ask={ask} />
        {view.closedRoads.length > 0 && (
          <p class="quiet">
            {words.closedRoads}: {view.closedRoads.join(", ")}
          </p>
        )}
      </main>
      <ReportBar view={view} ask={ask} />
      {question && <QuestionSheet question={question} send={send} prove={prove} isCutOff={isCutOff} close={close} />}
      <output>{notice?.text}</output>
    </>
  );
}
