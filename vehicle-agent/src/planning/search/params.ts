/** All the tuning of one search. How much is searched, and by whom, is the dispatcher's policy. */
export const SEARCH = {
  /** The first temperature, in mean costs per stop. */
  firstHeat: 1.3,
  /** By how much it falls. It stays warm to the end: the best routes met are kept, and the next round starts from them. */
  cooling: 10,
  /** The share of the heat that is left where every order can be divided, which gains little at a time. */
  divisibleHeat: 0.08,

  /** A step cuts strings of up to this many stops out of up to this many trips. */
  longestString: 8,
  mostStrings: 3,
  /** Stops are near in time as well as in space; an hour apart counts as up to this share of an hour's drive. */
  mostTimeWeight: 0.3,
  /** Now and then a short route is emptied, since its last stop is what keeps a truck on the road. */
  emptyingChance: 0.05,
  longestEmptied: 24,
  /** A dock with this many times the jobs of the orders' other ends says nothing of which orders belong together. */
  hubRatio: 6,

  /** How often a step empties its routes and starts an idle truck, where trucks differ in their costs. */
  reequipChance: 0.1,
  /** How often the bundles are put back by size, distance or window, and not at random. */
  sortChance: 0.6,
  /** How often a step may divide an order that would also fit whole. */
  divideChance: 0.5,

  /** How often a step tries to place unplaced orders, and how many neighbours at most. */
  guestChance: 0.5,
  mostGuests: 4,
  /** How often the first of those is placed at a loss, in case the others then pay for the trip. */
  boldChance: 0.3,

  /** How many stops a route may gain in one search. */
  mostStopsGained: 40,
};
