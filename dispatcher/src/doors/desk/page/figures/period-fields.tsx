import type { VNode } from "preact";
import { today } from "../state/fleet.ts";
import { figureWords } from "../text/figures.ts";
import { t } from "../text/words.ts";
import { Choice, Field } from "../ui/fields.tsx";
import { type ChosenPeriod, dateText, PERIODS } from "./period.ts";

export function PeriodFields({
  period,
  onChange,
}: {
  period: ChosenPeriod;
  onChange(next: ChosenPeriod): void;
}): VNode {
  const words = figureWords();
  const names = { ...t().exports.periods, ...words.periods };
  const choose = (name: ChosenPeriod["name"]): void => {
    const day = dateText(today.value);
    onChange({ name, first: period.first || day, last: period.last || day });
  };
  const dayField = (end: "first" | "last"): VNode => (
    <Field
      type="date"
      label={words[`${end}Day`]}
      name={end}
      value={period[end]}
      max="9999-12-31"
      required
      onInput={(event): void => onChange({ ...period, [end]: event.currentTarget.value })}
    />
  );
  return (
    <>
      <Choice
        label={t().exports.period}
        name="period"
        value={period.name}
        onChange={choose}
        choices={PERIODS.map((name): [string, string] => [name, names[name]])}
      />
      {period.name === "days" && (
        <div class="fields">
          {dayField("first")}
          {dayField("last")}
        </div>
      )}
    </>
  );
}
