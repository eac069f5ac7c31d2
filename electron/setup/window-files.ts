// What the window remembers between launches. None of it holds a password.
import * as z from 'zod/mini';
import { INTERVALS } from '../../shared/library';
import { checkOptions } from '../../shared/options/schema';
import { VersionedFile } from './versioned-file';

type Warn = (sentence: string) => void;

const someOptions = z.pipe(z.unknown(), z.transform(checkOptions));

/** The start URL tells the site from a later one that was given the same number. */
const site = { folder: z.string(), id: z.int(), start: z.string() };
const schedule = z.object({ ...site, every: z.literal(INTERVALS), dueMs: z.number() });
export type Schedule = z.infer<typeof schedule>;

/** The sites themselves are in each folder's catalog. */
const library = z.object({
  folders: z.array(z.string()),
  schedules: z.array(schedule),
  /** Changes to sites' settings that wait here while a run holds the catalog. */
  edits: z.optional(z.array(z.object({ ...site, changes: someOptions }))),
});
export type StoredLibrary = z.infer<typeof library>;

export const libraryFile = (warn: Warn): VersionedFile<StoredLibrary> =>
  new VersionedFile('library.json', library, { folders: [], schedules: [] }, warn);

const queuedCopy = z.object({
  urls: z.array(z.url({ protocol: /^https?$/ })).check(z.minLength(1)),
  folder: z.string(),
  /** Those that a catalog stores with a site. The rest come from the setup when its turn comes. */
  options: someOptions,
  /** Once it has, its catalog knows its options best, as "Skip this folder" adds to them. */
  hasBegun: z.optional(z.boolean()),
  isScheduled: z.optional(z.boolean()),
});
export type QueuedCopy = z.infer<typeof queuedCopy>;

export const queueFile = (warn: Warn): VersionedFile<{ copies: QueuedCopy[] }> =>
  new VersionedFile('queue.json', z.object({ copies: z.array(queuedCopy) }), { copies: [] }, warn);

const rectangle = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() });
const placement = z.object({ bounds: z.optional(rectangle), isMaximized: z.optional(z.boolean()) });
export type Placement = z.infer<typeof placement>;

export const placementFile = (warn: Warn): VersionedFile<Placement> =>
  new VersionedFile('window.json', placement, {}, warn);
