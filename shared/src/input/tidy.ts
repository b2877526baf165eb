const PLAIN = /^[!-~]*$/;

/** Text as it looks: no invisible marks, and one plain space for any gap. */
export function tidy(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize();
}
