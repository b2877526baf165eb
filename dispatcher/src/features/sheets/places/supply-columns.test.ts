import { expect, test } from "vitest";
import { readPlaces } from "./read-places.ts";

function placesIn(...lines: string[]) {
  const { rows, problems } = readPlaces(Buffer.from(lines.join("\n")), {});
  return [...problems.map(({ message }) => message), ...rows.map(({ item }) => item.place)];
}

test("a place's details are read, in either language", () => {
  const place = {
    name: "Mill",
    lat: 52.2,
    lon: 0.1,
    customer: "Acme",
    address: "Mill Road 4",
    contact: "Ann",
    phone: "0123",
    note: "Gate 2",
    service: 900,
  };
  const row = "Mill;52.2;0.1;Acme;Mill Road 4;Ann;0123;Gate 2;15";
  expect(placesIn("Name;Lat;Lon;Customer;Address;Contact name;Contact phone;Notes;Service (min)", row)).toEqual([
    place,
  ]);
  expect(
    placesIn("Название;Широта;Долгота;Клиент;Адрес;Контактное лицо;Телефон;Примечание;Время разгрузки, мин", row),
  ).toEqual([place]);
});

test("a note that is too long is cut short, and refuses no file", () => {
  expect(placesIn("Name,Lat,Lon,Note,Phone", `Mill,52.2,0.1,${"x".repeat(3000)},#N/A`)).toEqual([
    { name: "Mill", lat: 52.2, lon: 0.1, note: `${"x".repeat(999)}…` },
  ]);
});

test("a column that was the place's name stays so, and one with no durations stays unread", () => {
  expect(placesIn("Customer name,Lat,Lon,Service", "Acme,52.2,0.1,express")).toEqual([
    { name: "Acme", lat: 52.2, lon: 0.1 },
  ]);
});

test("a customer is the place's name where no column names it better", () => {
  const placeIn = (file: string) => readPlaces(Buffer.from(file), {}).rows[0].item.place;
  expect(placeIn("Kunde;Straße;Ort\nMill;Weg 1;Hof\n")).toEqual({ name: "Mill", address: "Weg 1, Hof" });
  expect(placeIn("Customer;Name;Street\nAcme;Mill;Weg 1\n")).toMatchObject({ name: "Mill", customer: "Acme" });
});
