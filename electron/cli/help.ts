import { PRODUCT } from '../../shared/product';
import { EXIT_CODES, flagSections, type Row } from './flag-reference';

const INDENT = ' '.repeat(28);
const WRAP = /\S.{0,51}(?=\s|$)|\S+/g;

function formatRow([usage, help]: Row): string {
  const text = (help.match(WRAP) ?? []).join(`\n${INDENT}`);
  return `  ${usage}`.length < INDENT.length - 1
    ? `  ${usage}`.padEnd(INDENT.length) + text
    : `  ${usage}\n${INDENT}${text}`;
}

export function helpText(): string {
  const sections = [...flagSections(), ['Exit codes', EXIT_CODES] as const];
  return `Usage: sitesip [options] [URL | @listfile]...

${PRODUCT.description.replace(', and', ',\nand')}

A list file holds one URL a line; @- reads standard input. An option that is not
given comes from the stored setup, then from its default. SITESIP_HOME names
another folder for the setup, history and log.

${sections.map(([title, rows]) => `${title}:\n${rows.map(formatRow).join('\n')}\n`).join('\n')}`;
}
