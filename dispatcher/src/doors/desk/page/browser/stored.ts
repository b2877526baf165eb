import { type Signal, signal } from "@preact/signals";

const VERSIONED_PREFIX = "haulbid/1/";

/** A choice that this browser remembers. Where storage is barred, it lasts as long as the page. */
export function storedChoice<Choice extends string>(
  name: string,
  choices: readonly Choice[],
  usual: Choice,
): [Signal<Choice>, (choice: Choice) => void] {
  const key = VERSIONED_PREFIX + name;
  const chosen = signal(usual);
  try {
    chosen.value = choices.find((choice): boolean => choice === localStorage.getItem(key)) ?? usual;
  } catch {}
  const choose = (choice: Choice): void => {
    chosen.value = choice;
    try {
      localStorage.setItem(key, choice);
    } catch {}
  };
  return [chosen, choose];
}
