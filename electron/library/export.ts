import path from 'node:path';
import { EXIT, UserError } from '../../shared/errors';
import { EXPORT_FORMATS, type ExportResult } from '../../shared/export-result';
import { runExport } from '../engine/export/run-export';
import type { ExportOptions } from './api';

const TEXTS = ['to', 'section', 'page', 'selector', 'templates'];

export async function exportFolder(folder: string, options: ExportOptions | undefined): Promise<ExportResult> {
  const misuse = (message: string) => new UserError(message, EXIT.usage);
  if (!folder || typeof folder !== 'string') throw misuse('exportCopy() needs a folder.');
  if (!options || !EXPORT_FORMATS.includes(options.format))
    throw misuse(`The option "format" takes one of ${EXPORT_FORMATS.join(', ')}.`);
  const { format, signal = new AbortController().signal, onProgress, ...texts } = options;
  for (const [name, value] of Object.entries<unknown>({ ...texts, to: texts.to || null })) {
    if (!TEXTS.includes(name)) throw misuse(`exportCopy() has no option "${name}".`);
    const isAddress = value instanceof URL && (name === 'section' || name === 'page');
    if (value !== undefined && !isAddress && (typeof value !== 'string' || value === ''))
      throw misuse(`The option "${name}" needs a text.`);
  }
  const { to, section, page, selector, templates } = texts;
  const places = {
    folder: path.resolve(folder),
    to: path.resolve(to),
    templates: templates && path.resolve(templates),
  };
  const request = { ...places, format, selector, section: section?.toString(), page: page?.toString() };
  signal.throwIfAborted();
  return runExport(request, signal, onProgress).catch((error: unknown) => {
    signal.throwIfAborted();
    throw error;
  });
}
