import { palletsIn } from "@haulbid/shared/model/spellings";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { OrderReport } from "../../../../features/sheets/orders/import-orders.ts";
import type { Problem } from "../../../../features/sheets/report.ts";
import { places } from "../state/ground.ts";
import { addressWords } from "../text/addresses.ts";
import { joined } from "../text/format.ts";
import { layoutWords } from "../text/layouts.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { Choice, Field, Tick } from "../ui/fields.tsx";
import type { Report, Settled } from "./import-dialog.tsx";

type Option = NonNullable<Problem["option"]>;

interface ChoicesProps {
  report: Report;
  settled: Settled;
  settle(more: Settled): void;
}

const wordsFor = (table: Record<string, string | undefined>, key: string): string =>
  (Object.hasOwn(table, key) && table[key]) || key;

function suggestionsFor(name: Option["name"]): string[] | undefined {
  if (name === "depot") return places.value.map(({ id }): string => id);
  return name === "timeZone" ? Intl.supportedValuesOf("timeZone") : undefined;
}

function OptionField({
  option: { name, choices },
  settled,
  settle,
}: Omit<ChoicesProps, "report"> & { option: Option }): VNode {
  const words = t().sheet;
  const [label, value] = [words.options[name], String(settled[name] ?? "")];
  const choose = (text: string): void => settle({ [name]: name === "replace" ? text !== "" : text || undefined });
  if (name === "replace") {
    return (
      <Choice
        label={label}
        name={name}
        value={settled.replace ? "yes" : ""}
        onChange={choose}
        choices={[
          ["", words.keep],
          ["yes", words.replace],
        ]}
      />
    );
  }
  if (!choices) {
    return (
      <Field
        label={label}
        name={name}
        type={name === "day" ? "date" : "text"}
        defaultValue={value}
        placeholder={name === "depot" ? layoutWords().depotHint : undefined}
        suggestions={suggestionsFor(name)}
        onChange={(event): void => choose(event.currentTarget.value.trim())}
      />
    );
  }
  const named = choices.map((choice): [string, string] => [
    choice,
    name === "sheet" ? choice : wordsFor(words.choices, choice),
  ]);
  return <Choice label={label} name={name} value={value} onChange={choose} choices={[["", words.choose], ...named]} />;
}

/** A field for each thing that the file has left open. It stays once settled, so that a wrong choice can be undone. */
export function ReadingChoices({ report: { problems, source }, settled, settle }: ChoicesProps): VNode {
  const options = useRef(new Map<string, Option>()).current;
  if ("timeZone" in settled) for (const name of ["timeZone", "depot"] as const) options.set(name, { name });
  for (const { option } of problems)
    if (option && option.name !== "columns" && !options.has(option.name)) options.set(option.name, option);
  if (source?.sheets && source.sheets.length > 1) options.set("sheet", { name: "sheet", choices: source.sheets });
  const shown = { ...settled, sheet: settled.sheet ?? source?.sheet };
  return (
    <>
      {[...options.values()].map(
        (option): VNode => (
          <OptionField key={option.name} option={option} settled={shown} settle={settle} />
        ),
      )}
    </>
  );
}

/** Each is offered where it would make a difference, and stays once it has been ticked. */
export function OrderChoices({ report, settled, settle }: ChoicesProps & { report: OrderReport }): VNode {
  const { problems, notes, warnings, preview } = report;
  const differs =
    problems.some(({ code }) => code === "conflict") ||
    notes.some(({ code }) => ["edited-since", "other-details", "left-as-stored"].includes(code));
  const hasWholePallets =
    warnings.some(({ why }) => why.code === "warning.piece-per-pallet") ||
    preview.some(({ order }) => order.pieces === undefined && palletsIn(order.load));
  return (
    <>
      {(differs || "update" in settled) && (
        <Tick
          label={orderWords().sheet.update}
          name="update"
          ticked={settled.update}
          onChange={(update): void => settle({ update })}
        />
      )}
      {(hasWholePallets || "piecePerPallet" in settled) && (
        <Tick
          label={orderWords().piecePerPallet}
          name="piecePerPallet"
          ticked={settled.piecePerPallet}
          onChange={(piecePerPallet): void => settle({ piecePerPallet })}
        />
      )}
    </>
  );
}

/** The parts of a job's further windows are numbered, as in `opens2`. */
function partName(part: string): string {
  const [, name = part, number] = /^(opens|closes|window)(\d)$/.exec(part) ?? [];
  return joined(
    [
      wordsFor({ ...t().sheet.fields, ...addressWords().fields, ...layoutWords().fields }, name),
      number && `(${number})`,
    ],
    " ",
  );
}

export function fieldName(field: string): string {
  return joined(field.split(".").map(partName), " · ");
}

const named = (field: string): [string, string] => [field, fieldName(field)];

/** A choice for each column that was asked about, with the likely answers first. It stays once answered. */
export function ColumnQuestions({
  report: { problems, columns, fields },
  settled,
  settle,
}: ChoicesProps): VNode | null {
  const words = layoutWords();
  const asked = useRef(new Map<string, Problem>()).current;
  for (const problem of problems) {
    if (problem.option?.name === "columns" && problem.option.choices) asked.set(problem.column as string, problem);
  }
  const shown = [...asked].filter(([letter, { header }]) =>
    columns.some((one) => one.column === letter && one.header === header),
  );
  const answer = (letter: string, field: string): void => {
    const { [letter]: _earlier, ...others } = settled.columns ?? {};
    settle({ columns: field === "" ? others : { ...others, [letter]: field } });
  };
  return shown.length === 0 ? null : (
    <>
      <div class="fields spread">
        {shown.map(
          ([letter, { header, option }]): VNode => (
            <Choice
              key={letter}
              name={`question.${letter}`}
              label={words.question(joined([letter, header], ": "))}
              value={settled.columns?.[letter] ?? ""}
              choices={[["", t().sheet.choose], ...[...new Set([...(option?.choices ?? []), ...fields])].map(named)]}
              onChange={(field): void => answer(letter, field)}
            />
          ),
        )}
      </div>
      <p class="hint">{words.willRemember}</p>
    </>
  );
}

/** What each column is taken for, which the user may change. */
export function ColumnChoices({ report: { columns, fields, problems }, settled, settle }: ChoicesProps): VNode | null {
  const words = t().sheet;
  const wasInDoubt = useRef(false);
  wasInDoubt.current ||= problems.some(({ option }): boolean => option?.name === "columns" && !option.choices);
  const choices = ["ignore", ...fields].map(named);
  return columns.length === 0 ? null : (
    <details open={wasInDoubt.current}>
      <summary>{words.options.columns}</summary>
      <div class="fields spread">
        {columns.map(
          ({ column, header, field = "ignore" }): VNode => (
            <Choice
              key={column}
              name={`columns.${column}`}
              label={`${column}: ${header}`}
              value={settled.columns?.[column] ?? field}
              choices={fields.includes(field) || field === "ignore" ? choices : [named(field), ...choices]}
              onChange={(chosen): void => settle({ columns: { ...settled.columns, [column]: chosen } })}
            />
          ),
        )}
      </div>
    </details>
  );
}
