import type { Phrases } from "./phrase.ts";

/** What is wrong with a truck's sensors or its load. Advice that needs a terminal or the settings is only in `text`. */
export const SENSORS = {
  "sensor.weight-over": {
    en: "The scale shows {kg} kg more than the books.",
    ru: "Весы показывают на {kg} кг больше, чем по документам.",
  },
  "sensor.weight-under": {
    en: "The scale shows {kg} kg less than the books.",
    ru: "Весы показывают на {kg} кг меньше, чем по документам.",
  },

  "sensor.gps-silent": {
    en: "The GPS on {port} is silent. Check its power and cable.",
    ru: "GPS-приёмник на {port} молчит. Проверьте питание и кабель.",
  },
  "sensor.gps-garbled": {
    en: "The GPS on {port} sends data that cannot be read. Have its set-up checked.",
    ru: "GPS-приёмник на {port} передаёт нечитаемые данные. Нужно проверить его настройку.",
    text: "The GPS on {port} sends bytes that are not NMEA. Check the baud rate, and switch the receiver to NMEA output.",
  },
  "sensor.gps-no-fix": {
    en: "The GPS on {port} has no fix. Give its antenna a view of the sky; a cold start takes a few minutes.",
    ru: "GPS-приёмник на {port} не видит спутников. Антенне нужно открытое небо; холодный старт занимает несколько минут.",
  },
  "sensor.gps-other-format": {
    en: "Some other device answers on {port} in place of the GPS. Check which plug goes where.",
    ru: "На {port} вместо GPS-приёмника отвечает другое устройство. Проверьте, не перепутаны ли разъёмы.",
    text: "The GPS on {port} speaks {format}. Check the protocol; if two adapters have swapped names, use their links in /dev/serial/by-id.",
  },

  "sensor.gpsd-unreachable": {
    en: "The GPS service at {address} does not answer. Have the unit checked.",
    ru: "Служба GPS по адресу {address} не отвечает. Нужно проверить бортовой блок.",
    text: "No connection to gpsd at {address} ({cause}). Start gpsd, or correct its host and port.",
  },
  "sensor.gpsd-no-receiver": {
    en: "The GPS service at {address} finds no receiver. Check that the GPS is plugged in.",
    ru: "Служба GPS по адресу {address} не находит приёмник. Проверьте, подключён ли он.",
    text: "gpsd at {address} reports no receiver. Check that the GPS is plugged in and listed in /etc/default/gpsd.",
  },
  "sensor.gpsd-no-fix": {
    en: "The GPS at {address} has no fix. Give its antenna a view of the sky; a cold start takes a few minutes.",
    ru: "GPS по адресу {address} не видит спутников. Антенне нужно открытое небо; холодный старт занимает несколько минут.",
    text: "gpsd at {address} has no fix. Give its antenna a view of the sky; a cold start takes a few minutes.",
  },
  "sensor.gpsd-other-format": {
    en: "Something other than the GPS service answers at {address}. Have the unit checked.",
    ru: "По адресу {address} отвечает не служба GPS. Нужно проверить бортовой блок.",
    text: "gpsd at {address} speaks {format}. Check the protocol; if two adapters have swapped names, use their links in /dev/serial/by-id.",
  },

  "sensor.scale-silent": {
    en: "The scale on {port} is silent. Check its power and cable, and that {why}.",
    ru: "Весы на {port} молчат. Проверьте питание и кабель и убедитесь, что {why}.",
  },
  "sensor.scale-garbled": {
    en: "The scale on {port} sends data that cannot be read. Check that {why}.",
    ru: "Весы на {port} передают нечитаемые данные. Убедитесь, что {why}.",
    text: 'The scale on {port} sends bytes that are not "{protocol}". Check the protocol and baud rate, and that {why}.',
  },
  "sensor.scale-no-weight": {
    en: "The scale on {port} talks but gives no weight. Check it for an overload or a fault, and that {why}.",
    ru: "Весы на {port} отвечают, но не дают вес. Проверьте, нет ли перегруза или неисправности, и убедитесь, что {why}.",
  },
  "sensor.scale-other-format": {
    en: "The device on {port} is not the scale that the unit expects. Check which plug goes where.",
    ru: "На {port} отвечают не те весы, на которые настроен блок. Проверьте, не перепутаны ли разъёмы.",
    text: "The scale on {port} speaks {format}. Check the protocol; if two adapters have swapped names, use their links in /dev/serial/by-id.",
  },
  // These end a scale's problem.
  "sensor.check-continuous": {
    en: "it is set to send its weight continuously",
    ru: "включена непрерывная передача веса",
  },
  "sensor.check-toledo": {
    en: "it is set to continuous output",
    ru: "включён непрерывный вывод",
    text: "it is set to continuous output, with a checksum if the toledo settings ask for one",
  },
  "sensor.check-modbus": {
    en: "it is set up as the unit expects",
    ru: "они настроены так же, как бортовой блок",
    text: "its unit number, parity and registers match the modbus settings",
  },
  "sensor.check-j1939": {
    en: "the ignition is on",
    ru: "зажигание включено",
    text: "the ignition is on and the j1939 settings match the truck's bus",
  },

  "sensor.unplugged": {
    en: "{port} has been unplugged. Check its plug and cable.",
    ru: "Устройство {port} отсоединилось. Проверьте разъём и кабель.",
  },
  "sensor.port-missing": {
    en: "There is no device at {port}. Plug it in.",
    ru: "Устройство {port} не найдено. Подключите его.",
    text: "Cannot open {port}: no such device. Plug it in, or set port to its link in /dev/serial/by-id.",
  },
  "sensor.port-denied": {
    en: "The unit is not allowed to read {port}. Have its set-up checked.",
    ru: "У бортового блока нет доступа к {port}. Нужно проверить его настройку.",
    text: "Cannot open {port}: permission denied. Add this user to the dialout group.",
  },
  "sensor.port-busy": {
    en: "Another program on the unit is using {port}. Have its set-up checked.",
    ru: "Порт {port} занят другой программой. Нужно проверить настройку бортового блока.",
    text: "Cannot open {port}: another program is using it. Stop that program; if it is gpsd, set gpsd in place of port.",
  },
  "sensor.port-not-serial": {
    en: "{port} is not a serial port. Have the unit's set-up checked.",
    ru: "{port} — не последовательный порт. Нужно проверить настройку бортового блока.",
    text: "Cannot open {port}: it is not a serial port. Set port to a link in /dev/serial/by-id.",
  },
  "sensor.port-failed": {
    en: "The unit cannot open {port}. Have it checked.",
    ru: "Бортовой блок не может открыть {port}. Нужно его проверить.",
    text: "Cannot open {port}: {cause}. Check the port and its baud rate.",
  },
} as const satisfies Phrases;
