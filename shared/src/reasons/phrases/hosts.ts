import type { Phrases } from "./phrase.ts";

export const HOSTS = {
  "host.unknown": {
    en: 'There is no host "{id}".',
    ru: "Сервера «{id}» нет.",
    text: 'There is no host "{id}". `haulbid host list` names them, and `haulbid host add` sets one up.',
  },
  "host.exists": {
    en: 'Host "{id}" exists.',
    ru: "Сервер «{id}» уже есть.",
    text: 'Host "{id}" exists. `haulbid host renew` gives it a new secret.',
  },
  "host.revoked": {
    en: "Its host, {id}, is shut out until its secret is renewed.",
    ru: "Серверу {id} закрыт доступ, пока ему не выдадут новый ключ.",
    text: "Its host, {id}, is revoked. `haulbid host renew` lets it back in.",
  },
  "host.full": {
    en: 'Host "{id}" has {most} trucks, the most that one may have. Set up another.',
    ru: "На сервере «{id}» уже {most} машин, больше нельзя. Настройте ещё один.",
  },
  "host.bad-address": {
    en: "must begin with https:// and have no path, such as https://trucks.example.com",
    ru: "адрес должен начинаться с https:// и не содержать пути, например https://trucks.example.com",
  },
  "host.down": {
    en: "Its host, {id}, is down or out of reach. Until it is back, the truck takes no work and the office hears nothing from its driver.",
    ru: "Сервер {id} не работает или не на связи. Пока он не вернётся, машина не берёт заказы, а отметки водителя не доходят.",
  },
  "host.cannot-run": {
    en: "Its host cannot run it, and keeps trying: {cause}",
    ru: "Сервер не может запустить эту машину и повторяет попытки: {cause}",
  },
  "pending.host": {
    en: "Pending until its host has taken it: {fields}.",
    ru: "Правка ждёт, пока её примет сервер машины: {fields}.",
  },
  "hosted.no-devices": {
    en: "a truck with no unit has no receiver, scale or map of its own",
    ru: "у машины без бортового блока нет своего приёмника, весов и карты",
  },
  "hosted.no-file": {
    en: 'Truck "{id}" has no unit, and so no settings file.',
    ru: "У машины «{id}» нет бортового блока, поэтому нет и файла настроек.",
    text: 'Truck "{id}" is hosted, and so has no settings file. To give it a unit, add it again with --replace.',
  },
  "hosted.not-hosted": {
    en: 'Truck "{id}" has a unit, which serves the driver\'s page itself.',
    ru: "У машины «{id}» есть бортовой блок, и страницу водителя показывает он.",
  },
  "hosted.revoked": {
    en: 'Truck "{id}" is shut out, and has no link until its secret is renewed.',
    ru: "Машине «{id}» закрыт доступ. Ссылки не будет, пока ей не выдадут новый ключ.",
  },
  "hosted.no-position": {
    en: "No position has come from the driver's phone or a tracker, so it takes no work.",
    ru: "Ни телефон водителя, ни трекер ещё не передали координаты, поэтому машина не берёт заказы.",
  },
  "hosted.old-position": {
    en: "Its position is old. It keeps its work, and takes no more until the phone or tracker sends a new one.",
    ru: "Координаты устарели. Свои заказы машина сохраняет, а новых не берёт, пока телефон или трекер не передаст свежие.",
  },
  "hosted.link-gone": {
    en: "This link does not work any more. Ask the office for a new one.",
    ru: "Эта ссылка больше не действует. Попросите у диспетчера новую.",
  },
  "hosted.not-running": {
    en: "The server cannot run this truck just now. If that lasts, tell the office.",
    ru: "Сервер сейчас не может обслужить эту машину. Если это не пройдёт, сообщите диспетчеру.",
  },
  "hosted.too-many-requests": {
    en: "Too many requests. Try again in a minute.",
    ru: "Слишком много запросов. Повторите через минуту.",
  },
  "hosted.not-osmand": {
    en: 'This is no message of the tracking protocol. Send JSON with a "location", or a query with "lat" and "lon".',
    ru: "Это не сообщение протокола трекеров. Отправьте JSON с полем «location» или запрос с «lat» и «lon».",
  },
  "hosted.unknown-tracker": {
    en: "No truck has this tracker. Give it the address that is shown with the driver's link.",
    ru: "Этот трекер не закреплён за машиной. Укажите в нём адрес, показанный рядом со ссылкой водителя.",
  },
} as const satisfies Phrases;
