// All the tuning of bids, the auction and trading. One set of numbers serves every kind of work; docs/benchmarks.md
// says how they were tried.

/** Effort is counted in search steps, not in seconds, so that a replay is the same on every machine. */
export interface Budget {
  /** What each order that is awarded adds to the fleet's searching. */
  stepsPerAward: number;
  /** What the orders of one burst share, if they would get more. */
  stepsPerBurst: number;
  /** The steps in one group's search as a burst begins, and the most that they grow to. */
  stepsPerRound: number;
  longestRound: number;
  /** Trucks sit a round out once this many times its steps have found nothing in their routes. */
  patience: number;
  /** A held order rests after this many rounds that placed nothing. */
  roundsPerHeld: number;
}

export const BUDGETS = {
  quick: {
    stepsPerAward: 40,
    stepsPerBurst: 20_000,
    stepsPerRound: 150,
    longestRound: 600,
    patience: 4,
    roundsPerHeld: 2,
  },
  normal: {
    stepsPerAward: 900,
    stepsPerBurst: 180_000,
    stepsPerRound: 1200,
    longestRound: 16_000,
    patience: 10,
    roundsPerHeld: 8,
  },
  thorough: {
    stepsPerAward: 4000,
    stepsPerBurst: 1_500_000,
    stepsPerRound: 4000,
    longestRound: 60_000,
    patience: 20,
    roundsPerHeld: 12,
  },
} satisfies Record<string, Budget>;

/** With hours, wages, shifts or several windows, where the quick check of a slot is only a bound. */
export const BIDS = {
  /** How many slots are priced by the full rules. */
  shortlist: 96,
  /** From this many stops on, a bid has only so many steps below a full trip. */
  longRouteStops: 20,
  roughSteps: 2,
};

/** How a burst of orders is awarded. */
export const AUCTION = {
  /** A burst is cut into as many waves as the links allow in this time, and into no fewer than these. */
  burstSeconds: 8,
  leastWaves: 8,
  /** A truck is offered this many times the orders that trucks took in the wave before. */
  offeredPerTaken: 1.5,
};

/** When the dispatcher has trucks search. */
export const LEADS = {
  /** What each kind of news from a truck is worth, compared with an award. */
  awardsWorth: { hello: 2, delay: 1, freed: 1 },
  /** The same for the room that a planned delivery frees. */
  deliveryWorth: 0.1,
  /** A trade that succeeds leaves new neighbours, who may gain in turn. */
  followUpChance: 0.3,
  /** The most that foresight adds to a kilometre that cannot wait. */
  fullForesight: 0.5,
  /** While orders keep coming a plan is soon outdated, and searching harder does not pay. */
  effortSparedInFlow: 0.5,
  /** However large the burst, a lead keeps this share of its steps. */
  leastShare: 0.6,
  /** A round of the whole fleet is this many times as long as all of the burst's rounds before it. */
  lengthening: 1,
  /** A round for held orders that are new is longer if they are fewer than these, by as many times. */
  fewHeld: 8,
  /** So few leads are each followed on their own. */
  keptApart: 4,
};

/** Who searches together. */
export const GROUPS = {
  /** The trucks with work that join a group. Where a few have many stops, idle ones make up the number. */
  usualWorking: 10,
  /** In a burst, and for a held order, more join while the group has fewer stops than these, up to the most. */
  fewStops: 80,
  mostWorking: 18,
  /** Idle trucks: so many of the nearest, and then the nearest of so many further kinds. */
  nearestIdle: 2,
  furtherKinds: 4,
  /** Of stops that are not at a hub. It bounds the host's work and the members' mobile data. */
  mostStops: 160,
  /** Distances are stretched by up to this share at random, so that groups vary. */
  noise: 0.5,
  /** The held lots that one search may take on. */
  mostLots: 36,
};

/** A dock with this many times the jobs of an order's other end, as a depot has, says nothing of which orders belong together. */
export const HUB_RATIO = 6;

/** One host's search. */
export const SEARCH = {
  /** The first temperature, in mean costs per stop. */
  heat: 1.8,
  /** By how much it falls. It stays warm to the end: the best routes met are kept, and the next round starts from them. */
  cooling: 12,
  /** The first temperature where all orders begin or end at a hub, so that each step moves far less cost. */
  hubHeat: 0.55,
  /** With more steps per bundle than these, the first temperature rises by this power of the excess. */
  plainStepsPerBundle: 15,
  heatByLength: 0.4,
  /** The share of the heat that is left where every order can be divided, which gains little at a time. */
  divisibleHeat: 0.08,

  /** A step cuts strings of up to this many stops out of up to this many trips. */
  longestString: 8,
  mostStrings: 3,
  /** The longest where all orders begin or end at a hub, so that a stop takes no other with it. */
  hubLongestString: 10,
  /** How often a string spares stops in its middle, and how many at most. */
  splitChance: 0.7,
  mostSpared: 10,
  /** How often the routes of the first two strings swap their tails, and how many more bundles that may take out of each. */
  crossChance: 0.7,
  mostTorn: 3,
  /** Stops are near in time as well as in space; an hour apart counts as up to this share of an hour's drive. */
  mostTimeWeight: 0.3,
  /** Now and then a short route is emptied, since its last stop is what keeps a truck on the road. */
  emptyingChance: 0.05,
  longestEmptied: 24,

  /** How often a step empties its routes and starts an idle truck, where trucks differ in their costs. */
  reequipChance: 0.1,
  /** How often the bundles are put back by size, distance or window, and not at random. */
  sortChance: 0.75,
  /** How often a step may divide an order that would also fit whole. */
  divideChance: 0.5,

  /** How often a step tries to place unplaced orders, and how many neighbours at most. */
  guestChance: 0.5,
  mostGuests: 4,
  /** How often the first of those is placed at a loss, in case the others then pay for the trip. */
  boldChance: 0.3,

  /** How often a slot is overlooked; and the same where all orders begin or end at a hub. */
  blinkChance: 0.12,
  hubBlinkChance: 0.01,
  /** Where all orders begin at a hub, how often a step loads them only where a route calls there anyway, or ends. */
  keepTripsChance: 0.99,
  /** How many slots are priced by the full rules, where the quick check is only a bound. */
  shortlist: 6,

  /** A group with fewer bundles than this has few arrangements, and its search is cut short in proportion. */
  fullGroupBundles: 100,
  /** Nor does it get more than these, times the cube of that proportion. */
  stepsToExhaust: 15_000,
  /** Neither cut goes below this. */
  leastStepsPerBundle: 10,
  /** The share of the steps for work with no hub, whose trips are short and settle sooner. */
  stepsWithNoHub: 0.7,
  /**
   * Steps are divided by the largest of these, where each takes longer: if every order can be divided, if every truck
   * keeps hours, or if no order has a limit of time that rules slots out.
   */
  divisibleSlowness: 3,
  hoursSlowness: 2.5,
  untimedSlowness: 1.3,
  /** An order of many truckloads is rearranged a few loads at a time. */
  mostPartsBundled: 4,
  mostPartsAdded: 2,
  /** How many stops a route may gain in one search. */
  mostStopsGained: 40,
};
