// Every message between the window and main, declared once.
import * as z from 'zod/mini';
import type { ActionId } from './actions';
import type { ChangeList } from './changes';
import type { FileDiff } from './diff';
import { EXPORT_KINDS, type ExportProgress, type ExportResult } from './export-result';
import type { PageVersion } from './history';
import type { ImportPlan } from './import-plan';
import { INTERVALS, type ItemGroup, type Preview, type SearchResult, type Shell } from './library';
import type { SiteLooks, SiteRef } from './library';
import { LOG_KINDS } from './log-filter';
import { OPTIONS, OPTION_NAMES } from './options/schema';
import { MOST_CHILDREN, type RuledView } from './site-map';
import type { StoredSetup, WindowUpdate } from './window-state';

export const MAX_DROPPED_BYTES = 16 * 1024 * 1024;

const nothing = z.undefined();
const site = z.object({ folder: z.string(), id: z.int() });
const run = z.int().check(z.positive());
const page = z.url({ protocol: /^https?$/ });
const openable = z.literal(['page', 'folder']);
/** The option schema then judges each value. */
const someOptions = z.record(z.string(), z.unknown());
const start = z.object({
  addresses: z.array(z.string()).check(z.minLength(1)),
  links: OPTIONS.links.kind.schema,
  render: z.boolean(),
  /** What the user has set for these addresses alone. */
  own: z.optional(someOptions),
});
const patterns = OPTIONS.patterns.kind.schema;
const mapQuestion = {
  source: z.union([z.literal(['preview', 'run']), site]),
  /** In the place of the source's own. */
  patterns: z.optional(patterns),
  open: z.record(z.string(), z.int().check(z.gte(0), z.lte(MOST_CHILDREN))),
};
const droppedFile = z.object({
  name: z.string(),
  bytes: z.instanceof(Uint8Array).check(z.refine((bytes) => bytes.length <= MAX_DROPPED_BYTES)),
});

const kept = z.object({ storedFor: z.string() });
const secretLines = z.optional(z.union([z.array(z.string()), kept]));
const serverEntry = z.object({
  baseUrl: z.string(),
  user: z.string(),
  password: z.union([z.string(), kept]),
  headers: secretLines,
  loginUrl: z.optional(z.string()),
  loginFields: secretLines,
});

