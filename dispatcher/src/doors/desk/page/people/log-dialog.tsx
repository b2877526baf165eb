import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ArgsOf, ResultOf } from "../../../../features/table.ts";
import { saveCsv, usualSeparator } from "../figures/files.ts";
import { call } from "../state/api.ts";
import { type Refusal, refusalOf } from "../state/refusal.ts";
import { useQuery } from "../state/use-query.ts";
import { midnight } from "../text/format.ts";
import { peopleWords } from "../text/people.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Choice, Field } from "../ui/fields.tsx";
import { Empty, Failure, Loading } from "../ui/states.tsx";
import { LogRow } from "./log-row.tsx";

const NO_FILTER = { operator: "", command: "", subject: "", from: "", until: "" };
const PAGE_SIZE = 50;
const MAX_NAME_LENGTH = 100;

type Typed = typeof NO_FILTER;
type Filter = Pick<ArgsOf<"audit.list">, keyof Typed>;

function filterOf({ operator, command, subject, from, until }: Typed): Filter {
  const text = (typed: string): string | undefined => typed.trim().normalize() || undefined;
  // A year that is still being typed is before 1970.
  const dayStart = (date: string, daysLater: number): number | undefined =>
    date ? Math.max(0, midnight(new Date(`${date}T12:00`).getTime() / 1000, daysLater)) : undefined;
  const names = { operator: text(operator), command: text(command), subject: text(subject) };
  return { ...names, from: dayStart(from, 0), until: dayStart(until, 1) };
}

function LogFilters({ typed, onChange }: { typed: Typed; onChange(changes: Partial<Typed>): void }): VNode {
  const { log: words, commands } = peopleWords();
  const field = (name: keyof Typed, label: string, own: object): VNode => (
    <Field
      {...own}
      label={label}
      name={name}
      value={typed[name]}
      onInput={(event): void => onChange({ [name]: event.currentTarget.value })}
    />
  );
  const [text, date] = [{ maxLength: MAX_NAME_LENGTH }, { type: "date", max: "9999-12-31" }];
  return (
    <div class="fields log-filters">
      {field("subject", words.subject, text)}
      {field("operator", words.who, text)}
      <Choice
        label={words.what}
        name="command"
        value={typed.command}
        onChange={(command): void => onChange({ command })}
        choices={[["", words.anything], ...Object.entries(commands)]}
      />
      {field("from", words.from, date)}
      {field("until", words.until, date)}
    </div>
  );
}

function LogTable({ entries }: ResultOf<"audit.list">): VNode {
  const words = peopleWords().log;
  if (entries.length === 0) return <Empty icon="search" title={words.nothing} />;
  return (
    <table class="listing log">
      <thead>
        <tr>
          <th>{words.when}</th>
          <th>{words.who}</th>
          <th>{words.what}</th>
          <th>{words.subject}</th>
          <th>
            <span class="unseen">{words.details}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {entries.map(
          (entry): VNode => (
            <LogRow key={entry.seq} entry={entry} />
          ),
        )}
      </tbody>
    </table>
  );
}

export function LogDialog(): VNode {
  const [typed, setTyped] = useState(NO_FILTER);
  /** Those of the pages that were turned, the one shown last. */
  const [cursors, setCursors] = useState<string[]>([]);
  const [saving, setSaving] = useState<{ busy?: boolean; error?: Refusal }>({});
  const [filter, cursor, words] = [filterOf(typed), cursors.at(-1), peopleWords().log];
  const { data, error } = useQuery(
    (): Promise<ResultOf<"audit.list">> => call("audit.list", { ...filter, cursor, limit: PAGE_SIZE }),
    [typed, cursor],
  );
  const change = (changes: Partial<Typed>): void => {
    setTyped({ ...typed, ...changes });
    setCursors([]);
  };
  const save = (): void => {
    if (saving.busy) return;
    setSaving({ busy: true });
    saveCsv("audit.export", { ...filter, separator: usualSeparator() }).then(
      (): void => setSaving({}),
      (thrown): void => setSaving({ error: refusalOf(thrown) }),
    );
  };
  const body = useRef<HTMLDivElement>(null);
  useEffect((): void => body.current?.scrollTo(0, 0), [cursor]);
  const next = data?.nextCursor;
  return (
    <Dialog title={words.title} wide>
      <div class="body" ref={body}>
        <LogFilters typed={typed} onChange={change} />
        <Failure error={error ?? saving.error} />
        {!error && (data ? <LogTable {...data} /> : <Loading />)}
      </div>
      <footer>
        <Button disabled={cursor === undefined} onClick={(): void => setCursors(cursors.slice(0, -1))}>
          {words.later}
        </Button>
        <Button disabled={!next} onClick={(): unknown => next && next !== cursor && setCursors([...cursors, next])}>
          {words.earlier}
        </Button>
        <Button look="primary" icon={saving.busy ? "clock" : "download"} onClick={save}>
          {t().export}
        </Button>
      </footer>
    </Dialog>
  );
}
