import { language } from "./language.ts";

const en = {
  search: "Find an address",
  placeHint: "A name, an address, or latitude,longitude",
  nothing: "Nothing found.",
  matches: { house: "", street: "street only", town: "town only", chosen: "chosen" },
  doubts: "Addresses to settle",
  remembered: "A choice is remembered for later orders and files.",
  dropPin: "Drop a pin",
  clickFor: (text: string): string => `Click where “${text}” is`,
  backToFile: "Back to the file",
  fields: { street: "Street", houseNumber: "House number", postcode: "Postcode", town: "Town" },
};

const ru: typeof en = {
  search: "Найти адрес",
  placeHint: "Название, адрес или широта,долгота",
  nothing: "Ничего не найдено.",
  matches: { house: "", street: "только улица", town: "только населённый пункт", chosen: "выбрано" },
  doubts: "Уточните адреса",
  remembered: "Выбор запомнится для следующих заказов и файлов.",
  dropPin: "Указать на карте",
  clickFor: (text): string => `Укажите на карте, где «${text}»`,
  backToFile: "Вернуться к файлу",
  fields: { street: "Улица", houseNumber: "Дом", postcode: "Индекс", town: "Населённый пункт" },
};

export function addressWords(): typeof en {
  return { en, ru }[language.value];
}
