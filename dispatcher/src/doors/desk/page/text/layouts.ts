import { language } from "./language.ts";

const en = {
  depotHint: "For rows with one stop",
  question: (column: string): string => `What is in ${column}?`,
  willRemember: "Once the file is imported, what you say of its columns is remembered for files with the same titles.",
  remembered: "Remembered choices of columns",
  inUse: "In use",
  forget: "Forget",
  fields: {
    state: "State or region",
    type: "Delivery or collection",
    depot: "Depot",
    linkedTo: "The order's other row",
    drivenBy: "Who drove it",
    turn: "Stop's number",
  },
};

const ru: typeof en = {
  depotHint: "Для строк с одной точкой",
  question: (column): string => `Что в столбце ${column}?`,
  willRemember: "После импорта выбор столбцов запомнится для файлов с такими же заголовками.",
  remembered: "Сохранённый выбор столбцов",
  inUse: "Применён",
  forget: "Забыть",
  fields: {
    state: "Штат или область",
    type: "Доставка или забор",
    depot: "Склад",
    linkedTo: "Вторая строка заказа",
    drivenBy: "Кто вёз",
    turn: "Номер остановки",
  },
};

export function layoutWords(): typeof en {
  return { en, ru }[language.value];
}
