// Tells of a run in lines of the shapes that scripts look for in Wget's log.
import { formatBytes, plural, printable } from '../../../shared/text';
import type { WgetEvent } from '../../engine/wget/events';
import type { Settings } from './option-table';
import { barMeter, dotMeter, type Meter } from './progress';

export interface Output {
  write(text: string): void;
  isTerminal: boolean;
}

type Event<Type> = Extract<WgetEvent, { type: Type }>;

const KEPT = {
  exists: 'is there already; not retrieving.',
  current: 'is as new as on the server; not retrieving.',
  unmodified: 'is not modified on the server; not retrieving.',
  complete: 'is fully retrieved already; nothing to do.',
};

const now = () =>
  new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ');
const quoted = (file: string) => `'${file === '-' ? 'STDOUT' : file}'`;

/** For the events that need no more than lines. `detail` takes the place of `basic` in a verbose log. */
function linesOf(event: WgetEvent, { quota = 0, debug }: Settings): { detail?: string[]; basic?: string[] } {
  switch (event.type) {
    case 'request':
      return { detail: [`--${now()}--  ${event.attempt > 1 ? `(try:${event.attempt})  ` : ''}${event.url}`] };
    case 'answer':
      return { detail: [`HTTP request sent, awaiting response... ${event.status}`] };
    case 'redirect':
      return { detail: [`Location: ${event.to} [following]`] };
    case 'kept':
      return { detail: [`File ${quoted(event.file)} ${KEPT[event.why]}`, ''] };
    case 'present':
      return { detail: ['Remote file exists.', ''], basic: [`${now()} URL: ${event.url} ${event.status}`] };
    case 'retry':
      return { detail: [`Failed: ${event.message}. Retrying.`, ''] };
    case 'removed':
      return { detail: [`Removing ${event.file}.`] };
    case 'converted':
      return { detail: [`Converted ${plural(event.links, 'link')} in ${event.file}.`] };
    case 'quota':
      return {
        basic: [
          event.hasCutList ? 'The rest of the list is left out.' : `Download quota of ${formatBytes(quota)} EXCEEDED!`,
        ],
      };
    case 'rejected':
      return { basic: debug ? [`Not following ${event.url.host}${event.url.pathname}: ${event.why}.`] : [] };
    case 'warning':
    case 'debug':
      return { basic: [event.message] };
    default:
      return {};
  }
}

export class Messages {
  readonly #isVerbose: boolean;
  readonly #broken = new Set<string>();
  readonly #totals = { files: 0, bytes: 0 };
  #wasUnmodified = false;
  #meter: Meter | undefined;
  #transfer = { startedAt: 0, from: 0 };

  /** `screen` takes the progress display where that is asked for apart from the log. */
  constructor(
    private readonly settings: Settings,
    private readonly log: Output,
    private readonly screen: Output,
  ) {
    this.#isVerbose = !settings.quiet && settings.verbose !== false;
  }

  tell(event: WgetEvent): void {
    const { debug, 'server-response': showsReplies } = this.settings;
    if (event.type === 'progress') this.#meter?.advance(event.bytes);
    if (event.type === 'progress' || (event.type === 'ftp-line' && !showsReplies && !debug)) return;
    this.#meter?.end();
    this.#meter = undefined;
    this.#wasUnmodified ||= event.type === 'kept' && event.why === 'unmodified';
    const { detail = [], basic = [] } = linesOf(event, this.settings);
    if (this.#isVerbose && detail.length > 0) this.#write(detail);
    else if (basic.length > 0) this.say(...basic);
    if (event.type === 'answer' && showsReplies) this.#reply(event.head);
    else if (event.type === 'ftp-line') this.#reply(event.line.replace(/^> /, '--> ').replace(/^< /, ''));
    else if (event.type === 'saving') this.#begin(event);
    else if (event.type === 'saved') this.#saved(event);
    else if (event.type === 'failed') this.#failed(event);
  }

  /** Sums up a run of many files. */
  finish(): void {
    if (this.settings.spider && this.settings.recursive) {
      const count = this.#broken.size;
      this.say(count === 0 ? 'Found no broken links.' : `Found ${plural(count, 'broken link')}.`, '');
      for (const url of this.#broken) this.say(url);
    }
    if (this.#wasUnmodified && this.settings.recursive)
      this.#detail('The links of unmodified pages were not followed; --no-if-modified-since follows them.');
    const { files, bytes } = this.#totals;
    if (files > 1 || (files > 0 && this.settings.recursive))
      this.say(`FINISHED --${now()}--`, `Downloaded: ${files} files, ${formatBytes(bytes)}`);
  }

  say(...lines: string[]): void {
    if (!this.settings.quiet) this.#write(lines);
  }

  #write(lines: string[]): void {
    this.log.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  #detail(...lines: string[]): void {
    if (this.#isVerbose) this.#write(lines);
  }

  /** Shown even when all else is quiet, as scripts use -qS to get the headers alone. */
  #reply(text: string): void {
    if (text)
      this.#write(
        text
          .trim()
          .split(/\r?\n/)
          .map((line) => `  ${line.replaceAll('\t', ' ')}`),
      );
  }

  #begin({ file, size, from, mediaType }: Event<'saving'>): void {
    const length = size === undefined ? 'unspecified' : size < 1024 ? size : `${size} (${formatBytes(size)})`;
    this.#detail(
      `Length: ${length}${mediaType ? ` [${mediaType.split(';')[0] ?? ''}]` : ''}`,
      `Saving to: ${quoted(file)}`,
      '',
    );
    this.#transfer = { startedAt: performance.now(), from };
    const { 'show-progress': isAsked, progress = 'bar', dot_style } = this.settings;
    if (!(isAsked ?? this.#isVerbose)) return;
    const output = isAsked ? this.screen : this.log;
    const write = (text: string) => output.write(text);
    const [type, ...styles] = progress.split(':');
    const isBar = type === 'bar' && (output.isTerminal || styles.includes('force'));
    this.#meter = isBar
      ? barMeter(write, printable(file), from, size)
      : dotMeter(write, styles[0] ?? dot_style, from, size);
  }

  #saved({ url, file, bytes, size, attempt }: Event<'saved'>): void {
    const moved = bytes - this.#transfer.from;
    this.#totals.files++;
    this.#totals.bytes += moved;
    const amount = size === undefined ? `[${bytes}]` : `[${bytes}/${size}]`;
    const perSecond = (moved * 1000) / Math.max(1, performance.now() - this.#transfer.startedAt);
    const rate = this.settings['report-speed'] ? `${(perSecond / 125_000).toFixed(2)} Mb` : formatBytes(perSecond);
    if (this.#isVerbose) this.say('', `${now()} (${rate}/s) - ${quoted(file)} saved ${amount}`, '');
    else this.say(`${now()} URL:${url} ${amount} -> "${file}" [${attempt}]`);
  }

  #failed({ url, message, status, counts }: Event<'failed'>): void {
    if (!counts && !this.#isVerbose) return;
    if (counts && status) this.#broken.add(url);
    if (!status) this.say(`${url}: ${message}.`);
    else this.say(...(this.#isVerbose ? [] : [`${url}:`]), `${now()} ERROR ${message.replace(/^(\d+) ?/, '$1: ')}.`);
    if (this.settings.spider && counts && status) this.say('Remote file does not exist -- broken link!!!');
    this.#detail('');
  }
}
