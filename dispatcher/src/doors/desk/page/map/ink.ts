/** With no address for glyphs, the map draws text in the page's fonts, and takes weight and slant from the first name. */
export const FONT = getComputedStyle(document.body).fontFamily.replaceAll('"', "").split(", ");
export const BOLD_FONT = ["Bold", ...FONT];
export const ITALIC_FONT = ["Italic", ...FONT];

export const ROUND = { "line-cap": "round", "line-join": "round" } as const;

/** The colours are the style sheet's, so that the map follows the theme. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function inkOf(name: string, halo = "land"): object {
  return { "text-color": colour(name), "text-halo-color": colour(halo), "text-halo-width": 1.6 };
}
