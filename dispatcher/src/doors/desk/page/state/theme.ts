import { effect } from "@preact/signals";
import { storedChoice } from "../browser/stored.ts";

export type Theme = "light" | "dark";

const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";

export const [theme, chooseTheme] = storedChoice<Theme>("theme", ["light", "dark"], systemTheme);

effect((): void => {
  document.documentElement.dataset.theme = theme.value;
});
