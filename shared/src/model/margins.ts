/** How much a truck keeps in hand, in seconds. They are the carrier's to set. */
export interface Margins {
  /** A truck that waits for loads to gather starts its jobs this long before a window or its shift closes. */
  beforeClose: number;
  /** The same for a due time. */
  beforeDue: number;
  /** It aims to come as a window opens, but never so late as to have less than this in hand. */
  inHand: number;
  /** With its work done it stays out at most this long, and only while orders keep coming. */
  longestIdle: number;
  /** Kept before each limit of the hours, for finding a place to stop, and when a start is put off to save wages. */
  reserve: number;
}

/** A replay's trucks drive exactly to time, and so need no reserve. */
export const USUAL_MARGINS: Margins = {
  beforeClose: 7200,
  beforeDue: 2700,
  inHand: 600,
  longestIdle: 21_600,
  reserve: 0,
};

/** For a real truck whose settings name none. */
export const USUAL_RESERVE_SECONDS = 600;
