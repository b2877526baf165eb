import type { Phrases } from "./phrase.ts";

/** Why a text is no sure address. */
export const ADDRESSES = {
  "address.doubtful": {
    en: 'no sure match for "{place}"; it may be {candidates}',
    ru: "адрес «{place}» точно не найден; возможно, это {candidates}",
    between: "; ",
  },
  "address.street-only": { en: "{label} (the street only)", ru: "{label} (только улица)" },
  "address.town-only": { en: "{label} (the town only)", ru: "{label} (только населённый пункт)" },
  "address.unknown": {
    en: 'unknown place "{place}"; give coordinates, or save it first. The map has no such address',
    ru: "места «{place}» нет ни среди сохранённых, ни среди адресов карты; укажите координаты или сохраните его",
  },
  "address.no-index": {
    en: "this map was built without addresses; building it again adds them",
    ru: "карта собрана без адресов; чтобы они появились, соберите её заново",
    text: "this map was built without addresses; building it again with `haulbid map build` adds them",
  },
  "address.no-map": {
    en: "only a map built from OpenStreetMap has addresses",
    ru: "адреса есть только на карте, собранной из OpenStreetMap",
  },
  "address.unfound-since": { en: "{first}; {why}", ru: "{first}; {why}" },
  "address.geocoder-failed": {
    en: "the geocoder at {host} gave no answer ({cause})",
    ru: "геокодер {host} не ответил ({cause})",
  },
  "address.geocoder-unlike": {
    en: "the server at {host} does not answer as {kind} does; check the geocoder's address and kind",
    ru: "сервер {host} отвечает не так, как {kind}; проверьте адрес и тип геокодера",
  },
  "address.not-chosen": { en: 'Nothing has been chosen for "{place}".', ru: "Для адреса «{place}» ничего не выбрано." },
  "address.rough": {
    en: "Only the street or the town was found for: {places}.",
    ru: "Найдена только улица или населённый пункт: {places}.",
    between: "; ",
  },
} as const satisfies Phrases;
