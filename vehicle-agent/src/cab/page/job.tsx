import type { VNode } from "preact";
import type { DetailsView, JobView } from "../view.ts";
import type { ViewProps } from "./asking.ts";
import { Icon } from "./icon.tsx";
import { Windows } from "./windows.tsx";
import { callLink, jobTitle, loadTexts, timeText, useWords } from "./wording.ts";

function Details({ details: { customer, goods, address, contact, phone, note } }: { details: DetailsView }): VNode {
  const link = phone && callLink(phone);
  const person = [contact, phone].filter(Boolean).join(" · ");
  const lines = [[customer, goods].filter(Boolean).join(" · "), address, !link && person, note];
  return (
    <>
      <p class="details">{lines.filter(Boolean).join("\n")}</p>
      {link && (
        <a class="button call" href={link}>
          <Icon name="call" />
          <bdi>{person}</bdi>
        </a>
      )}
    </>
  );
}

/** `isAlone`: no other job at this dock shares the screen with it. */
function WorkButtons({ job, view: { now }, ask, isAlone }: ViewProps & { job: JobView; isAlone?: boolean }): VNode {
  const words = useWords();
  return (
    <div class={isAlone ? "stack" : "row"}>
      <button
        type="button"
        class={isAlone ? "large go" : "go"}
        onClick={(): void => ask({ kind: "done", job, now, isShort: false })}
      >
        <Icon name="done" />
        {words.done}
      </button>
      <button type="button" onClick={(): void => ask({ kind: "done", job, now, isShort: true })}>
        {words.short}
      </button>
    </div>
  );
}

export function Job({ job, isAlone, ...props }: ViewProps & { job: JobView; isAlone?: boolean }): VNode {
  const [words, { now, news }] = [useWords(), props.view];
  const isLate = job.due !== undefined && Math.max(now, job.start ?? 0) > job.due;
  const what = news?.parts.find(({ part }): boolean => part === job.part)?.what;
  return (
    <li class={`job ${job.action}`}>
      <strong>{jobTitle(words, job)}</strong> {what && <mark>{what === "added" ? words.isNew : words.isChanged}</mark>}
      <p class="quiet">
        {words.order} <bdi>{job.order}</bdi>
        {["", ...loadTexts(words, job)].join(" · ")}
        {job.due !== undefined && (
          <span class={isLate ? "late" : ""}> · {words.by(timeText(words, job.due, now))}</span>
        )}
      </p>
      {job.postponed ? (
        <p class="due">{words.postponed(timeText(words, job.postponed, now))}</p>
      ) : (
        <Windows job={job} now={now} />
      )}
      {job.details && <Details details={job.details} />}
      {job.isHere && <WorkButtons job={job} isAlone={isAlone} {...props} />}
    </li>
  );
}
