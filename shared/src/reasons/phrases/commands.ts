import type { Phrases } from "./phrase.ts";

/** Why an operator's command or request is refused. */
export const COMMANDS = {
  "order.unknown": {
    en: 'There is no order "{id}".',
    ru: "Заказа «{id}» нет.",
    text: 'There is no order "{id}". `haulbid order list` shows the orders.',
  },
  "order.exists": {
    en: 'order "{id}" exists with other terms; give this one an id of its own',
    ru: "заказ «{id}» уже есть, с другими условиями; дайте этому другой номер",
  },
  "order.too-many-open": {
    en: "At most {most} orders may wait for a truck. Cancel some, or add these later.",
    ru: "Ждать машину могут не больше {most} заказов. Отмените часть из них или добавьте эти позже.",
  },
  "order.nothing-to-collect": {
    en: 'Order "{id}" has nothing left to pick up.',
    ru: "По заказу «{id}» больше нечего забирать.",
    text: 'Order "{id}" is {state}, and has nothing left to pick up.',
  },
  "order.delivered": {
    en: 'Order "{id}" cannot be cancelled: it is delivered. Add an order for the way back if need be.',
    ru: "Заказ «{id}» уже доставлен, и отменить его нельзя. Если нужно, добавьте заказ на обратный путь.",
  },
  "order.cargo-aboard": {
    en: 'The cargo of order "{id}" is on board {truck}. Say where it should go.',
    ru: "Груз заказа «{id}» в кузове машины {truck}. Укажите, куда его везти.",
    text: 'The cargo of order "{id}" is on board {truck}. Say where it should go: back to its pickup (--back), or to a place (--to).',
  },
  "order.cargo-waits": {
    en: 'The cargo of order "{id}" waits at {place}. Say where it should go.',
    ru: "Груз заказа «{id}» ждёт по адресу {place}. Укажите, куда его везти.",
    text: 'The cargo of order "{id}" waits at {place}. Say where it should go: back to its pickup (--back), or to a place (--to).',
  },
  "order.to-and-back": {
    en: "send the cargo either back or to a place",
    ru: "верните груз или отправьте его в другое место, но не то и другое сразу",
    text: "give either to or back",
  },
  "quote.busy": {
    en: "{most} quotes are under way already. Try again in a second.",
    ru: "Уже идёт расчётов: {most}. Повторите через секунду.",
  },

  "truck.unknown": {
    en: 'There is no truck "{id}".',
    ru: "Машины «{id}» нет.",
    text: 'There is no truck "{id}". `haulbid truck list` shows the trucks.',
  },
  "truck.exists": {
    en: 'truck "{id}" exists with other terms; give this one an id of its own',
    ru: "машина «{id}» уже есть, с другими данными; дайте этой другое название",
    text: 'truck "{id}" exists with other terms; give this one an id of its own, or replace it',
  },
  "truck.whereabouts-unknown": {
    en: 'Truck "{id}" has cargo, and has not told where it is. Say where it stands.',
    ru: "В кузове машины «{id}» груз, а где она, неизвестно. Укажите, где она стоит.",
    text: 'Truck "{id}" has cargo, and has not told where it is. Say where it stands (--at).',
  },
  "alert.unknown": {
    en: "That alert is gone already.",
    ru: "Этого сигнала уже нет.",
    text: 'There is no alert "{id}" to clear. `haulbid alert list` shows what clears each.',
  },
  "road.until-passed": {
    en: "has passed on the fleet's clock; give a later time, or none to close it for good",
    ru: "это время уже прошло; укажите более позднее или оставьте поле пустым, чтобы перекрыть дорогу насовсем",
  },
  "road.too-many": {
    en: "{most} roads are closed, which is the limit. Open one first.",
    ru: "Перекрыто дорог: {most}, и это предел. Сначала откройте одну из них.",
    text: "{most} roads are closed, which is the limit. Open one with `haulbid road open`.",
  },
  "period.backwards": {
    en: "must not be before the start",
    ru: "не может быть раньше начала",
    text: "must not be before from",
  },
  "period.too-long": {
    en: "must be at most {days} days after the start",
    ru: "не позже чем через {days} {days:день|дня|дней} после начала",
    text: "must be at most {days} days after from",
  },

  "calendar.not-a-time": { en: "must be a time of day, such as 08:00", ru: "нужно время суток, например 08:00" },
  "calendar.not-a-week": {
    en: "write days and their times by the 24-hour clock, such as Mon-Fri 08:00-12:00,13:00-17:00; Sat 8-12",
    ru: "укажите дни и часы, например: Пн-Пт 08:00-12:00,13:00-17:00; Сб 8-12",
  },
  "calendar.no-shift": {
    en: "must have a shift on at least one day of the week",
    ru: "нужна смена хотя бы в один из дней недели",
  },
  "calendar.shifts-overlap": {
    en: "shifts must not overlap; one that runs over midnight must end before the next day's begins",
    ru: "смены не должны пересекаться; ночная смена должна закончиться до начала следующей",
  },
  "calendar.shifts-out-of-order": {
    en: "must be in order, and must not overlap",
    ru: "смены должны идти по порядку и не пересекаться",
  },
  "calendar.breaks-overlap": {
    en: "breaks must not overlap; one that begins as late as it may must end before the next may begin",
    ru: "перерывы не должны пересекаться: даже начатый в последний момент должен закончиться до окна следующего",
  },
  "calendar.breaks-mixed": {
    en: "give all breaks by time of day, or all with dates",
    ru: "укажите все перерывы по времени суток или все с датами",
    text: "give all breaks by time of day, or all in Unix times",
  },
  "calendar.two-kinds": {
    en: "give the shifts in one way: as a calendar, as one shift, or as a list",
    ru: "задайте смены одним способом: графиком, одной сменой или списком",
    text: "give only one of calendar, shift and shifts",
  },
  "calendar.unknown-zone": {
    en: "is not a known time zone; write one such as Europe/Berlin",
    ru: "такого часового пояса нет; укажите, например, Europe/Moscow",
  },

  "place.never-open": {
    en: "must be open on at least one day of the week",
    ru: "нужны часы работы хотя бы в один из дней недели",
  },
  "place.other-hours": {
    en: '"{name}" is saved with other opening hours, or with none; replace it to change them',
    ru: "«{name}» уже сохранено с другими часами работы или без них; чтобы изменить их, замените место",
  },
  "place.closed-in-window": {
    en: '"{name}" is closed at those times; give a window within its opening hours',
    ru: "«{name}» в это время не работает; укажите окно в часы работы",
    text: '"{name}" is closed at those times; give a window within its opening hours, {hours}',
  },
  "place.open-too-late": {
    en: 'closes before the cargo can be picked up at "{name}", given the opening hours',
    ru: "с учётом часов работы закрывается раньше, чем груз можно забрать по адресу «{name}»",
  },
  "place.not-saved": {
    en: 'unknown place "{place}"; use a saved one, such as {examples}',
    ru: "места «{place}» нет; укажите сохранённое, например: {examples}",
  },
  "place.none-saved": {
    en: 'unknown place "{place}"; give coordinates, or save it first',
    ru: "места «{place}» нет; укажите координаты или сначала сохраните его",
  },
  "place.on-map": {
    en: 'the map has a place "{name}"; choose another name',
    ru: "место «{name}» уже есть на карте; выберите другое название",
  },
  "place.saved-elsewhere": {
    en: '"{name}" is saved at {point}; replace it, or choose another name',
    ru: "«{name}» уже сохранено в точке {point}; замените его или выберите другое название",
  },
  "place.part-of-map": {
    en: '"{name}" is part of the map, and cannot be removed.',
    ru: "«{name}» — часть карты, удалить его нельзя.",
  },
  "place.no-saved": {
    en: 'There is no saved place "{name}".',
    ru: "Сохранённого места «{name}» нет.",
    text: 'There is no saved place "{name}". `haulbid place list` shows the places.',
  },

  "operator.unknown": {
    en: 'There is no operator "{id}".',
    ru: "Оператора «{id}» нет.",
    text: 'There is no operator "{id}". `haulbid operator list` shows the operators.',
  },
  "operator.oneself": {
    en: 'You are signed in as "{id}". Add another operator, and do this as that one.',
    ru: "Вы вошли как «{id}». Добавьте другого оператора и сделайте это от его имени.",
  },
  "operator.exists": {
    en: 'operator "{id}" exists; choose another name, or renew that one\'s secret',
    ru: "оператор «{id}» уже есть; выберите другое имя или обновите его секрет",
  },
  "webhook.exists": {
    en: "webhook {id} has this address with other kinds; remove it first",
    ru: "этот адрес уже занят вебхуком {id} с другими событиями; сначала удалите его",
  },
  "webhook.too-many": {
    en: "There are {most} webhooks already. Remove one first.",
    ru: "Вебхуков уже {most}. Сначала удалите один.",
  },
  "webhook.unknown": {
    en: 'There is no webhook "{id}".',
    ru: "Вебхука «{id}» нет.",
    text: 'There is no webhook "{id}". `haulbid webhook list` shows the webhooks.',
  },
  "webhook.credentials": {
    en: "must not hold a user or a password; check the signature instead",
    ru: "не может содержать имя или пароль; вместо этого проверяйте подпись",
  },
  "link.no-pages": {
    en: "This dispatcher serves no pages, so there is nothing to link to.",
    ru: "У этого диспетчера нет страниц, поэтому ссылку дать не на что.",
  },
  "link.no-operator": {
    en: "Only an operator with a secret can sign in.",
    ru: "Войти может только оператор с секретом.",
  },
  "link.no-order": {
    en: "No order has this link. Check that it was copied whole.",
    ru: "Заказа с такой ссылкой нет. Проверьте, целиком ли она скопирована.",
  },
  "login.needed": {
    en: "Sign in first.",
    ru: "Сначала войдите.",
    text: "Sign in, or send an operator's secret in the header Authorization: Bearer SECRET.",
  },
  "login.wrong-secret": {
    en: "That is not an operator's secret, or it was revoked.",
    ru: "Это не секрет оператора, или он отозван.",
  },
  "login.old-link": {
    en: "That link is used or too old. Ask for a new one, or sign in with your secret.",
    ru: "Ссылка уже использована или устарела. Попросите новую или введите свой секрет.",
    text: "That link is used or too old. `haulbid link` makes a new one.",
  },
  "login.no-proof": {
    en: "Give a secret, or use a link.",
    ru: "Введите секрет или воспользуйтесь ссылкой.",
    text: "Send {secret} or {code}.",
  },

  "request.failed": {
    en: "The dispatcher could not do that. Its log tells why.",
    ru: "Диспетчер не смог это выполнить. Причина — в его журнале.",
    text: "The dispatcher could not do that: {cause}. Its log tells more.",
  },
  "request.unknown-command": {
    en: "The dispatcher does not know this request. Reload the page.",
    ru: "Диспетчер не знает такого запроса. Обновите страницу.",
    text: 'there is no "{name}"; use one of {names}',
  },
  "request.no-such-route": {
    en: "There is nothing here.",
    ru: "Здесь ничего нет.",
    text: "There is nothing here. /api lists what there is; commands are sent with POST.",
  },
  "request.not-an-object": { en: "must be an object", ru: "нужен объект" },
  "request.malformed": {
    en: "The request is malformed.",
    ru: "Запрос составлен неверно.",
    text: "malformed request: {problem}",
  },
  "request.unreadable": { en: "The request could not be read.", ru: "Запрос не удалось прочитать.", text: "{cause}" },
  "request.not-json": {
    en: "The request must be JSON.",
    ru: "Запрос должен быть в формате JSON.",
    text: "Send JSON, with the header Content-Type: application/json.",
  },
  "request.not-utf-8": { en: "The body is not UTF-8. Send JSON in that encoding.", ru: "Запрос не в кодировке UTF-8." },
  "request.bad-json": {
    en: "The request is not valid JSON.",
    ru: "В запросе неверный JSON.",
    text: "The body is not valid JSON: {cause}",
  },
  "request.too-deep": { en: "The body is nested more than {most} deep.", ru: "Вложенность запроса больше {most}." },
  "request.too-large": {
    en: "The body is over {bytes} bytes. Send less at a time.",
    ru: "Запрос больше {bytes} байт. Отправляйте меньше за раз.",
  },
  "request.answer-too-large": {
    en: "The answer is over {bytes} bytes. Ask for less.",
    ru: "Ответ больше {bytes} байт. Запросите меньше.",
    text: "The answer is over {bytes} bytes. Ask for less, with a lower limit or maxBids.",
  },
  "request.bad-cursor": {
    en: "The stream must begin after an event's number, or 0.",
    ru: "Поток должен начинаться с номера события или с 0.",
    text: "after, Last-Event-ID: must be the seq of an event, or 0",
  },
  "request.too-many-streams": {
    en: "{open} streams are open already. Close one.",
    ru: "Уже открыто потоков: {open}. Закройте один.",
  },
  "request.too-many-logins": {
    en: "Too many failed logins from this address. Try again in {seconds} s.",
    ru: "Слишком много неудачных входов с этого адреса. Повторите через {seconds} с.",
  },
  "request.too-many-from-operator": {
    en: "Too many requests from this operator. Try again in {seconds} s.",
    ru: "Слишком много запросов от этого оператора. Повторите через {seconds} с.",
  },
  "request.too-many-from-address": {
    en: "Too many requests from this address. Try again in {seconds} s.",
    ru: "Слишком много запросов с этого адреса. Повторите через {seconds} с.",
  },
  "request.unknown-name": {
    en: "The dispatcher is not known by this name. Use the address that it was given.",
    ru: "Под этим именем диспетчер не известен. Откройте его по назначенному адресу.",
    text: "The dispatcher is not known by this name. Start it with --public-url to give it one.",
  },
  "request.from-elsewhere": {
    en: "Requests from the pages of other sites are refused.",
    ru: "Запросы со страниц других сайтов отклоняются.",
  },
  "place.name-like-position": { en: "must not look like coordinates", ru: "не должно быть похоже на координаты" },
  "field.window-and-windows": {
    en: "give one window or several, not both",
    ru: "укажите одно окно или несколько, но не то и другое",
    text: "give either window or windows",
  },
} as const satisfies Phrases;
