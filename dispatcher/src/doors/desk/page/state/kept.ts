import { type Signal, signal } from "@preact/signals";

const VERSIONED_PREFIX = "haulbid/1/view/";

export function recall(name: string): string | undefined {
  try {
    return sessionStorage.getItem(VERSIONED_PREFIX + name) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Where storage is barred, a reload begins afresh. */
export function remember(name: string, value: string): void {
  try {
    sessionStorage.setItem(VERSIONED_PREFIX + name, value);
  } catch {}
}

/** A part of the view that outlasts a reload. Each of the browser's tabs has its own. */
export function kept<Value extends string = string>(
  name: string,
  usual: NoInfer<Value>,
  choices?: readonly Value[],
): Signal<Value> {
  const stored = recall(name) as Value | undefined;
  const value = signal(stored !== undefined && (choices?.includes(stored) ?? true) ? stored : usual);
  value.subscribe((next): void => remember(name, next));
  return value;
}
