// Sets up the works' sites. Each gives `countMissing`, which takes a copy's folder.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { TOOLS, filesOf, measure } from './measure.mjs';
import { FAR_HOSTS, GZIP, PORTS, makeLargeFile } from './nginx.mjs';

const GIB = 1024 ** 3;
const LINE = { roundTripMs: 80, megabits: 50 };
/** Of a packet's 1,500 bytes, IP and TCP leave this many. */
const PAYLOAD_SHARE = 1448 / 1500;
const WORDS = `<p>${'Some words to give the page a body. '.repeat(200)}</p>`;

export const upTo = (count) => Array.from({ length: count }, (_, n) => n + 1);
const link = (to) => `<a href="${to}">${to}</a>`;

function write(folder, name, content, time) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  if (time) fs.utimesSync(file, time, time);
}

/** Resolves once the program has printed its first line, to the function that ends it. */
async function startProgram([program, ...args], env = {}) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'], env: { ...process.env, ...env } });
  process.on('exit', () => child.kill());
  const ended = once(child, 'exit');
  if (!(await Promise.race([once(child.stdout, 'data'), ended.then(() => false)])))
    throw new Error(`${args[0]} did not start.`);
  return () => (child.kill(), ended);
}

/** Each page must be there, and each picture whole. `wanted` holds names with sizes. */
const lacking = (wanted) => (out) => {
  const files = filesOf(out);
  return wanted.filter(([name, size]) => !files.get(name) || (!name.endsWith('.html') && files.get(name) !== size))
    .length;
};

/** Wanted is each page and picture that Wget finds at `url`. */
export const manual =
  (url) =>
  ({ scratch }) => {
    const reference = `${scratch}/reference`;
    measure(TOOLS.Wget({ url }, reference), scratch);
    const wanted = [...filesOf(reference)].filter(([name]) => /\.(html|png)$/.test(name));
    fs.rmSync(reference, { recursive: true });
    return { countMissing: lacking(wanted) };
  };

export function largeFile({ scratch }) {
  if (!fs.existsSync(`${scratch}/files/large.bin`)) makeLargeFile(scratch, 'large.bin', GIB);
  return { countMissing: lacking([['large.bin', GIB]]) };
}

/** Real software, from test/real/servers. Each of `texts` stands on one content page. */
export const application =
  (name, texts) =>
  async ({ scratch }) => {
    const folder = fs.mkdtempSync(`${scratch}/${name}-`);
    const script = path.join(import.meta.dirname, `../real/servers/${name}.sh`);
    const stop = await startProgram(['sh', script, folder, String(PORTS.application)], { NGINX_SETTINGS: GZIP });
    const countMissing = (out) => {
      const files = fs.readdirSync(out, { recursive: true, withFileTypes: true });
      const pages = files
        .filter((file) => file.isFile() && !file.parentPath.includes('.sitesip'))
        .map((file) => fs.readFileSync(path.join(file.parentPath, file.name), 'latin1'));
      return texts.filter((text) => !pages.some((page) => page.includes(text))).length;
    };
    return { countMissing, stop };
  };

/** 100 pages on the first host, with 500 pictures of 20 to 180 KB spread over all three. */
export const picturesAfar =
  (congestionControl) =>
  async ({ scratch, isIsolated }) => {
    if (!isIsolated) throw new Error('The line needs a network namespace.');
    const wanted = [];
    const add = (name, content) => (write(`${scratch}/pictures`, name, content), wanted.push([name, content.length]));
    const picture = (n) => `<img src="https://${FAR_HOSTS[n % 3]}:${PORTS.pictures}/${n}.jpg">`;
    for (const n of upTo(500)) add(`${n}.jpg`, randomBytes(20_000 + ((n * 37) % 161) * 1000));
    const bytes = wanted.reduce((sum, [, size]) => sum + size, 0);
    for (const n of upTo(100)) add(`${n}.html`, WORDS + [0, 1, 2, 3, 4].map((back) => picture(5 * n - back)).join(''));
    add('index.html', WORDS + upTo(100).map((n) => link(`${n}.html`)));
    const line = [path.join(import.meta.dirname, 'line.py'), String(LINE.roundTripMs), String(LINE.megabits)];
    const stop = await startProgram(['/usr/bin/python3', ...line, congestionControl]);
    return { countMissing: lacking(wanted), stop, leastSeconds: (8 * bytes) / PAYLOAD_SHARE / (LINE.megabits * 1e6) };
  };

/** 10,000 pages, a hundred to a list, whose sitemap has their files' true dates. `change` rewrites ten. */
export function datedSite({ scratch }) {
  const [folder, origin] = [`${scratch}/dated`, `http://127.0.0.1:${PORTS.dated}`];
  const dates = new Map();
  const put = (name, body, time = new Date(Date.UTC(2024, 0, 1, 0, 1 + dates.size, 30))) => {
    write(folder, name, `<!doctype html>${link('/index.html')}${body}${WORDS}`, time);
    dates.set(name, time);
  };
  const writeSitemap = () => {
    const entries = [...dates].map(
      ([name, time]) => `<url><loc>${origin}/${name}</loc><lastmod>${time.toISOString()}</lastmod></url>`,
    );
    write(folder, 'sitemap.xml', `<?xml version="1.0"?><urlset>${entries.join('\n')}</urlset>`);
  };
  put(
    'index.html',
    upTo(100).map((list) => link(`${list}/0.html`)),
  );
  for (const list of upTo(100)) {
    put(
      `${list}/0.html`,
      upTo(99).map((n) => link(`${n}.html`)),
    );
    for (const n of upTo(99)) put(`${list}/${n}.html`, `Page ${n} of list ${list}`);
  }
  writeSitemap();
  const hasPages = lacking([...dates.keys()].map((name) => [name]));
  let [edition, changed] = [0, []];
  // The first copy is not timed, and need not wait.
  write(folder, 'at-once', '');
  return {
    change() {
      fs.rmSync(`${folder}/at-once`, { force: true });
      edition++;
      changed = upTo(10).map((list) => `${10 * list}/${edition}.html`);
      for (const [n, name] of changed.entries())
        put(name, `Page ${edition} of list ${10 * n + 10}. Edition ${edition}.`, new Date());
      writeSitemap();
    },
    countMissing(out) {
      const host = fs.readdirSync(out).find((name) => name.startsWith('127'));
      const isOld = (name) => !fs.readFileSync(path.join(out, host, name), 'utf8').includes(`Edition ${edition}.`);
      return hasPages(out) || changed.filter(isOld).length;
    },
  };
}
