/** The words that headers use for each concept. A star stands for any ending. */
const VOCABULARY = {
  pickup:
    "pickup pu collection collect loading origin source orig src погрузк* загрузк* забор* отправлени* отправки откуда отгрузк* подач*",
  delivery:
    "delivery deliver del dropoff drop unload unloading destination dest dst выгрузк* разгрузк* доставк* доставить назначени* куда",
  sender: "sender shipper consignor отправител* грузоотправител*",
  receiver: "receiver recipient consignee получател* грузополучател*",
  from: "from start begin opens open earliest after ready с от начало после готов*",
  to: "to end closes close latest until till before до по конец окончание",
  due: "due deadline by к срок дедлайн крайний",
  window: "window slot окно интервал",
  service: "service duration длительность продолжительность обслуживани*",
  date: "date day дата день",
  time: "time datetime время",
  lat: "lat latitude широта шир",
  lon: "lon lng long longitude долгота долг",
  place: "place location address site point depot warehouse city town город место пункт* адрес* точк* склад* объект*",
  position: "coordinates coords position gps latlon latlng координаты",
  name: "name title label название наименование имя",
  order: "order shipment consignment job booking заказ заказа заявка заявки документа накладн*",
  id: "id ref reference code код ид идентификатор",
  number: "no nr num number # номер n",
  weight: "weight wt mass вес масса",
  tonnage: "tonnage тоннаж",
  net: "net нетто",
  volume: "volume vol объем кубатура",
  pallets: "pallet* plt паллет* палет* поддон*",
  pieces: "pieces piece packages parcels boxes cartons colli мест места грузомест* коробок",
  quantity: "quantity qty count units items число количество кол колво",
  load: "load cargo goods груз груза грузовых",
  other: "other прочее",
  revenue: "revenue income выручка доход",
  price: "price amount rate fee freight charge цена стоимость сумма ставка фрахт тариф оплата",
  late: "late lateness penalty опоздани* штраф",
  cost: "cost",
  needs: "needs skills requirements requires требования навыки",
  truck: "truck trucks vehicle машина машин грузовик автомобиль",
  reserved: "reserved закреплен*",
  least: "minimum smallest минимум минимальн*",
  most: "max maximum макс максимум",
  unit: "unit uom ед единица изм измерения",
  zone: "zone timezone tz пояс часовой",
  filler:
    "of the in at for per and total gross ship transport metric required requested local deg degrees в за на и общий общая брутто перевозки градусы",
};
export type Concept = keyof typeof VOCABULARY;

const PATTERNS = Object.entries(VOCABULARY).map(([concept, words]): [Concept, RegExp] => {
  return [concept as Concept, new RegExp(`^(${words.replaceAll(" ", "|").replaceAll("*", "\\p{L}*")})$`, "u")];
});

export function conceptOf(word: string): Concept | undefined {
  return PATTERNS.find(([, pattern]): boolean => pattern.test(word))?.[0];
}

export function isHeaderWord(word: string): boolean {
  return conceptOf(word.toLowerCase()) !== undefined;
}
