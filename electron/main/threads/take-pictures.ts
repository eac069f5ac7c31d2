// Takes pictures of copies' start pages, all in one browser.
import fs from 'node:fs';
import path from 'node:path';
import mime from 'mime';
import type { SiteLooks } from '../../../shared/library';
import { LIMITS } from '../../engine/base/limits';
import type { PageAnswer } from '../../engine/browser/interception';
import { takePicture } from '../../engine/browser/picture';
import { Tabs } from '../../engine/browser/tabs';
import { isPlainFileOf } from '../../engine/mirror/files/folders';

export interface StartPage {
  folder: string;
  startFile: string;
}

const LONGEST_MS = 30_000;

function answerFrom(root: string, file: string): PageAnswer | undefined {
  const full = path.join(root, file);
  if (!isPlainFileOf(root, file) || fs.statSync(full).size > LIMITS.documentBytes) return undefined;
  const headers = { 'content-type': mime.getType(file) ?? 'application/octet-stream' };
  return { status: 200, headers, setCookies: [], body: fs.readFileSync(full) };
}

async function looksOf(tabs: Tabs, { folder, startFile }: StartPage, stop: AbortSignal): Promise<SiteLooks> {
  const root = fs.realpathSync.native(folder);
  const file = path.relative(folder, startFile).split(path.sep).join('/');
  const signal = AbortSignal.any([stop, AbortSignal.timeout(LONGEST_MS)]);
  return tabs.use(signal, (tab) => takePicture(tab, file, (asked) => answerFrom(root, asked), signal));
}

/** Tells each page's looks as JSON, in their order. A page that hangs or is gone has none. */
export async function takePictures(
  pages: StartPage[],
  signal: AbortSignal,
  tell: (json: string) => void,
): Promise<void> {
  const tabs = new Tabs('');
  try {
    for (const page of pages) {
      const looks = await looksOf(tabs, page, signal).catch(() => ({}));
      if (!signal.aborted) tell(JSON.stringify(looks));
    }
  } finally {
    await tabs.close();
  }
}
