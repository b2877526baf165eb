import type { Phrases } from "./phrase.ts";

/** What is wrong with a place or a road. */
export const MAPS = {
  // These follow a place's name.
  "site.off-map": { en: "is off the map", ru: "лежит вне карты" },
  "site.no-position": { en: "has no latitude and longitude", ru: "не имеет координат" },
  "site.far-from-roads": { en: "is more than {metres} m from any road", ru: "дальше {metres} м от дороги" },
  "site.closed-road": { en: "is on a closed road", ru: "находится на перекрытой дороге" },
  "site.no-heavy-goods": {
    en: "is on a road closed to heavy goods vehicles",
    ru: "находится на дороге, закрытой для грузовиков",
  },
  "site.no-hazardous-goods": {
    en: "is on a road closed to hazardous goods",
    ru: "находится на дороге, закрытой для опасных грузов",
  },
  "site.weight-limit": {
    en: "is on a road limited to {limit} t in weight",
    ru: "находится на дороге с ограничением массы {limit} т",
  },
  "site.height-limit": {
    en: "is on a road limited to {limit} m in height",
    ru: "находится на дороге с ограничением высоты {limit} м",
  },
  "site.width-limit": {
    en: "is on a road limited to {limit} m in width",
    ru: "находится на дороге с ограничением ширины {limit} м",
  },
  "site.length-limit": {
    en: "is on a road limited to {limit} m in length",
    ru: "находится на дороге с ограничением длины {limit} м",
  },

  "place.off-map": {
    en: "{point} is off the map; check that latitude comes first",
    ru: "точка {point} лежит вне карты; проверьте, что широта стоит первой",
  },
  "place.unknown": {
    en: 'unknown place "{place}"; use one on the map, such as {examples}',
    ru: "места «{place}» нет; укажите место с карты, например: {examples}",
  },
  "place.none-named": {
    en: 'unknown place "{place}"; the fleet has no named places, so give coordinates',
    ru: "места «{place}» нет; у автопарка нет именованных мест, укажите координаты",
  },
} as const satisfies Phrases;
