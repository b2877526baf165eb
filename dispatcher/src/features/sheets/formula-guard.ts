// A program that splits a line at another separator than ours begins a cell there, so those places are guarded too.
const FORMULA_START = String.raw`(?=[\s'"]*[-=+@＝＋－＠])`;
const UNGUARDED = new RegExp(String.raw`(^|[,;\t\r\n])${FORMULA_START}`, "g");
const GUARDED = new RegExp(String.raw`(^|[,;\t\r\n])'${FORMULA_START}`, "g");

/** Puts an apostrophe wherever a spreadsheet program could take the text for a formula. */
export function guarded(text: string): string {
  return text.replace(UNGUARDED, "$1'");
}

export function unguarded(text: string): string {
  return text.replace(GUARDED, "$1");
}
