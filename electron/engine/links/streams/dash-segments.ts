// Works out which files a DASH representation consists of (ISO/IEC 23009-1, 5.3.9).
import { childrenOf, type XmlElement } from '../xml-tree';

/** A SegmentTemplate, SegmentList or SegmentBase, with what it inherits from the levels above. */
export interface Addressing {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
}

/** The values of a template's identifiers. */
export type Values = Partial<Record<string, string>>;

export const ADDRESSING = /^Segment(Template|List|Base)$/;
export const IDENTIFIER = /\$(\w*)(?:%0?(\d{1,2})d)?\$/g;
const DURATION = /^P(?:0+Y)?(?:0+M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

export function secondsOf(duration: string | undefined): number | undefined {
  const parts = DURATION.exec(duration?.trim() ?? '');
  return parts
    ? [86_400, 3600, 60, 1].reduce((sum, unit, at) => sum + unit * Number(parts[at + 1] ?? 0), 0)
    : undefined;
}

/** `levels` run from the period to the representation. */
export function addressingOf(levels: XmlElement[]): Addressing | undefined {
  const all = levels.flatMap((level) => childrenOf(level).filter(({ name }) => ADDRESSING.test(name)));
  const name = all.at(-1)?.name;
  if (name === undefined) return undefined;
  const own = all.filter((each) => each.name === name);
  const children = own.reduce<XmlElement[]>((outer, element) => {
    const inner = childrenOf(element);
    const names = new Set(inner.map((each) => each.name));
    return outer.filter((each) => !names.has(each.name)).concat(inner);
  }, []);
  return { name, attributes: new Map(own.flatMap(({ attributes }) => [...attributes])), children };
}

export const fillIn = (template: string, values: Values): string =>
  template.replace(IDENTIFIER, (whole, name: string, width?: string) =>
    name === '' ? '$' : (values[name]?.padStart(Number(width ?? 0), '0') ?? whole),
  );

/** Times since 1970 in tenths of a microsecond are common, and too large for a number. */
const integerOf = (text: string | undefined) => (text && /^\s*-?\d{1,30}\s*$/.test(text) ? BigInt(text) : undefined);

export interface Segment {
  number: bigint;
  time: bigint;
  duration: bigint;
}

export const timescaleOf = ({ attributes }: Addressing): number => Number(attributes.get('timescale')) || 1;

/** Up to `most` segments of a template. A period of unknown length has only those that a timeline spells out. */
export function segmentsOf(addressing: Addressing, periodSeconds: number | undefined, most: number): Segment[] {
  const { attributes, children } = addressing;
  const timeline = children.find(({ name }) => name === 'SegmentTimeline');
  const offset = integerOf(attributes.get('presentationTimeOffset')) ?? 0n;
  const length = Math.round((periodSeconds ?? 0) * timescaleOf(addressing));
  const periodEnd = offset + BigInt(Number.isFinite(length) ? length : 0);
  const lastNumber = integerOf(attributes.get('endNumber'));
  const runs = timeline
    ? childrenOf(timeline, 'S').map((run) => ['t', 'd', 'r'].map((name) => integerOf(run.attributes.get(name))))
    : [[offset, integerOf(attributes.get('duration')) ?? periodEnd - offset, -1n]];
  const segments: Segment[] = [];
  let number = integerOf(attributes.get('startNumber')) ?? 1n;
  let time = 0n;
  for (const [at, [start, duration = 0n, repeats = 0n]] of runs.entries()) {
    time = start ?? time;
    const end = repeats < 0n ? (runs[at + 1]?.[0] ?? periodEnd) : time + duration * (repeats + 1n);
    for (; duration > 0n && time < end && segments.length < most && number <= (lastNumber ?? number); time += duration)
      segments.push({ number: number++, time, duration });
  }
  return segments;
}
