import type { Phrases } from "./phrase.ts";

/** What is wrong with one cell. It is shown beside the cell's row, column and value. */
export const SHEET_CELLS = {
  "sheet.uncalculated": {
    en: "This formula has no stored result. Open the file and save it.",
    ru: "Результат формулы не сохранён. Откройте файл и сохраните его.",
  },
  "sheet.formula-error": {
    en: "The cell holds an error. Mend its formula.",
    ru: "В ячейке ошибка. Исправьте формулу.",
  },
  "sheet.cell-too-long": { en: "The cell is over {most} characters long.", ru: "В ячейке больше {most} символов." },
  "sheet.letters-lost": {
    en: "Some letters here are lost, or are in another encoding.",
    ru: "Часть букв потеряна или записана в другой кодировке.",
  },
  "sheet.merged": {
    en: "This cell is merged with the one above, so it may be each row's amount or their sum. Unmerge it.",
    ru: "Ячейка объединена с верхней, и неясно, это значение для каждой строки или их сумма. Отмените объединение.",
  },
  "sheet.value-refused": { en: "The value cannot be used: {why}.", ru: "Значение не подходит: {why}." },
  "sheet.rounded-id": {
    en: "The spreadsheet has rounded this long number. Format the column as text, and enter it again.",
    ru: "Таблица округлила этот длинный номер. Задайте столбцу текстовый формат и введите номер заново.",
  },

  "sheet.missing-id": { en: "The id is missing.", ru: "Не указано название заказа." },
  "sheet.missing-name": { en: "The name is missing.", ru: "Не указано название." },
  "sheet.missing-load": { en: "The load is missing.", ru: "Не указан груз." },
  "sheet.missing-pickup": { en: "The pickup's place is missing.", ru: "Не указан адрес погрузки." },
  "sheet.missing-delivery": { en: "The delivery's place is missing.", ru: "Не указан адрес выгрузки." },
  "sheet.missing-coordinates": { en: "The coordinates are missing.", ru: "Не указаны координаты." },
  "sheet.missing-one-coordinate": {
    en: "One coordinate is missing. Give both.",
    ru: "Не хватает одной координаты. Укажите обе.",
  },

  "sheet.zero-position": { en: "0, 0 is no real place.", ru: "Координаты 0, 0 — не настоящий адрес." },
  "sheet.not-coordinates": {
    en: "These are not coordinates. Write them as 51.35474, 39.18511.",
    ru: "Это не координаты. Запишите их так: 51.35474, 39.18511.",
  },
  "sheet.not-latitude": {
    en: "This is not a latitude. Write degrees from -90 to 90, such as 51.35474.",
    ru: "Это не широта. Укажите градусы от -90 до 90, например 51.35474.",
  },
  "sheet.not-longitude": {
    en: "This is not a longitude. Write degrees from -180 to 180, such as 51.35474.",
    ru: "Это не долгота. Укажите градусы от -180 до 180, например 39.18511.",
  },

  "sheet.not-a-number": { en: "This is not a number.", ru: "Это не число." },
  "sheet.number-too-large": { en: "This number is too large.", ru: "Число слишком велико." },
  "sheet.badly-grouped": {
    en: "This is not a number: its digits are not grouped in thousands.",
    ru: "Это не число: цифры разбиты не по три.",
  },
  "sheet.unclear-decimal": {
    en: "This may be {large} or {small}: the file does not show which decimal mark it uses. Choose the mark.",
    ru: "Это может быть и {large}, и {small}: по файлу не видно, какой в нём десятичный знак. Выберите его.",
    text: "This may be {large} or {small}: the file does not show which decimal mark it uses.",
  },
  "sheet.unclear-weight-unit": {
    en: "The header names no unit, and these may be kilograms or tonnes. Choose the unit of weight.",
    ru: "В заголовке нет единицы: это могут быть и килограммы, и тонны. Выберите единицу веса.",
    text: "The header names no unit, and these may be kilograms or tonnes.",
  },
  "sheet.no-duration-unit": {
    en: 'This has no unit. Write 15 min or 0:15, or put "(min)" in the header.',
    ru: "Не указана единица. Напишите «15 мин» или «0:15» либо добавьте в заголовок «(мин)».",
  },
  "sheet.not-a-unit-of-weight": { en: '"{unit}" is not a unit of weight.', ru: "«{unit}» — не единица веса." },
  "sheet.not-a-unit-of-volume": { en: '"{unit}" is not a unit of volume.', ru: "«{unit}» — не единица объёма." },
  "sheet.not-a-unit-of-duration": { en: '"{unit}" is not a unit of duration.', ru: "«{unit}» — не единица времени." },
  "sheet.not-a-unit-of-money": { en: '"{unit}" is not a unit of money.', ru: "«{unit}» — не денежная единица." },
  "sheet.not-a-unit-of-count": { en: '"{unit}" is not a unit of count.', ru: "«{unit}» — не единица счёта." },
  "sheet.not-measures": {
    en: "This is not a list of measures. Write it as crates=4; ldm=1.2.",
    ru: "Это не список величин. Запишите его так: ящики=4; ldm=1.2.",
  },

  "sheet.not-a-priority": {
    en: "This is not a priority. Write a whole number, where higher goes first, or urgent, high, normal or low.",
    ru: "Это не приоритет. Укажите целое число (чем больше, тем важнее) или слово: срочный, высокий, обычный, низкий.",
  },
  "sheet.not-opening-hours": {
    en: "These are not opening hours. Write them by the 24-hour clock, as Mon-Fri 08:00-12:00,13:00-17:00; Sat 8-12.",
    ru: "Это не часы работы. Запишите их так: Пн-Пт 08:00-12:00,13:00-17:00; Сб 8-12.",
  },
  "sheet.not-a-time": {
    en: "This is not a date or a time that exists. Write it as 2027-01-13 16:30.",
    ru: "Такой даты или времени не бывает. Запишите так: 13.01.2027 16:30.",
  },
  "sheet.not-one-date": {
    en: "This is not one date. Write it as 2027-01-13.",
    ru: "Здесь нужна одна дата. Запишите её так: 13.01.2027.",
  },
  "sheet.half-window": {
    en: "A window needs two ends. Write 10:00-12:00, or leave one open: ..12:00.",
    ru: "У окна должны быть начало и конец. Напишите «10:00-12:00» или оставьте одну сторону открытой: «до 12:00».",
  },
  "sheet.no-day": {
    en: "This time has no date. Add a column of dates, or state the day.",
    ru: "У этого времени нет даты. Добавьте столбец с датами или укажите день.",
  },
  "sheet.not-dmy": {
    en: "This is not a date in the order day, month, year.",
    ru: "Это не дата в порядке «день, месяц, год».",
  },
  "sheet.not-mdy": {
    en: "This is not a date in the order month, day, year.",
    ru: "Это не дата в порядке «месяц, день, год».",
  },
  "sheet.not-ymd": {
    en: "This is not a date in the order year, month, day.",
    ru: "Это не дата в порядке «год, месяц, день».",
  },
  "sheet.dates-disagree": {
    en: "The file's dates disagree on whether {parts} comes first. Choose the order of dates.",
    ru: "Даты в файле записаны по-разному, и неясно, что стоит первым: {parts}. Выберите порядок в датах.",
    text: "The file's dates disagree on whether {parts} comes first.",
  },
  "sheet.unclear-date-order": {
    en: "No date in the file shows whether {parts} comes first. Choose the order of dates.",
    ru: "По датам в файле не видно, что стоит первым: {parts}. Выберите порядок в датах.",
    text: "No date in the file shows whether {parts} comes first.",
  },
  "sheet.day-or-month": { en: "the day or the month", ru: "день или месяц" },
  "sheet.year-day-or-month": { en: "the year, the day or the month", ru: "год, день или месяц" },
  "sheet.no-zone": {
    en: "This time names no zone. Choose the time zone.",
    ru: "У этого времени нет часового пояса. Выберите его.",
    text: "This time names no zone.",
  },
  "sheet.unknown-zone-in-row": {
    en: "Its time zone is not known. Write Europe/Berlin or +01:00.",
    ru: "Такого часового пояса нет. Напишите Europe/Moscow или +03:00.",
  },
  "sheet.time-twice": {
    en: "The clocks in {zone} show this time twice as they change. Choose the earlier or the later.",
    ru: "В поясе {zone} при переводе часов это время наступает дважды. Выберите раннее или позднее.",
    text: "The clocks in {zone} show this time twice as they change.",
  },
  "sheet.time-skipped": {
    en: "The clocks in {zone} skip this time as they change. Choose the earlier or the later.",
    ru: "В поясе {zone} при переводе часов это время пропускается. Выберите раннее или позднее.",
    text: "The clocks in {zone} skip this time as they change.",
  },
} as const satisfies Phrases;
