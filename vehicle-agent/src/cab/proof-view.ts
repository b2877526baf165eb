/** The signatures and photos that the dispatcher has yet to store. */
export interface PicturesView {
  waiting: number;
  /** The dispatcher is of a version that takes none. */
  needUpgrade: boolean;
}
