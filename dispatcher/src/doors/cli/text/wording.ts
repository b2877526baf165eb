import type { Measures } from "@haulbid/shared/model/units";

/** `Intl.NumberFormat` would add 30 ms to the start of every command. */
function fixed(value: number, decimals: number): string {
  const [whole, fraction] = value.toFixed(decimals).split(".");
  // Rounding may leave a sign on a zero.
  return `${whole.replace(/\B(?=(\d{3})+$)/g, ",")}.${fraction}`.replace(/^-(?=[0.]+$)/, "");
}

export const money = (value: number): string => fixed(value, 2);
export const amount = (value: number): string => money(value).replace(/\.?0+$/, "");
export const distance = (value: number): string => fixed(value, 1);

export function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

export function counted(count: number, noun: string): string {
  return `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The parts that have any text, in a row. */
export function joined(parts: (string | false | undefined)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}

export function measures(load: Measures): string {
  return joined(Object.entries(load).map(([measure, size]): string => `${amount(size)} ${measure}`));
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return joined([minutes >= 60 && `${Math.floor(minutes / 60)} h`, minutes % 60 > 0 && `${minutes % 60} min`], " ");
}

/** "2027-01-13 16:30:05", in the local zone. */
export function dateAndTime(time: number): string {
  const date = new Date(time * 1000);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return `${day.map((part): string => String(part).padStart(2, "0")).join("-")} ${date.toTimeString().slice(0, 8)}`;
}

/** "16:30", with the date if that is not the date of `now`. */
export function moment(time: number, now: number): string {
  const [date, clock] = dateAndTime(time).split(" ");
  return joined([!dateAndTime(now).startsWith(date) && date, clock.slice(0, 5)], " ");
}

/** The end has its date only if that is not the start's. */
export function period([from, until]: [number, number], now: number): string {
  return `${moment(from, now)} to ${moment(until, from)}`;
}
