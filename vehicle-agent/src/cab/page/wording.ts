import { asSentence } from "@haulbid/shared/reasons/sentence";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { type JobView, OUTDATED, type PlaceView } from "../view.ts";
import type { Refusal } from "./calls.ts";
import { english, type Words } from "./english.ts";

const MOST_AREA_DIGITS = 7;
const LEAST_DIGITS = 3;

export const Language = createContext(english);

export function useWords(): Words {
  return useContext(Language);
}

function unbroken(text: string): string {
  return text.replace(/ /g, "\u00a0");
}

function isSameDay(time: number, other: number): boolean {
  return new Date(time * 1000).toDateString() === new Date(other * 1000).toDateString();
}

/** In the phone's time zone, and with the day unless that is today. */
export function timeText(words: Words, time: number, now: number): string {
  const day = isSameDay(time, now) ? {} : ({ day: "numeric", month: "short" } as const);
  const clock = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
  return unbroken(new Date(time * 1000).toLocaleString(words.language, { ...day, ...clock }));
}

/** The day is said once, if both ends have the same. */
export function periodText(words: Words, from: number, until: number, now: number): string {
  const start = timeText(words, from, now);
  return isSameDay(from, until)
    ? `${start}–${timeText(words, until, from)}`
    : `${start} – ${timeText(words, until, now)}`;
}

export function lengthText(words: Words, seconds: number): string {
  const total = Math.round(seconds / 60);
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  const parts = [hours > 0 && words.hours(hours), (minutes > 0 || hours === 0) && words.minutes(minutes)];
  return unbroken(parts.filter(Boolean).join(" "));
}

export function amountText(words: Words, measure: string, size: number): string {
  const unit = typeof words.measures[measure] === "string" ? words.measures[measure] : measure;
  return `${size.toLocaleString(words.language, { maximumFractionDigits: size < 100 ? 2 : 0 })}\u00a0${unit}`;
}

export function jobTitle(words: Words, { action, pieces }: JobView): string {
  return `${words.actions[action]}: ${words.pieces(pieces).replace(" ", "\u00a0")}`;
}

export function loadTexts(words: Words, { load }: JobView): string[] {
  return Object.entries(load).map(([measure, size]): string => amountText(words, measure, size));
}

/** For the first number in the text. What follows it, such as an extension, must not be dialled as more digits. */
export function callLink(phone: string): string | undefined {
  const [written = ""] = /\+?[(\d][\d\s().\u2010-\u2015/-]*/.exec(phone) ?? [];
  // In "+49 (0) 921 …" the zero is dialled only from within the country.
  const trunkless = written.startsWith("+") ? written.replace("(0)", "") : written;
  const pieces = trunkless.split("/").map((piece): string => piece.replace(/[^+\d]/g, ""));
  // A slash follows an area code, or parts two whole numbers.
  const number = pieces[0].length > MOST_AREA_DIGITS ? pieces[0] : pieces.slice(0, 2).join("");
  return number.length >= LEAST_DIGITS ? `tel:${number}` : undefined;
}

export function refusalText(words: Words, { status, failure: { why } }: Refusal): string {
  if (status === OUTDATED) return words.outdated;
  return why ? asSentence(why, words.language) : words.noAnswer;
}

/** Android offers every installed navigation app for a `geo:` link, and Apple's devices know only their own. */
export function navigationLink({ lat, lon }: PlaceView): string | undefined {
  if (lat === undefined || lon === undefined) return undefined;
  const point = `${lat.toFixed(6)},${lon.toFixed(6)}`;
  if (/Android/.test(navigator.userAgent)) return `geo:${point}?q=${point}`;
  if (/iPhone|iPad|Macintosh/.test(navigator.userAgent)) return `https://maps.apple.com/?daddr=${point}&dirflg=d`;
  return `https://www.openstreetmap.org/directions?route=;${point}`;
}
