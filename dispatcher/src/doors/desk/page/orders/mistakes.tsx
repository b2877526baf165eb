import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Blame, refusalOf } from "../state/refusal.ts";
import { sentence } from "../text/reasons.ts";
import { Notice } from "../ui/states.tsx";
import type { FormState } from "../ui/use-form.ts";
import { Values } from "../ui/values.ts";

const TYPING_PAUSE_MS = 350;
const REQUEST_KEYS = /^(orders\.0|changes)\./;
/** A place is unknown until all of it is typed. */
const UNFINISHED = /^(pickup|delivery)(\.(place|lat|lon))?$/;

/** What the last command warned of, for the panel of its order. */
export const lastWarnings = signal<{ id: string; warnings: Blame[] } | undefined>(undefined);

const fieldOf = ({ path }: Blame): string => path.join(".").replace(REQUEST_KEYS, "");

/** Asks what is wrong with a form, or looks so, whenever its user pauses. `typed` changes with every key. */
export function useMistakes(
  form: FormState,
  typed: unknown[],
  check: (values: Values) => Promise<Blame[] | undefined>,
): Blame[] {
  const [found, setFound] = useState<Blame[]>([]);
  useEffect((): (() => void) => {
    let isLatest = true;
    const timer = setTimeout(async (): Promise<void> => {
      if (!form.element.current) return;
      const mistakes = await check(new Values(form.element.current)).catch((error): Blame[] =>
        refusalOf(error).fields.filter((blame) => !UNFINISHED.test(fieldOf(blame))),
      );
      if (isLatest) setFound(mistakes ?? []);
    }, TYPING_PAUSE_MS);
    return (): void => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, typed);
  // Once the form has been refused, its fields say so themselves.
  return form.beside.size > 0 ? [] : found;
}

/** Those that concern the fields which `at` matches, or all. */
export function Mistakes({ found, at }: { found: Blame[]; at?: RegExp }): VNode | null {
  const sentences = new Set(found.filter((blame) => at?.test(fieldOf(blame)) ?? true).map(({ why }) => sentence(why)));
  return sentences.size === 0 ? null : (
    <div class="mistakes">
      {[...sentences].map((words) => (
        <Notice key={words} tone="warn">
          {words}
        </Notice>
      ))}
    </div>
  );
}
