import { language } from "./language.ts";

const en = {
  unit: "In the cab",
  ownUnit: "A unit of its own",
  phoneOnly: (host: string): string => `No unit, only a phone (host ${host})`,
  noHost: "A truck can also work with only its driver's phone, once an administrator has set up a host.",
  addHint: "You get a link and a QR code for the driver. Nothing has to be installed.",
  addAndShow: "Add and show the link",
  added: (id: string): string => `Truck ${id} is added.`,
  editHint: "The truck takes the changes over at once, and gives back work that no longer fits.",
  retireHint:
    "It leaves the lists, the map and the auctions, and its link stops working. Its history and figures stay, and its name can be used again.",
  host: "Host",
  noUnit: (host: string): string => `${host} (no unit)`,
  positionAt: "Last position",
  pageSeenAt: "Page last open",
  old: (time: string): string => `${time}, old`,
  badges: { hosted: "phone", "no-position": "no position", old: "old position", "host-down": "host down" },
  link: "Driver's link",
  linkTitle: (id: string): string => `Link for truck ${id}`,
  linkHint:
    "The driver scans the code with the phone's camera, or gets the link in a message. Whoever has it can see this truck's route and report for it.",
  qr: "QR code of the driver's link",
  localOnly: "This link opens only on the host's own computer. For phones, the host needs an HTTPS address.",
  hostDown: "Its host is down, so the link does not open just now.",
  tracker: "Address for a tracker",
  trackerHint:
    "The server address for the Traccar Client app, or a tracker with the same protocol. Any device id will do. It opens no page.",
  withdraw: "Withdraw",
  withdrawWhat: "What to withdraw",
  choices: { both: "The link and the tracker's address", page: "Only the link", tracker: "Only the tracker's address" },
  withdrawHint: "What you withdraw stops working for good, and you get a new one. The truck keeps its work.",
  withdrawn: "Withdrawn. These are the ones that work now.",
  unconfirmed: "Withdrawn, but the host has not confirmed it. Until it hears of this, it may honour the old one.",
};

const ru: typeof en = {
  unit: "В кабине",
  ownUnit: "Свой бортовой блок",
  phoneOnly: (host): string => `Без блока, только телефон (сервер ${host})`,
  noHost: "Машина может работать и с одним телефоном водителя, если администратор настроит сервер для таких машин.",
  addHint: "Вы получите ссылку и QR-код для водителя. Устанавливать ничего не нужно.",
  addAndShow: "Добавить и показать ссылку",
  added: (id): string => `Машина ${id} добавлена.`,
  editHint: "Машина сразу примет правки и вернёт заказы, которые ей больше не подходят.",
  retireHint:
    "Машина исчезнет из списков, с карты и из торгов, а ссылка водителя перестанет действовать. История и показатели сохранятся, название можно будет занять снова.",
  host: "Сервер",
  noUnit: (host): string => `${host} (без блока)`,
  positionAt: "Последние координаты",
  pageSeenAt: "Открывал страницу",
  old: (time): string => `${time}, устарели`,
  badges: { hosted: "телефон", "no-position": "нет координат", old: "старые координаты", "host-down": "сервер молчит" },
  link: "Ссылка водителя",
  linkTitle: (id): string => `Ссылка для машины ${id}`,
  linkHint:
    "Водитель наводит на код камеру телефона или получает ссылку в сообщении. Любой, у кого она есть, видит маршрут этой машины и может делать за неё отметки.",
  qr: "QR-код ссылки водителя",
  localOnly: "Эта ссылка открывается только на самом сервере. Для телефонов ему нужен адрес с HTTPS.",
  hostDown: "Сервер этой машины не на связи, поэтому ссылка сейчас не откроется.",
  tracker: "Адрес для трекера",
  trackerHint:
    "Адрес сервера для приложения Traccar или трекера с тем же протоколом. Идентификатор устройства может быть любым. Страницу этот адрес не открывает.",
  withdraw: "Отозвать",
  withdrawWhat: "Что отозвать",
  choices: { both: "Ссылку и адрес трекера", page: "Только ссылку", tracker: "Только адрес трекера" },
  withdrawHint: "Отозванное перестанет действовать навсегда, а вы получите замену. Заказы останутся у машины.",
  withdrawn: "Отозвано. Теперь действуют эти.",
  unconfirmed: "Отозвано, но сервер этого не подтвердил. Пока он не узнает об отзыве, прежний адрес может работать.",
};

export function hostingWords(): typeof en {
  return { en, ru }[language.value];
}
