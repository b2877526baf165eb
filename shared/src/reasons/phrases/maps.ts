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
  "site.axle-load-limit": {
    en: "is on a road limited to {limit} t on an axle",
    ru: "находится на дороге с ограничением нагрузки на ось {limit} т",
  },
  "site.axle-limit": {
    en: "is on a road limited to {limit} axles",
    ru: "находится на дороге с ограничением числа осей: {limit}",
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

  "map.no-roads": {
    en: "This map has no roads to close.",
    ru: "На этой карте нет дорог, которые можно перекрыть.",
    text: "A {kind} map has no roads to close. Use a graph or an OpenStreetMap map.",
  },
  "map.unknown-road": {
    en: 'Unknown road "{road}". Give a point, or a road on the map, such as {examples}.',
    ru: "Дороги «{road}» нет. Укажите точку или дорогу с карты, например: {examples}.",
    text: 'Unknown road "{road}". Give lat,lon or a road on the map, such as {examples}.',
  },
  "map.no-road-ids": {
    en: 'A road on this map cannot be named as "{road}". Give a point on the road.',
    ru: "На этой карте дорогу нельзя указать как «{road}». Укажите точку на дороге.",
    text: 'Roads on this map have no ids such as "{road}". Give a point on the road as lat,lon.',
  },
  "map.no-road-near": {
    en: "No road is within {km} km of {point}. Check that latitude comes first.",
    ru: "В радиусе {km} км от точки {point} нет дорог. Проверьте, что широта стоит первой.",
  },
  "map.not-on-road": {
    en: "No road is within {metres} m of {point}. Give a point on the road, latitude first.",
    ru: "В радиусе {metres} м от точки {point} нет дорог. Укажите точку на дороге, начиная с широты.",
  },
  "map.outdated": {
    en: "This map was built by an earlier haulbid. Built again, it would hold height bars and more weight limits, the streets at its edge, addresses and names, and a large one would be much quicker. Every unit then needs the new map.",
    ru: "Эту карту собрала прежняя версия haulbid. После пересборки в ней появятся габаритные рамки, новые ограничения массы, улицы на краю карты, адреса и названия, а большая карта станет намного быстрее. Новую карту нужно будет поставить на все бортовые блоки.",
  },
  "map.no-tile": {
    en: "The map has no tile {tile}.",
    ru: "На карте нет фрагмента {tile}.",
    text: "There is no tile {tile}. The zoom runs to {zoom}, and x and y stay below 2^zoom.",
  },

  "map.lookup-failed": { en: "the map lookup failed: {why}", ru: "не удался поиск по карте: {why}" },
  "map.replaced": {
    en: "the map was rebuilt or removed while in use. Restart to load it again",
    ru: "карту пересобрали или удалили во время работы. Чтобы загрузить её заново, нужен перезапуск",
  },
  "map.stopped": {
    en: "the program that finds roads has stopped",
    ru: "программа поиска дорог остановилась",
    text: "Valhalla stopped with {ending}",
  },
  "map.no-answer": {
    en: "no answer came within {seconds} s. A map of a smaller region is quicker",
    ru: "нет ответа за {seconds} с. Карта меньшего региона работает быстрее",
  },
} as const satisfies Phrases;
