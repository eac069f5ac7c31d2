// Reads a DASH manifest. Each period keeps one picture, and the best of each set of sound or subtitles.
import { editOf, type Edit, type Findings } from '../findings';
import type { Source } from '../source';
import { childrenOf, readXml, writeXml, type XmlElement } from '../xml-tree';
import { ADDRESSING, secondsOf, timescaleOf } from './dash-segments';
import { Track } from './dash-track';
import { MAX_SEGMENTS, TOO_LONG, bestOf, type Rendition } from './renditions';

interface Choice extends Rendition {
  set: XmlElement;
  element: XmlElement;
  use: 'picture' | 'preview' | 'other';
}

/** These send a player to the live site. */
const NEEDLESS = /^(Location|PatchLocation|UTCTiming|ContentSteering)$/;
const OF_BROADCASTS = /^(minimumUpdatePeriod|timeShiftBufferDepth|suggestedPresentationDelay|availabilityStartTime)$/;
const UNLISTED = 'it does not say which segments it has, as a live stream may not, so they are not taken';

function choiceOf(set: XmlElement, element: XmlElement): Choice {
  const value = (name: string) => element.attributes.get(name) ?? set.attributes.get(name) ?? '';
  const [width = 0, height = 0, bandwidth = 0] = ['width', 'height', 'bandwidth'].map(
    (name) => Number(value(name)) || 0,
  );
  const type = value('contentType') || value('mimeType');
  const isTrick = childrenOf(set).some(({ attributes }) => attributes.get('schemeIdUri')?.endsWith('/trickmode'));
  const use =
    isTrick || type.startsWith('image') ? 'preview' : type.startsWith('video') || height ? 'picture' : 'other';
  return { set, element, use, width, height, bandwidth };
}

function choose(period: XmlElement): { chosen: Choice[]; others: XmlElement[] } {
  const sets = childrenOf(period, 'AdaptationSet').map((set) => ({
    set,
    choices: childrenOf(set, 'Representation').map((element) => choiceOf(set, element)),
  }));
  const picture = bestOf(sets.flatMap(({ choices }) => choices.filter(({ use }) => use === 'picture')));
  const [chosen, others]: [Choice[], XmlElement[][]] = [[], []];
  for (const { set, choices } of sets) {
    const best = picture?.set === set ? picture : bestOf(choices.filter(({ use }) => use === 'other'));
    if (best) chosen.push(best);
    others.push(best ? choices.filter((each) => each !== best).map(({ element }) => element) : [set]);
  }
  return { chosen, others: others.flat() };
}

/** The length of each period, where the document tells it. */
function lengthsOf(root: XmlElement, periods: XmlElement[]): (number | undefined)[] {
  const seconds = (element: XmlElement | undefined, name: string) => secondsOf(element?.attributes.get(name));
  let start = 0;
  return periods.map((period, at) => {
    start = seconds(period, 'start') ?? start;
    const next = periods[at + 1];
    const end = next ? seconds(next, 'start') : seconds(root, 'mediaPresentationDuration');
    const length = seconds(period, 'duration') ?? (end === undefined ? undefined : end - start);
    start += length ?? 0;
    return length;
  });
}

/** Makes a recording of what a live stream's one period lists, or a player would look for the present in it. */
function endBroadcast(source: Source, root: XmlElement, period: XmlElement, tracks: Track[]): Edit[] {
  const spans = tracks.flatMap(({ addressing, segments: [first], segments }) => {
    const last = segments.at(-1);
    if (!addressing || !first || !last) return [];
    const scale = timescaleOf(addressing);
    return { addressing, scale, start: Number(first.time) / scale, end: Number(last.time + last.duration) / scale };
  });
  if (spans.length === 0) return [];
  const start = spans.reduce((least, each) => Math.min(least, each.start), Infinity);
  const end = spans.reduce((most, each) => Math.max(most, each.end), 0);
  for (const { addressing, scale } of spans)
    addressing.attributes.set('presentationTimeOffset', String(Math.floor(start * scale)));
  const reopen = (element: XmlElement, changes: Record<string, string>) => {
    const kept = [...element.attributes].filter(([name]) => !OF_BROADCASTS.test(name));
    const tag = writeXml(element.prefix + element.name, new Map([...kept, ...Object.entries(changes)]));
    return editOf(source, element.start, element.openingEnd, tag.replace(/\/>$/, '>'));
  };
  const mediaPresentationDuration = `PT${(end - start).toFixed(3)}S`;
  return [reopen(root, { type: 'static', mediaPresentationDuration }), reopen(period, { start: 'PT0S' })];
}

function append(source: Source, element: XmlElement, markup: string): Edit {
  const { end, openingEnd, prefix, name } = element;
  if (end === openingEnd) return editOf(source, end - 2, end, `>${markup}</${prefix}${name}>`);
  const at = source.text.lastIndexOf('<', end - 1);
  return editOf(source, at, at, markup);
}

export function scanDash(source: Source, found: Findings, url: string): void {
  const root = readXml(source);
  if (root?.name !== 'MPD') return;
  const cut = ({ start, end }: XmlElement) => editOf(source, start, end);
  for (const element of childrenOf(root)) if (NEEDLESS.test(element.name)) found.repairs.push(cut(element));
  const periods = childrenOf(root, 'Period');
  const lengths = lengthsOf(root, periods);
  const tracks: Track[] = [];
  const levels = new Set<XmlElement>();
  let room = 3 * MAX_SEGMENTS;
  for (const [at, period] of periods.entries()) {
    const { chosen, others } = choose(period);
    for (const other of others) found.repairs.push(cut(other));
    for (const { set, element } of chosen) {
      const most = Math.min(room, MAX_SEGMENTS);
      const track = new Track(element, [root, period, set, element], url, lengths[at], most);
      const count = track.segments.length;
      if (track.addressing?.name === 'SegmentTemplate' && (count === 0 || count === most))
        found.warnings.push(count === most ? TOO_LONG : UNLISTED);
      room -= count;
      track.addLinks(found);
      tracks.push(track);
      levels.add(root).add(period).add(set).add(element);
    }
  }
  const naming = [...levels].flatMap((level) =>
    childrenOf(level).filter(({ name }) => name === 'BaseURL' || ADDRESSING.test(name)),
  );
  const broadcast = root.attributes.get('type') === 'dynamic' && periods.length === 1 ? periods[0] : undefined;
  found.writeLinks = (locate) => {
    const isPlain = !broadcast && naming.every(({ name }) => name !== 'BaseURL');
    if (isPlain && tracks.every((track) => track.isInPlace(locate))) return [];
    const ending = broadcast ? endBroadcast(source, root, broadcast, tracks) : [];
    return [...ending, ...naming.map(cut), ...tracks.map((each) => append(source, each.element, each.markup(locate)))];
  };
}
