/** The longest that each may be. */
export const STOP_DETAILS = { address: 300, contact: 100, phone: 100, note: 1000 };

/** An input drops line breaks, which would run words together. */
export function onOneLine(text: string | undefined): string | undefined {
  return text?.replace(/\s*\n\s*/g, " ");
}
