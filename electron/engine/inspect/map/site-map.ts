// The map of one preview or one copy, kept in memory for as long as it is looked at.
import { setImmediate as breathe } from 'node:timers/promises';
import { UserError } from '../../../../shared/errors';
import type { Options } from '../../../../shared/options/schema';
import type { MapView, OpenBranches } from '../../../../shared/site-map';
import { readCatalog } from '../../mirror/catalog/catalog-file';
import { mapRows, patternsOfRuns, siteStartingAt } from '../../mirror/catalog/map-rows';
import { MARK, entryOf, type Entry } from './entries';
import { estimateOf } from './estimate';
import { rowsOf, tilesOf, untickedIn } from './rows';
import { SiteTree } from './site-tree';
import { surveyedEntries, type Surveyed } from './surveyed';
import { rulesAfterTick } from './ticking';
import { readTitles, withoutSiteName } from './titles';

export interface CopiedSite {
  folder: string;
  starts: string[];
  options: Options;
}

/** A site that its first run has not recorded yet has no entries. */
const readTree = ({ folder, starts, options }: CopiedSite): Promise<SiteTree> =>
  readCatalog(folder, async (db) => {
    const site = siteStartingAt(db, starts);
    const entries: Entry[] = [];
    for (const rows of site === undefined ? [] : mapRows(db, site)) {
      for (const row of rows) {
        const entry = entryOf(row);
        if (entry) entries.push(entry);
      }
      await breathe();
    }
    const patterns = site === undefined ? [] : patternsOfRuns(db, site);
    return { entries, patterns };
  }).then(({ entries, patterns }) => new SiteTree(entries, options, patterns));

export class SiteMap {
  #summary: { verdicts: Uint8Array; value: Omit<MapView, 'rows'> } | undefined;

  private constructor(
    private readonly tree: SiteTree,
    private readonly titles: Map<number, string>,
    private readonly source: { folder: string } | Surveyed,
  ) {}

  /** `earlier` is a reading of the same run, whose titles still hold. */
  static async ofCopy(site: CopiedSite, earlier?: SiteMap): Promise<SiteMap> {
    const tree = await readTree(site);
    return new SiteMap(tree, earlier?.titles ?? new Map<number, string>(), site);
  }

  static ofPreview(surveyed: Surveyed): SiteMap {
    const { rows, options, titles } = surveyed;
    const isWhole = !options.sitemap && !rows.some(([, , state, reason]) => state === 'queued' || reason === 'pattern');
    const tree = new SiteTree(surveyedEntries(surveyed), options, options.patterns, isWhole);
    return new SiteMap(tree, new Map(Object.entries(titles).map(([id, title]) => [Number(id), title])), surveyed);
  }

  async view(patterns: string[], open: OpenBranches): Promise<MapView> {
    const { tree, titles, source } = this;
    const verdicts = tree.verdicts.under(patterns);
    const shown = rowsOf(tree, verdicts, open);
    const own = shown.map(({ branch }) => tree.branches.ownEntry(branch));
    const saved = own.flatMap((entry) =>
      entry && entry.marks & MARK.saved && entry.marks & MARK.page ? entry.id : [],
    );
    if ('folder' in source) await readTitles(source.folder, saved, titles);
    const names = withoutSiteName(own.map((entry) => (entry && titles.get(entry.id)) ?? ''));
    if (this.#summary?.verdicts !== verdicts) this.#summary = { verdicts, value: this.#summarise(verdicts) };
    return { ...this.#summary.value, rows: shown.map(({ row }, at) => ({ ...row, title: names[at] ?? '' })) };
  }

  /** The rules once the branch with this key, which is among the open ones, has been ticked or unticked. */
  tick(patterns: string[], open: OpenBranches, key: string, isTicked: boolean): string[] {
    const { tree } = this;
    const found = rowsOf(tree, tree.verdicts.under(patterns), open).find(({ row }) => row.key === key);
    if (!found) throw new UserError('That branch is no longer on the map.');
    return rulesAfterTick(patterns, found.branch, isTicked, tree.verdicts);
  }

  /** The items that have a file, and that the rules leave out. */
  unticked(patterns: string[]): number[] {
    return untickedIn(this.tree, this.tree.verdicts.under(patterns)).map(({ id }) => id);
  }

  #summarise(verdicts: Uint8Array): Omit<MapView, 'rows'> {
    const { tree, source } = this;
    const files = untickedIn(tree, verdicts).filter(({ marks }) => !(marks & MARK.twin));
    const tallies = tree.roots.map((root) => tree.tally(root, verdicts));
    return {
      tiles: tilesOf(tree, verdicts),
      lacking: tallies.reduce((sum, { lacking }) => sum + lacking, 0),
      failed: tallies.reduce((sum, { failed }) => sum + failed, 0),
      unticked: { files: files.length, bytes: files.reduce((sum, { bytes }) => sum + bytes, 0) },
      estimate: 'folder' in source ? null : estimateOf(tree.entries, verdicts, source),
    };
  }
}
