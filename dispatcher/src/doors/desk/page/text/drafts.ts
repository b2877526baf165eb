import { language } from "./language.ts";

const en = { title: "Discard what you have entered?", keep: "Keep editing", discard: "Discard" };

const ru: typeof en = { title: "Закрыть без сохранения?", keep: "Продолжить ввод", discard: "Не сохранять" };

export function draftWords(): typeof en {
  return { en, ru }[language.value];
}
