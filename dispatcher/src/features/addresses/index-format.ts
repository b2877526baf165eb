import type { StoredFormat } from "@haulbid/shared/runtime/database";

/** In a map's folder for the office. */
export const INDEX_FILE = "addresses.sqlite";

/** The keys in it are made by the rules in `text/`, so a change to those needs a new version. */
export const INDEX_FORMAT: StoredFormat = {
  name: "haulbid address index",
  applicationId: 0x48424144,
  ifDamaged: "Build the map again with `haulbid map build`",
  migrations: [
    `CREATE TABLE names (id INTEGER PRIMARY KEY, key TEXT NOT NULL, kind TEXT NOT NULL, UNIQUE (key, kind)) STRICT;
    -- One typo leaves either half of a key whole, so keys are looked up from both ends.
    CREATE TABLE spellings (
      length INTEGER, key TEXT, name INTEGER, backwards TEXT NOT NULL, kind TEXT NOT NULL, whole INTEGER NOT NULL,
      PRIMARY KEY (length, key, name)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX spellings_backwards ON spellings (length, backwards, kind, whole);
    CREATE VIRTUAL TABLE name_words USING fts5 (words, content = '', detail = none, tokenize = 'ascii');
    -- A row for each part of a street that has one town, postcode and locality. What is unknown is empty.
    CREATE TABLE streets (
      id INTEGER PRIMARY KEY, name INTEGER NOT NULL, written TEXT NOT NULL,
      town TEXT NOT NULL, postcode TEXT NOT NULL, locality TEXT NOT NULL,
      town_words TEXT NOT NULL, postcode_key TEXT NOT NULL, other_words TEXT NOT NULL,
      lat REAL, lon REAL, km REAL,
      UNIQUE (name, town, postcode, locality)
    ) STRICT;
    CREATE VIRTUAL TABLE street_boxes USING rtree (id, south, north, west, east);
    CREATE TABLE houses (
      street INTEGER, key TEXT, lat REAL, lon REAL, number TEXT NOT NULL, PRIMARY KEY (street, key, lat, lon)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE towns (
      key TEXT, lat REAL, lon REAL, name TEXT NOT NULL, postcode_keys TEXT NOT NULL, PRIMARY KEY (key, lat, lon)
    ) STRICT, WITHOUT ROWID;`,
  ],
};
