import type { Truck } from "@haulbid/shared/model/truck";
import { isSameSetting } from "@haulbid/shared/model/truck-edits";
import type { Measures } from "@haulbid/shared/model/units";
import type { Report } from "@haulbid/shared/protocol/mail";
import { type Behaviour, startAll } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { Mailbox } from "@haulbid/shared/runtime/mailbox";
import type { MapTravel, RoadMap } from "@haulbid/shared/travel/travel";
import type { AgentContext } from "./context.ts";
import { Announcer } from "./journey/announcer.ts";
import { Choices } from "./journey/choices.ts";
import { Driver } from "./journey/driver.ts";
import { InTray } from "./journey/in-tray.ts";
import { Journey } from "./journey/journey.ts";
import { Navigator } from "./journey/navigator.ts";
import { OrderWatch } from "./journey/order-watch.ts";
import { Roads } from "./journey/roads.ts";
import { StoreWatch } from "./journey/store-watch.ts";
import { WorkNotice } from "./journey/work-notice.ts";
import { Greeter } from "./link/greeter.ts";
import { mutable } from "./link/mutable-bus.ts";
import { PictureSender } from "./link/picture-sender.ts";
import { type OwnSettings, Terms } from "./link/terms.ts";
import { Bidding } from "./market/bidding.ts";
import { Hosting } from "./market/hosting.ts";
import { Instructions } from "./market/instructions.ts";
import { Pricing } from "./market/pricing.ts";
import { Refitting } from "./market/refitting.ts";
import type { Searcher } from "./market/searcher.ts";
import { Trading } from "./market/trading.ts";
import { Trials } from "./market/trials.ts";
import { type Cab, Logbook } from "./route/logbook.ts";
import type { AgentStore } from "./store/agent-store.ts";

export interface AgentParts extends Omit<AgentContext, "travel" | "mailbox" | "logbook" | "trades"> {
  store: AgentStore;
  /** What `truck` and `kgPer` come from, on a unit. */
  file?: OwnSettings;
  /** Without one the truck only bids. */
  searcher?: Searcher;
  cab?: Cab;
}

/** Asks the map anew only when the closures or the vehicle have changed. */
function presentTravel(map: RoadMap, truck: () => Truck, logbook: Logbook): () => MapTravel {
  let { closures, edits } = logbook.state;
  let { vehicle } = truck();
  const { id } = truck();
  let travel = map.travel({ truck: id, vehicle, closures });
  return (): MapTravel => {
    const isOtherVehicle = edits !== logbook.state.edits && !isSameSetting(vehicle, truck().vehicle);
    ({ edits } = logbook.state);
    if (isOtherVehicle || closures !== logbook.state.closures) {
      ({ closures } = logbook.state);
      ({ vehicle } = truck());
      travel = map.travel({ truck: id, vehicle, closures });
    }
    return travel;
  };
}

/** One truck's logic, the same on a unit and in a replay. What the truck senses goes to `journey`, and what its driver says to `driver`. */
export class Agent {
  readonly context: AgentContext;
  readonly journey: Journey;
  readonly driver: Driver;
  readonly choices: Choices;
  readonly roads: Roads;
  readonly announcer: Announcer;
  readonly pictures?: PictureSender;
  private readonly behaviours: Behaviour[];

  constructor({ store, searcher, file, cab, ...parts }: AgentParts) {
    const { clock, map } = parts;
    const bus = mutable(parts.bus);
    const mailbox = new Mailbox<Report>(store.mail, clock, {
      sendLetter: (_peer, letter): void => bus.send("report", letter),
      sendReceipt: (_peer, receipt): void => bus.send("instruction-receipt", receipt),
    });
    const terms: Terms = new Terms({ ...parts, file }, () => logbook.state.edits);
    const logbook = new Logbook(store, mailbox, clock, terms.truck, cab);
    const context = {
      ...parts,
      truck: terms.truck,
      get kgPer(): Measures {
        return terms.kgPer;
      },
      bus,
      trades: searcher !== undefined,
      mailbox,
      logbook,
      travel: presentTravel(map, terms.truck, logbook),
    };
    const journey = new Journey(context);
    const notice = new WorkNotice(context);
    const tray = new InTray(context, notice);
    const pricing = new Pricing(context, journey, tray);
    const orders = new OrderWatch(context);
    const navigator = new Navigator(context, journey, orders);
    this.driver = new Driver(context, journey);
    this.choices = new Choices(context, journey);
    this.announcer = new Announcer(context, journey, orders);
    const greeter = new Greeter(context, bus, terms, (): void => this.announcer.announce("hello"));
    const refitting = new Refitting(context, terms, journey, tray, (): void => greeter.greet());
    const instructions = new Instructions(context, journey, pricing, tray, refitting);
    this.context = context;
    this.journey = journey;
    this.roads = new Roads(context, journey, tray);
    this.pictures = store.pictures && new PictureSender(context, store.pictures);
    this.behaviours = [
      notice,
      tray,
      orders,
      new StoreWatch(context),
      greeter,
      ...(this.pictures ? [this.pictures] : []),
      this.announcer,
      navigator,
      this.roads,
      new Bidding(context, pricing),
      refitting,
      instructions,
      new Trials(context, journey, tray),
      new Hosting(context, searcher, notice),
      new Trading(context, journey, navigator, tray, instructions.carriedOut),
    ];
  }

  /** Returns what stops it. */
  start(): Cancel {
    const stop = startAll(this.behaviours);
    return (): void => {
      stop();
      this.context.mailbox.stop();
    };
  }
}
