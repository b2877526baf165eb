import type { Phrases } from "./phrase.ts";

export const TRUCKS = {
  "ability.settings": { en: "take over edits of its settings", ru: "принимать правки своих настроек" },
  "withdrawn.retired": { en: "it was retired", ru: "машину вывели из парка" },
  "truck.retired": {
    en: 'Truck "{id}" is retired. Add it again to put it back to work.',
    ru: "Машина «{id}» выведена из парка. Чтобы вернуть её в работу, добавьте её заново.",
  },
  "truck.retiring-loaded": {
    en: 'Truck "{id}" has cargo on board, or is loading it: {orders}. Let it deliver, or record the delivery, or report a breakdown and wait until another truck has the cargo.',
    ru: "Машина «{id}» везёт или грузит заказы: {orders}. Дождитесь доставки, или запишите доставку сами, или сообщите о поломке и дождитесь, пока груз заберёт другая машина.",
  },
  "truck.edit-overtaken": {
    en: "Truck {id} was changed by {by} after you opened it. Look at it again, and repeat your change.",
    ru: "После того как вы открыли машину {id}, её изменил {by}. Посмотрите её заново и повторите правку.",
    text: "Truck {id} was changed by {by} after you read it. Read it again, and repeat your change with its new revision.",
  },
  "truck.over-new-capacity": {
    en: "it has more than that on board, and will still deliver it",
    ru: "в кузове сейчас больше, и машина всё равно довезёт этот груз",
  },
  "truck.port-or-gpsd": { en: "give either a port or gpsd", ru: "укажите либо порт, либо gpsd" },
  "truck.file-untold": {
    en: "its unit is too old to tell its settings, so compare the ports, calibration and shift with the file that it has",
    ru: "бортовой блок старой версии не сообщает свои настройки: сверьте порты, калибровку и смену с его нынешним файлом",
  },
  "pending.unit": {
    en: "Pending until its unit is in reach: {fields}.",
    ru: "Правка ждёт, пока бортовой блок выйдет на связь: {fields}.",
  },
  "pending.file": {
    en: "Pending until its unit gets a new file: {fields}. Issue its settings again.",
    ru: "Правка ждёт нового файла на бортовом блоке: {fields}. Выдайте настройки заново.",
    text: "Pending until its unit gets a new file: {fields}. `haulbid truck reissue` writes one.",
  },
  "pending.file-or-upgrade": {
    en: "Pending, since its unit is too old to take edits: {fields}. Upgrade the unit, or issue its settings again and put the file on it.",
    ru: "Правка не действует, бортовой блок старой версии её не примет: {fields}. Обновите блок или выдайте настройки заново и скопируйте на него файл.",
    text: "Pending, since its unit is too old to take edits: {fields}. Upgrade the unit, or give it the file from `haulbid truck reissue`.",
  },
  "pending.upgrade": {
    en: "Pending, since its unit is too old to plan by it: {fields}. Upgrade the unit.",
    ru: "Правка не действует, бортовой блок старой версии не умеет это учитывать: {fields}. Обновите блок.",
  },
  "alert.own-settings": {
    en: "Its unit goes by its own file, and not by the office's edit, for: {fields}. The file was changed later, or the unit cannot use the edit. Check the truck, and edit it again if need be.",
    ru: "Бортовой блок работает по своему файлу, а не по правке диспетчера: {fields}. Файл изменили позже, или блок не может применить правку. Проверьте машину и при необходимости измените её снова.",
  },
  "truck-field.capacity": { en: "capacity", ru: "вместимость" },
  "truck-field.costPerKm": { en: "cost per km", ru: "цена за км" },
  "truck-field.skills": { en: "skills", ru: "оснащение" },
  "truck-field.driver": { en: "driver", ru: "водитель" },
  "truck-field.vehicle": { en: "size and weight", ru: "габариты и масса" },
  "truck-field.end": { en: "base", ru: "база" },
  "truck-field.kgPer": { en: "weights of measures", ru: "вес единиц груза" },
  "truck-field.costPerHour": { en: "wage per hour", ru: "зарплата в час" },
  "truck-field.costPerShift": { en: "charge per shift", ru: "плата за смену" },
  "truck-field.hours": { en: "driver's hours", ru: "режим труда" },
  "truck-field.calendar": { en: "shifts", ru: "смены" },
  "truck-field.breaks": { en: "set breaks", ru: "перерывы" },
  "truck-field.nightsAway": { en: "nights away", ru: "ночёвки в пути" },
  "truck-field.margins": { en: "margins of time", ru: "запасы времени" },
  "truck-field.timeZone": { en: "time zone", ru: "часовой пояс" },
  "truck-field.gps": { en: "GPS", ru: "приёмник GPS" },
  "truck-field.scale": { en: "scale", ru: "весы" },
  "truck-field.map": { en: "map", ru: "карта" },
} as const satisfies Phrases;
