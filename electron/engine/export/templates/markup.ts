// Whatever a template prints is escaped, unless it is known to be markup.
import { escapeUTF8 } from 'entities/escape';
import { Drop, toValue } from 'liquidjs';

export class Markup extends Drop {
  readonly #html: string;

  constructor(html: string) {
    super();
    this.#html = html;
  }

  get size(): number {
    return this.#html.length;
  }

  override valueOf(): string {
    return this.#html;
  }
}

export function textOf(value: unknown): string {
  const plain = toValue(value) as unknown;
  if (plain instanceof Date) return plain.toISOString();
  return Array.isArray(plain)
    ? plain.map(textOf).join('')
    : ((plain as string | number | null | undefined) ?? '').toString();
}

export const escaped = (value: unknown): string => escapeUTF8(textOf(value)).replaceAll('&apos;', '&#39;');

export const printed = (value: unknown): string => (value instanceof Markup ? value.valueOf() : escaped(value));