/** What the window may ask of main, each with the schema that main checks its payload against. */
export const REQUESTS = {
  'state:get': nothing,
  'notice:dismiss': z.string(),
  'run:start': start,
  'run:stop': nothing,
  'run:skip': z.optional(z.int()),
  'run:skip-folder': z.url({ protocol: /^https?$/ }),
  'queue:go-on': nothing,
  /** One entry, or else all. */
  'queue:remove': z.optional(z.int()),
  'preview:start': start,
  'preview:stop': nothing,
  'map:view': z.object(mapQuestion),
  /** A running copy takes the new rules at once. For the others, the window stores them. */
  'map:tick': z.object({ ...mapQuestion, key: z.string(), isTicked: z.boolean() }),
  /** With the rules that the user was asked about. */
  'map:trim': z.object({ site, patterns }),
  'session:sign-in': z.object({ address: z.string(), site: z.optional(site) }),
  'session:forget': z.string(),
  'access:answer': z.union([z.literal(['send', 'withhold', 'cancel']), z.object({ tieTo: z.string() })]),
  'copy:open': openable,
  'address:open': z.string(),
  'log:copy': z.object({ kind: z.literal(LOG_KINDS), text: z.string() }),
  'clipboard:write': z.string(),
  'library:refresh': nothing,
  'library:update': z.array(site),
  'library:add-folder': nothing,
  'library:forget-folder': z.string(),
  'site:open': z.object({ site, what: openable }),
  /** With the remedy of one group of its problems, if that is named. */
  'site:update': z.object({ site, groupKey: z.optional(z.string()), quick: z.optional(z.boolean()) }),
  'site:configure': z.object({ site, changes: someOptions }),
  'site:remove': z.object({ site, withFiles: z.boolean(), withVersions: z.boolean() }),
  'site:schedule': z.object({ site, every: z.nullable(z.literal(INTERVALS)) }),
  'site:looks': site,
  /** With `text`, only of the URLs that have it, or whose linking page has. */
  'site:problems': z.extend(site, { text: z.optional(z.string()) }),
  'site:commands': site,
  /** Of one run, or else of the latest that changed anything. */
  'past:changes': z.object({ site, run: z.optional(run) }),
  'past:diff': z.object({ site, url: page, run }),
  'past:versions': z.object({ site, url: page }),
  'past:open': z.object({ site, url: page, run }),
  'past:undo': z.object({ site, run }),
  'past:redo': z.object({ site, run }),
  'past:size': site,
  'export:start': z.object({
    site,
    kind: z.literal(EXPORT_KINDS),
    section: z.optional(z.string()),
    page: z.optional(z.string()),
  }),
  'export:progress': nothing,
  'export:stop': nothing,
  'export:show': nothing,
  /** In one site, or else in all. */
  'search:run': z.object({ words: z.string(), site: z.optional(site) }),
  'search:open': z.object({ folder: z.string(), file: z.string() }),
  'addresses:read-file': droppedFile,
  'addresses:choose-file': nothing,
  'import:read-file': droppedFile,
  'import:choose-file': nothing,
  /** The id of the plan that was shown. */
  'import:start': z.int(),
  'setup:get': nothing,
  /** Only what the user changed. */
  'setup:save': z.object({ changes: someOptions, servers: z.optional(z.array(serverEntry)) }),
  'setup:choose-path': z.literal(OPTION_NAMES),
  'app:about': nothing,
  'app:exit': nothing,
  'app:answer-closing': z.boolean(),
};

export type Channel = keyof typeof REQUESTS;
export type Payload<C extends Channel> = z.infer<(typeof REQUESTS)[C]>;

export interface SetupView extends StoredSetup {
  /** The file that holds passwords, or null where the system's keychain does. */
  secretsFile: string | null;
}

interface Replies {
  'state:get': WindowUpdate;
  'preview:start': Preview;
  'map:view': RuledView;
  'map:tick': string[];
  'site:looks': SiteLooks;
  'site:problems': ItemGroup[];
  'site:commands': Record<Shell, string>;
  'past:changes': ChangeList;
  'past:diff': FileDiff;
  /** The newest first. */
  'past:versions': PageVersion[];
  /** A sentence on each thing that could not be put back. */
  'past:undo': string[];
  'past:redo': string[];
  /** What the earlier versions take on disk. */
  'past:size': number;
  /** Null if the user chose no place. A WARC file is written by a run. */
  'export:start': ExportResult | 'queued' | null;
  /** Null until the work has begun. */
  'export:progress': ExportProgress | null;
  'search:run': SearchResult;
  'addresses:read-file': string[];
  'addresses:choose-file': string[];
  'import:read-file': ImportPlan;
  /** Null if the user chose none. */
  'import:choose-file': ImportPlan | null;
  'setup:get': SetupView;
  /** Null if the user chose none. */
  'setup:choose-path': string | null;
  'app:about': { electron: string; node: string; homeFolder: string };
}
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- the other requests answer with no value
export type Reply<C extends Channel> = C extends keyof Replies ? Replies[C] : void;

/** Electron rewrites the message of an error that crosses IPC, so a refusal travels as a value. */
export type Answer<C extends Channel> = { value: Reply<C> } | { refusal: string };

/** What main sends unasked. */
export interface Pushes {
  update: WindowUpdate;
  action: ActionId;
  /** The user has clicked the notification of this update. */
  changes: { site: SiteRef; run: number };
}

/** All that the preload script gives the page, as `window.sitesip`. */
export interface Bridge {
  request<C extends Channel>(channel: C, payload: Payload<C>): Promise<Answer<C>>;
  listen<P extends keyof Pushes>(push: P, listener: (message: Pushes[P]) => void): void;
}
