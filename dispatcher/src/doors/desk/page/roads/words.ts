import { language } from "../text/language.ts";

const en = {
  oneStretch: (name: string): string => `${name}: the stretch marked on the map will be closed.`,
  bothSides: (name: string): string => `${name} is a divided road: both stretches marked on the map will be closed.`,
};

const ru: typeof en = {
  oneStretch: (name) => `${name}: будет перекрыт участок, отмеченный на карте.`,
  bothSides: (name) => `${name}: будут перекрыты обе проезжие части, они отмечены на карте.`,
};

export function roadWords(): typeof en {
  return { en, ru }[language.value];
}
