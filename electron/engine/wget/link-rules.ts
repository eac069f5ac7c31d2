// Decides whether a link is followed. The first rule that turns it down gives the reason.
import fs from 'node:fs';
import { LIMITS } from '../base/limits';
import type { Reference } from '../links/classic-links';
import { Robots } from '../rules/robots';
import { hasScheme, isFtp, pathOf, withoutLogin } from './addresses';
import { onDisk, remove, statOf } from './disk';
import type { Rejection } from './events';
import { acceptsDomain, acceptsFolder, acceptsName, acceptsUrl, folded, isWithin } from './filters';
import { looksLikePage } from './local-names';
import { retrieve } from './retrieve';
import type { WgetRun } from './run';

export interface Candidate {
  url: URL;
  parent: URL;
  /** The parent's. */
  depth: number;
  /** Undefined for a redirect. */
  reference?: Reference;
}

export class LinkRules {
  readonly #robots = new Map<string, Robots>();

  constructor(private readonly run: WgetRun) {}

  async judge(candidate: Candidate, start: URL): Promise<Rejection | undefined> {
    const { url } = candidate;
    const rejection = this.#byOptions(candidate, start);
    if (rejection || isFtp(url) || !this.run.options.common.robots) return rejection;
    const robots = this.#robots.get(url.origin) ?? (await this.#fetchRobots(url));
    this.#robots.set(url.origin, robots);
    return robots.allows(withoutLogin(url)) ? undefined : 'robots';
  }

  #byOptions({ url, parent, depth, reference }: Candidate, start: URL): Rejection | undefined {
    const { selection } = this.run.options;
    const { folder, name } = pathOf(url);
    if (selection.isHttpsOnly && url.protocol !== 'https:') return 'not-https';
    if (isFtp(url) && !selection.followsFtp && !isFtp(start)) return 'not-http';
    const isRelative = reference && !hasScheme(reference.text) && !reference.text.startsWith('/');
    if (selection.isRelativeOnly && !isFtp(url) && !isRelative) return 'absolute';
    if (!acceptsDomain(selection, url.hostname)) return 'domain';
    const isNeededPart = selection.takesParts && reference !== undefined && reference.kind !== 'page';
    const isStartServer =
      isFtp(url) === isFtp(start) &&
      url.hostname === start.hostname &&
      (url.protocol !== start.protocol || url.port === start.port);
    const isBelow = () => isWithin(folded(folder, selection), folded(pathOf(start).folder, selection));
    if (selection.staysBelow && isStartServer && !isNeededPart && !isBelow()) return 'parent';
    if (!acceptsFolder(selection, folder)) return 'folder';
    if (!acceptsUrl(selection, url.href)) return 'pattern';
    // An unwanted page is still fetched for its links, where those could be followed.
    const leadsOn = looksLikePage(name) && (depth < selection.depth - 1 || selection.takesParts);
    if (name !== '' && !leadsOn && !acceptsName(selection, name)) return 'name';
    if (!selection.spansHosts && isFtp(url) === isFtp(parent) && url.hostname !== parent.hostname) return 'other-host';
    return undefined;
  }

  /** robots.txt is saved like any other file. A server that gives none forbids nothing. */
  async #fetchRobots(url: URL): Promise<Robots> {
    const { common, saving, asking, selection } = this.run.options;
    const options = {
      ...this.run.options,
      common: { ...common, modifiedOnly: false },
      asking: { ...asking, method: undefined, body: undefined },
      saving: { ...saving, checksOnly: false, savesErrorPages: false, discards: saving.discards || saving.checksOnly },
    };
    const held = await retrieve(this.run, { url: new URL('/robots.txt', url) }, { options, isOptional: true });
    const isReadable = held && (statOf(held.file)?.size ?? Infinity) <= LIMITS.documentBytes;
    const bytes = isReadable ? fs.readFileSync(onDisk(held.file)).subarray(held.offset) : Buffer.alloc(0);
    if (held?.isTemporary) remove(held.file);
    return new Robots(bytes.subarray(0, LIMITS.robotsBytes), selection.robotName);
  }
}
