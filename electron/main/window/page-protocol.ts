// Serves the window's page from a scheme of its own: a file: page could read every file of the user's.
import fs from 'node:fs/promises';
import path from 'node:path';
import { protocol } from 'electron';
import mime from 'mime/lite';

const SCHEME = 'sitesip';
const BASE_URL = `${SCHEME}://window/`;
export const PAGE_URL = `${BASE_URL}index.html`;
export const BAR_URL = `${BASE_URL}sign-in-bar.html`;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

/** Must be called before the app is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** Serves the files that stand directly in `folder`. */
export async function servePage(folder: string): Promise<void> {
  const names = await fs.readdir(folder);
  protocol.handle(SCHEME, async ({ url }) => {
    const name = names.find((candidate) => url === BASE_URL + candidate);
    if (!name) return new Response(null, { status: 404 });
    return new Response(await fs.readFile(path.join(folder, name)), {
      headers: { 'Content-Type': mime.getType(name) ?? 'text/plain', 'Content-Security-Policy': POLICY },
    });
  });
}
