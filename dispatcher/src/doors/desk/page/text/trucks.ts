import { counted } from "./format.ts";
import { language } from "./language.ts";
import { t } from "./words.ts";

const en = {
  driver: "Driver",
  hazardous: "Carries hazardous goods",
  edit: "Edit",
  editTitle: (id: string): string => `Edit ${id}`,
  save: "Save",
  editHint: "Its unit takes the changes over when it is next in reach. Work that no longer fits goes to other trucks.",
  fixedTimes:
    "Its shifts or breaks are set by exact dates, which this form does not show. They stay unless you enter others.",
  unchanged: "Nothing was changed",
  saved: (id: string): string => `${id} is saved.`,
  sent: "Its unit has been sent the changes.",
  pending: "Edit pending",
  becomes: (now: string, next: string): string => `${now || "—"} → ${next || "—"}`,
  devices: {
    title: "GPS, scale and map",
    gpsPort: "Port of the GPS receiver",
    gpsd: "Read the position from gpsd instead",
    scale: "Scale",
    noScale: "None",
    scalePort: "Port of the scale",
    map: "Path of the map on the unit",
    usualMap: "The one that was installed with it",
    hint: "These reach the unit only in a new file: after saving, issue its settings again.",
  },
  reissue: "Issue settings again",
  reissueTitle: (id: string): string => `Issue the settings of ${id} again`,
  reissueHint:
    "You get its whole file as it should be now, with a new secret. Its unit is shut out until you put that file on it, and the truck keeps its work as if out of reach.",
  reissueAndDownload: "Issue and download",
  reissued: (id: string): string => `Copy the downloaded file to the unit of ${id}.`,
  retire: "Retire",
  retireTitle: (id: string): string => `Retire ${id}`,
  retireHint:
    "It leaves the lists, the map and the auctions, and its unit is shut out. Its history and figures stay, and its name can be used again.",
  retireWork: (orders: number): string =>
    `Its uncollected work, ${counted(orders, { one: "order", other: "orders" })}, goes to other trucks. Tell its driver, whose page may still show the route.`,
  retired: (id: string): string => `${id} is retired.`,
  retiredBadge: "Retired",
  retiredOn: (time: string): string => `Retired: ${time}. Add a truck of this name to put it back to work.`,
  revoked: "Its access is revoked. Issue its settings again to let it back in.",
  offered: (id: string, orders: number): string =>
    orders === 0
      ? `${id} has no uncollected work to offer`
      : `${t().released(id)}: ${counted(orders, { one: "order", other: "orders" })}`,
  seen: (time: string): string => `seen ${time}`,
  lastSeen: (time: string, place: string): string => `Out of reach. Last seen ${time}, near ${place}.`,
  lastRoute: "As it last told it.",
  cargo: "Cargo",
  onBoard: "On board",
  waitsAt: (place: string): string => `Waits on board at ${place}`,
  putDownAt: (place: string): string => `Put down at ${place}`,
  comesFor: (pieces: string): string => `is coming for ${pieces}`,
  noTimeYet: "no time yet",
  noneComing: (pieces: string): string => `No truck is coming yet for ${pieces}.`,
  routeLocked: "The route is locked: the truck neither trades nor bids until it is done.",
  locks: { turn: "Locked", truck: "Stays on this truck" },
  ownSettings: "Settings differ",
};

const ru: typeof en = {
  driver: "Водитель",
  hazardous: "Возит опасные грузы",
  edit: "Изменить",
  editTitle: (id): string => `Изменить машину ${id}`,
  save: "Сохранить",
  editHint:
    "Бортовой блок примет правки, когда будет на связи. Работа, которая больше не помещается, уйдёт другим машинам.",
  fixedTimes:
    "Смены или перерывы заданы точными датами, форма их не показывает. Они сохранятся, если не ввести другие.",
  unchanged: "Ничего не изменилось",
  saved: (id): string => `Машина ${id} сохранена.`,
  sent: "Правки отправлены на бортовой блок.",
  pending: "Правка ждёт",
  becomes: en.becomes,
  devices: {
    title: "GPS, весы и карта",
    gpsPort: "Порт приёмника GPS",
    gpsd: "Вместо порта брать положение из gpsd",
    scale: "Весы",
    noScale: "Нет",
    scalePort: "Порт весов",
    map: "Путь к карте на бортовом блоке",
    usualMap: "Та, что установлена вместе с ним",
    hint: "Эти поля попадут на блок только с новым файлом: после сохранения выдайте настройки заново.",
  },
  reissue: "Выдать настройки заново",
  reissueTitle: (id): string => `Выдать настройки ${id} заново`,
  reissueHint:
    "Вы получите весь файл с нынешними настройками и новым секретом. Пока файл не скопирован на бортовой блок, тот не сможет выйти на связь; работа остаётся за машиной, как при потере связи.",
  reissueAndDownload: "Выдать и скачать",
  reissued: (id): string => `Скопируйте скачанный файл на бортовой блок ${id}.`,
  retire: "Вывести из парка",
  retireTitle: (id): string => `Вывести ${id} из парка`,
  retireHint:
    "Машина исчезнет из списков, с карты и из торгов, а её бортовой блок потеряет доступ. История и показатели сохранятся, название можно будет занять снова.",
  retireWork: (orders): string =>
    `То, что она ещё не забрала (${counted(orders, { one: "заказ", few: "заказа", other: "заказов" })}), уйдёт другим машинам. Предупредите водителя: у него может остаться прежний маршрут.`,
  retired: (id): string => `Машина ${id} выведена из парка.`,
  retiredBadge: "Выведена из парка",
  retiredOn: (time): string =>
    `Выведена из парка: ${time}. Чтобы вернуть её в работу, добавьте машину с этим названием.`,
  revoked: "Её доступ отозван. Чтобы вернуть его, выдайте настройки заново.",
  offered: (id, orders): string =>
    orders === 0
      ? `У ${id} нет незабранных заказов, отдавать нечего`
      : `${t().released(id)}: ${counted(orders, { one: "заказ", few: "заказа", other: "заказов" })}`,
  seen: (time): string => `видели ${time}`,
  lastSeen: (time, place): string => `Нет связи. Последнее положение: ${time}, около ${place}.`,
  lastRoute: "По последнему сообщению машины.",
  cargo: "Груз",
  onBoard: "В кузове",
  waitsAt: (place): string => `Ждёт в кузове: ${place}`,
  putDownAt: (place): string => `Выгружен и ждёт: ${place}`,
  comesFor: (pieces): string => `заберёт ${pieces}`,
  noTimeYet: "время уточняется",
  noneComing: (pieces): string => `Пока некому забрать ${pieces}.`,
  routeLocked: "Маршрут закреплён: пока он не выполнен, машина не участвует в торгах и обменах.",
  locks: { turn: "Закреплена", truck: "Остаётся на этой машине" },
  ownSettings: "Настройки расходятся",
};

export function truckWords(): typeof en {
  return { en, ru }[language.value];
}
