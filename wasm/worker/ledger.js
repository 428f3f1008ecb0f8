import { DurableObject } from "cloudflare:workers";

/**
 * The ids of the stored links, and today's count of new ones from each network: shortlink.Ledger.
 * KV's answers may be a minute old, and the rate limiter counts for a minute at most.
 * @extends {DurableObject<{DAILY_LINKS: number | string}>}
 */
export class Ledger extends DurableObject {
  #sql = this.ctx.storage.sql;

  /** @param {ConstructorParameters<typeof DurableObject<{DAILY_LINKS: number | string}>>} args */
  constructor(...args) {
    super(...args);
    this.#sql.exec(`
      CREATE TABLE IF NOT EXISTS links (id TEXT PRIMARY KEY) WITHOUT ROWID;
      CREATE TABLE IF NOT EXISTS writes (day TEXT, network TEXT, count INTEGER, PRIMARY KEY (day, network)) WITHOUT ROWID`);
  }

  /** @param {string} id */
  knows(id) {
    return this.#sql.exec("SELECT 1 FROM links WHERE id = ?", id).toArray().length > 0;
  }

  /** @param {string} id */
  record(id) {
    this.#sql.exec("INSERT OR IGNORE INTO links VALUES (?)", id);
  }

  /**
   * @param {string} network
   * @returns {boolean} whether it may store one more link today, which is then counted
   */
  charge(network) {
    const day = this.today();
    this.#sql.exec("DELETE FROM writes WHERE day < ?", day);
    const [row] = this.#sql.exec("SELECT count FROM writes WHERE day = ? AND network = ?", day, network).toArray();
    const count = Number(row?.count ?? 0);
    if (count >= Number(this.env.DAILY_LINKS)) return false;
    this.#sql.exec("INSERT OR REPLACE INTO writes VALUES (?, ?, ?)", day, network, count + 1);
    return true;
  }

  /** In UTC, as KV's quota is. */
  today() {
    return new Date().toISOString().slice(0, 10);
  }
}
