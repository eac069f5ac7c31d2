// Builds the library: its code, and one file of types that needs no other package.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { inProject } from '../project.mjs';
import { FOR_NODE, bundleForNode } from './node-bundle.mjs';

const TYPE_SOURCES = [
  'shared/reasons.ts',
  'shared/events.ts',
  'shared/history.ts',
  'shared/diff.ts',
  'shared/export-result.ts',
  'electron/library/api.ts',
];
const ENTRY = 'electron/library/index.ts';

/** @typedef {typeof import('../../shared/options/schema')} Schema */

/** @param {Schema['OPTIONS'][keyof Schema['OPTIONS']]} option */
function typeOf({ kind, fallback }) {
  if (kind.choices)
    return Object.keys(kind.choices)
      .map((value) => `'${value}'`)
      .join(' | ');
  if (kind.control === 'custom') return '{ baseUrl: string; user: string; password: string }[]';
  if (Array.isArray(fallback)) return 'string[]';
  return typeof (fallback ?? 0) + (kind.schema.safeParse(null).success ? ' | null' : '');
}

/** The source derives this type through zod. Written out, it also shows each option's help in an editor. */
async function optionsType() {
  const entryPoints = [inProject('shared/options/schema.ts')];
  const { outputFiles = [] } = await build({ ...FOR_NODE, entryPoints, format: 'esm', write: false });
  /** @type {Schema} */
  const { OPTIONS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`);
  const fields = Object.entries(OPTIONS).map(([name, option]) => {
    const help = `${option.help.replaceAll('*/', '*\\/')}${option.flag ? ` The command's --${option.flag}.` : ''}`;
    return `  /** ${help} Default: ${JSON.stringify(option.fallback)}. */\n  ${name}: ${typeOf(option)};\n`;
  });
  return `interface Options {\n${fields.join('')}}\n`;
}

async function types() {
  const { default: ts } = await import('typescript');
  /** @param {string} file */
  const declarations = (file) =>
    ts.transpileDeclaration(fs.readFileSync(inProject(file), 'utf8'), {}).outputText.replace(/^import .*\n/gm, '');
  const inner = TYPE_SOURCES.map((file) => declarations(file).replace(/^export (\{\};)?/gm, ''));
  return [await optionsType(), ...inner, declarations(ENTRY).replace(/ from '.*';$/gm, ';')].join('');
}

/** @param {string} outdir */
export async function buildLibrary(outdir) {
  await bundleForNode([ENTRY], outdir);
  fs.writeFileSync(path.join(outdir, 'index.d.ts'), await types());
}
