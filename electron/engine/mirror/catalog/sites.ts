// The catalog's sites and their runs.
import type { Ending } from '../../../../shared/events';
import { FORMER_WAYS } from '../../../../shared/options/former-ways';
import { DEFAULTS, checkOptions, isSiteOption, pickOptions, type Options } from '../../../../shared/options/schema';
import { SELECTION_OPTIONS, TRAP_OPTIONS } from '../../../../shared/options/selection-options';
import { EDIT_OPTIONS } from '../../../../shared/options/shape-options';
import type { Database } from './database';

export interface Site {
  id: number;
  starts: string[];
  /** Those that it was last copied with, less passwords and what belongs to one computer. */
  options: Partial<Options>;
}

export interface RunRecord {
  id: number;
  rules: string;
  startedMs: number;
  endedMs: number | null;
  /** Null while it runs, and after a crash. */
  ending: Ending | null;
}

export const listSites = (db: Database): Site[] =>
  db
    .all<Record<'starts' | 'options', string> & { id: number }>('SELECT id, starts, options FROM sites ORDER BY id')
    .map((row) => ({
      id: row.id,
      starts: JSON.parse(row.starts) as string[],
      options: { ...FORMER_WAYS, ...storable(checkOptions(JSON.parse(row.options))) },
    }));

export const latestRun = (db: Database, site: number): RunRecord | undefined =>
  db.get<RunRecord>(
    'SELECT id, rules, started_ms AS startedMs, ended_ms AS endedMs, ending FROM runs WHERE site = ? ORDER BY id DESC LIMIT 1',
    site,
  );

const storable = (options: Partial<Options>) => pickOptions(options, isSiteOption);

const UNSTATED = { ...DEFAULTS, ...FORMER_WAYS };

