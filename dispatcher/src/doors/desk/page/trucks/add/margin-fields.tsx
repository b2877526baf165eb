import { type Margins, USUAL_MARGINS, USUAL_RESERVE_SECONDS } from "@haulbid/shared/model/margins";
import type { VNode } from "preact";
import { t } from "../../text/words.ts";
import { NumberField } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

const USUAL: Margins = { ...USUAL_MARGINS, reserve: USUAL_RESERVE_SECONDS };
const NAMES = Object.keys(USUAL) as (keyof Margins)[];
const MAX_MINUTES = 7 * 1440;

export function marginsFrom(values: Values): Partial<Margins> | undefined {
  const given = NAMES.filter((name): boolean => values.text(`margins.${name}`) !== undefined);
  if (given.length === 0) return undefined;
  return Object.fromEntries(given.map((name): unknown[] => [name, values.seconds(`margins.${name}`, 60)]));
}

export function MarginFields({ margins = {} }: { margins?: Partial<Margins> }): VNode {
  const words = t().margins;
  return (
    <details>
      <summary>{words.title}</summary>
      {NAMES.map(
        (name): VNode => (
          <NumberField
            key={name}
            label={words[name]}
            name={`margins.${name}`}
            defaultValue={margins[name] && margins[name] / 60}
            max={MAX_MINUTES}
            placeholder={String(USUAL[name] / 60)}
          />
        ),
      )}
    </details>
  );
}
