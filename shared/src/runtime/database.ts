import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { UserError } from "../input/errors.ts";
import { explained } from "./store-error.ts";

export type Database = Sqlite.Database;
export type Statement<Row = unknown> = Sqlite.Statement<unknown[], Row>;

export const IN_MEMORY = ":memory:";

export interface StoredFormat {
  /** What to call such a file in an error. */
  name: string;
  /** SQLite's `application_id`, which tells our files from one another and from others'. */
  applicationId: number;
  /** Entry n takes a file from version n to n + 1. A released entry never changes. */
  migrations: string[];
  /** Read every page on opening. For a store that is small, and at risk. */
  checkOnOpening?: boolean;
  /** What the user is to do about a damaged file. */
  ifDamaged?: string;
  /** An empty store, serialized. One in memory starts from it, which is quicker than all the migrations. */
  blank?: Buffer;
}

/** The write-ahead log shrinks back to this after a large change, or a long read such as a backup. */
const LOG_KEPT_BYTES = 16 * 2 ** 20;

const formats = new WeakMap<Database, StoredFormat>();

/** Throws unless this program can use the file. Writes nothing. */
export function inspect(database: Database, { name, applicationId, migrations, checkOnOpening }: StoredFormat): void {
  const version = database.pragma("user_version", { simple: true }) as number;
  const id = database.pragma("application_id", { simple: true });
  if (id !== applicationId && (id !== 0 || database.prepare("SELECT 1 FROM sqlite_schema").get())) {
    throw new UserError(`${database.name} is not a ${name}. Name another file or folder.`);
  }
  // Asked before the schema is read, since a newer one may look like damage to this SQLite.
  if (version > migrations.length) {
    throw new UserError(
      `${database.name} was written by a newer haulbid (format ${version}). Upgrade haulbid to open it.`,
    );
  }
  if (checkOnOpening && database.pragma("integrity_check(1)", { simple: true }) !== "ok") {
    throw new Sqlite.SqliteError("", "SQLITE_CORRUPT");
  }
}

/** Reads a store beside its owner, whether that runs or not. */
export function readDatabase<Result>(path: string, format: StoredFormat, read: (database: Database) => Result): Result {
  let database: Database | undefined;
  try {
    database = new Sqlite(path, { readonly: true, fileMustExist: true });
    inspect(database, format);
    return read(database);
  } catch (error) {
    throw explained(error, path, format.ifDamaged);
  } finally {
    database?.close();
  }
}

/** All steps or none, so that after a failure the older program can still open the file. */
function migrate(database: Database, { applicationId, migrations }: StoredFormat): void {
  const version = database.pragma("user_version", { simple: true }) as number;
  if (version === migrations.length) return;
  database.transaction((): void => {
    for (const migration of migrations.slice(version)) database.exec(migration);
    database.pragma(`application_id = ${applicationId}`);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}

/** The system frees a SQLite lock when its process dies. It is on a file of its own, so that the store stays readable. */
export function lockStore(path: string): { close(): void } {
  let lock: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    lock = new Sqlite(`${path}-lock`, { timeout: 1000 });
    return lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (error) {
    lock?.close();
    throw explained(error, path, `Remove ${path}-lock`);
  }
}

/** Opens or creates a store, brings it up to date, and keeps other haulbid processes out until it is closed. */
export function openDatabase(path: string, format: StoredFormat): { database: Database; close(): void } {
  const opened = path === IN_MEMORY ? [] : [lockStore(path)];
  const close = (): void => {
    for (const part of opened.toReversed()) part.close();
  };
  try {
    // After a crash, a connection that may write would fold the log into a file that it then refuses.
    if (existsSync(`${path}-wal`) && existsSync(path)) readDatabase(path, format, (): void => {});
    const database = new Sqlite(path === IN_MEMORY ? (format.blank ?? path) : path);
    opened.push(database);
    formats.set(database, format);
    inspect(database, format);
    database.pragma("journal_mode = WAL");
    // Trucks lose power, and what was acknowledged must outlive that.
    database.pragma("synchronous = FULL");
    database.pragma(`journal_size_limit = ${LOG_KEPT_BYTES}`);
    migrate(database, format);
    return { database, close };
  } catch (error) {
    close();
    throw explained(error, path, format.ifDamaged);
  }
}

/** The same function, but a failure of the file or its disk is thrown as a `StoreError`. */
export function explaining<Args extends unknown[], Result>(
  database: Database,
  call: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args): Result => {
    try {
      return call(...args);
    } catch (error) {
      throw explained(error, database.name, formats.get(database)?.ifDamaged);
    }
  };
}

/** Prepares each statement once. */
export function statementCache(database: Database): <Row = unknown>(sql: string) => Statement<Row> {
  const statements = new Map<string, Statement>();
  const prepare = explaining(database, (sql: string): Statement => {
    const statement = database.prepare(sql);
    statement.run = explaining(database, statement.run.bind(statement));
    statement.get = explaining(database, statement.get.bind(statement));
    statement.all = explaining(database, statement.all.bind(statement));
    statements.set(sql, statement);
    return statement;
  });
  return <Row>(sql: string): Statement<Row> => (statements.get(sql) ?? prepare(sql)) as Statement<Row>;
}