/** A run is resumed only under the same rules. They state no option that is as it always was, so a new one changes nothing. */
function rulesOf(options: Partial<Options>): string {
  const isRule = (name: string) =>
    name in SELECTION_OPTIONS ||
    name in TRAP_OPTIONS ||
    name in EDIT_OPTIONS ||
    ['lowerCase', 'convertLinks', 'warcFile', 'quick'].includes(name);
  const rules = pickOptions(
    options,
    (_, name) => isRule(name) && JSON.stringify(options[name]) !== JSON.stringify(UNSTATED[name]),
  );
  return JSON.stringify(Object.entries(rules).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const optionsIn = (rules: string): Partial<Options> =>
  checkOptions(Object.fromEntries(JSON.parse(rules) as [string, unknown][]));

/** A run is quick only from when it has trusted a sitemap's dates. No full update goes on with such a run. */
const asQuick = (rules: string, quick: boolean) => rulesOf({ ...optionsIn(rules), quick });

const sitesWithin = (db: Database, wanted: Set<string>) =>
  listSites(db).filter((site) => site.starts.every((url) => wanted.has(url)));

/** The site that a run with these start URLs goes on with, if there is one. */
export function siteWith(db: Database, starts: string[]): Site | undefined {
  const sites = sitesWithin(db, new Set(starts));
  return sites.find((site) => site.starts.length === new Set(starts).size) ?? sites[0];
}

/** A list that has grown is still the same site, and takes in the sites that it now covers. */
function siteFor(db: Database, starts: string[], options: Options): { id: number; isSame: boolean } {
  const wanted = new Set(starts);
  const [first, ...others] = sitesWithin(db, wanted);
  const same = [first, ...others].find((site) => site?.starts.length === wanted.size);
  const values = [JSON.stringify([...wanted]), JSON.stringify(storable(options))];
  const id = (same ?? first)?.id ?? db.run('INSERT INTO sites (starts, options) VALUES (?, ?)', ...values);
  db.run('UPDATE sites SET starts = ?, options = ? WHERE id = ?', ...values, id);
  for (const other of same ? [] : others) {
    db.run('UPDATE OR IGNORE visits SET site = ? WHERE site = ?', id, other.id);
    db.run('DELETE FROM visits WHERE site = ?', other.id);
    db.run('UPDATE runs SET site = ? WHERE site = ?', id, other.id);
    db.run('DELETE FROM sites WHERE id = ?', other.id);
  }
  return { id, isSame: same !== undefined };
}

/** Goes on with the site's last run if that never finished, and otherwise begins a new one. */
export function beginRun(
  db: Database,
  starts: string[],
  options: Options,
  remembered: Options,
): { site: number; run: number; resumed: boolean } {
  const { id: site, isSame } = siteFor(db, starts, remembered);
  const rules = rulesOf({ ...options, quick: false });
  const last = isSame ? latestRun(db, site) : undefined;
  // Stand-ins block a run that has nothing left to do. Going on with that would never update the other pages.
  const isOver = ({ id, ending }: RunRecord) =>
    ending === 'finished' ||
    (ending === 'blocked' && !db.get("SELECT 1 FROM visits WHERE run = ? AND state = 'queued'", id));
  if (last && !isOver(last) && (last.rules === rules || last.rules === rulesOf(options))) {
    db.run('UPDATE runs SET ended_ms = NULL, ending = NULL WHERE id = ?', last.id);
    // Failures and refusals may well be why the run was stopped, so they get another chance.
    db.run(
      `UPDATE visits SET state = 'queued', status = NULL, reason = NULL, detail = NULL
       WHERE site = ? AND run = ? AND (state = 'failed' OR status IN (401, 403) OR (is_start AND state = 'skipped'))`,
      ...[site, last.id],
    );
    return { site, run: last.id, resumed: true };
  }
  const run = db.run('INSERT INTO runs (site, rules, started_ms) VALUES (?, ?, ?)', site, rules, Date.now());
  return { site, run, resumed: false };
}

/** Changes the site's pattern rules, and those of its run, which can then still be resumed. */
export function editSiteRules(db: Database, site: number, run: number, edit: (patterns: string[]) => string[]): void {
  const withRule = (options: Partial<Options>) => ({ ...options, patterns: edit(options.patterns ?? []) });
  const stored = listSites(db).find(({ id }) => id === site)?.options ?? {};
  const rules = optionsIn(latestRun(db, site)?.rules ?? '[]');
  db.run('UPDATE sites SET options = ? WHERE id = ?', JSON.stringify(withRule(stored)), site);
  db.run('UPDATE runs SET rules = ? WHERE id = ?', rulesOf(withRule(rules)), run);
}

export function markRunQuick(db: Database, site: number, run: number): void {
  db.run('UPDATE runs SET rules = ? WHERE id = ?', asQuick(latestRun(db, site)?.rules ?? '[]', true), run);
}

/** The last run before `run` that asked for the whole site, unless other rules or a restore have come between. */
export function lastFullRun(db: Database, site: number, run: number): Pick<RunRecord, 'id' | 'startedMs'> | undefined {
  const full = asQuick(latestRun(db, site)?.rules ?? '[]', false);
  return db.get(
    `SELECT id, started_ms AS startedMs FROM runs AS own WHERE site = ?1 AND id < ?2 AND rules = ?3 AND ending = 'finished'
       AND NOT EXISTS (SELECT 1 FROM runs WHERE site = ?1 AND id > own.id AND rules NOT IN (?3, ?4))
       AND NOT EXISTS (SELECT 1 FROM steps WHERE kind = 'restore' AND started_ms >= own.started_ms)
     ORDER BY id DESC LIMIT 1`,
    ...[site, run, full, asQuick(full, true)],
  );
}

/** Changes the options that the site's next update is made with. */
export function changeSiteOptions(db: Database, site: number, changes: Partial<Options>): void {
  const stored = listSites(db).find(({ id }) => id === site)?.options;
  db.run('UPDATE sites SET options = ? WHERE id = ?', JSON.stringify({ ...stored, ...storable(changes) }), site);
}

export function endRun(db: Database, run: number, ending: Ending, counts: object): void {
  db.run(
    'UPDATE runs SET ended_ms = ?, ending = ?, counts = ? WHERE id = ?',
    Date.now(),
    ending,
    JSON.stringify(counts),
    run,
  );
}

/** The records of its files stay. */
export function deleteSite(db: Database, site: number): void {
  db.run('DELETE FROM visits WHERE site = ?', site);
  // A later run may get the same id.
  db.run(
    `UPDATE steps SET run = NULL, starts = (SELECT starts FROM sites WHERE id = ?1)
     WHERE run IN (SELECT id FROM runs WHERE site = ?1)`,
    site,
  );
  db.run('DELETE FROM runs WHERE site = ?', site);
  db.run('DELETE FROM sites WHERE id = ?', site);
}

export const hasMet = (db: Database, site: number, item: number): boolean =>
  db.get('SELECT 1 FROM visits WHERE site = ? AND item = ?', site, item) !== undefined;

/** Each prefix of the site's import maps, with the URL of its folder. */
export function importPrefixesOf(db: Database, site: number): Map<string, string> {
  const row = db.get<{ json: string }>('SELECT import_prefixes AS json FROM sites WHERE id = ?', site);
  return new Map(JSON.parse(row?.json ?? '[]') as [string, string][]);
}

export function setImportPrefixes(db: Database, site: number, prefixes: Map<string, string>): void {
  db.run('UPDATE sites SET import_prefixes = ? WHERE id = ?', JSON.stringify([...prefixes]), site);
}

/** The options that the site was copied with, and this computer's own for what is never stored with a site. */
export const optionsForUpdate = (site: Site, setup: Options, folder: string): Options => ({
  ...DEFAULTS,
  ...pickOptions(setup, ({ secret, local }) => Boolean(secret ?? local)),
  ...site.options,
  folder,
});
