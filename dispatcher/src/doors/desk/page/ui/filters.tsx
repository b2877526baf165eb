import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { recall, remember } from "../state/kept.ts";
import { whole } from "../text/format.ts";

interface FiltersProps<Name extends string> {
  counts: Record<Name, number>;
  words: Record<NoInfer<Name>, string>;
  chosen: Signal<Name>;
}

/** The choice outlasts a reload. */
export function Filters<Name extends string>({ counts, words, chosen }: FiltersProps<Name>): VNode {
  const names = Object.keys(counts) as Name[];
  const key = `filter/${names.join()}`;
  const choose = (name: Name): void => {
    chosen.value = name;
  };
  useLayoutEffect((): (() => void) => {
    choose(names.find((name): boolean => name === recall(key)) ?? chosen.value);
    return chosen.subscribe((name): void => remember(key, name));
  }, [key]);
  return (
    <div class="filters">
      {names.map(
        (name): VNode => (
          <button key={name} type="button" aria-pressed={name === chosen.value} onClick={(): void => choose(name)}>
            {words[name]} <span>{whole(counts[name])}</span>
          </button>
        ),
      )}
    </div>
  );
}

/** The rows that pass each of some named tests. */
export function sift<Name extends string, Row>(
  rows: Row[],
  tests: Record<Name, (row: Row) => boolean>,
): { sets: Record<Name, Row[]>; counts: Record<Name, number> } {
  const [sets, counts] = [{} as Record<Name, Row[]>, {} as Record<Name, number>];
  for (const name of Object.keys(tests) as Name[]) {
    sets[name] = rows.filter(tests[name]);
    counts[name] = sets[name].length;
  }
  return { sets, counts };
}
