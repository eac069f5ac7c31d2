// What the tools are given to copy, and the limits that Sitesip is held to.
//
//   setUp         makes or starts the site; see sites.mjs
//   flags         more for Sitesip, and those for Wget2 in place of its 6 threads
//   peers         who else takes it, beside Wget2
//   bareRequests  if set, bare-node.mjs takes it too, with so many requests under way
//   isLong        it takes Wget2 so long that all tools run only in the slow rounds
import { FAR_HOSTS, PORTS } from './nginx.mjs';
import { application, datedSite, largeFile, manual, picturesAfar, upTo } from './sites.mjs';

const at = (port, path = '/index.html') => `http://127.0.0.1:${port}${path}`;
const secure = (...place) => at(...place).replace('http:', 'https:');

const [python, postgresql] = [PORTS.python, PORTS.postgresql].map((port) => ({
  url: at(port),
  setUp: manual(at(port)),
  peers: ['Wget', 'HTTrack'],
}));
const http2 = { url: secure(PORTS.slowHttp2), setUp: postgresql.setUp };
const file = { setUp: largeFile, isFile: true };
const software = (name, start, texts) => ({
  url: at(PORTS.application, start),
  setUp: application(name, texts),
  isApplication: true,
  isLong: true,
});
const afar = (congestionControl) => ({
  url: `https://${FAR_HOSTS[0]}:${PORTS.pictures}/index.html`,
  setUp: picturesAfar(congestionControl),
  flags: {
    Sitesip: ['-Ia'],
    // Wget2 takes from the hosts of its start URLs, so it is given one picture of each.
    Wget2: ['--max-threads=6', ...[1, 2].map((n) => `https://${FAR_HOSTS[n]}:${PORTS.pictures}/${n}.jpg`)],
  },
  isLong: true,
  mostRatio: 1,
  mostOfLine: 1.2,
});

export const WORK = {
  python: { title: "Python's manual", ...python, mostRatio: 2 },
  postgresql: { title: "PostgreSQL's manual", ...postgresql, bareRequests: 6, mostRatio: 2 },
  again: { title: "Python's manual again, unchanged", ...python, isUpdate: true, mostRatio: 1.5 },
  slow: { title: "PostgreSQL's, 30 ms an answer", ...postgresql, url: at(PORTS.slow), isLong: true, mostRatio: 1.05 },
  file: { title: 'One file of 1 GiB', ...file, url: at(PORTS.files, '/large.bin'), peers: ['Wget'], mostRatio: 1.5 },

  wordpress: {
    title: 'WordPress',
    ...software(
      'wordpress',
      '/',
      upTo(40).map((n) => `Comment 3 on cup ${n}<`),
    ),
    mostRatio: 0.5,
  },
  mediawiki: {
    title: 'MediaWiki',
    ...software(
      'mediawiki',
      '/wiki/Main_Page',
      upTo(22).map((n) => `<b>Tea ${n}</b>`),
    ),
    mostRatio: 0.5,
  },
  dokuwiki: {
    title: 'DokuWiki',
    ...software(
      'dokuwiki',
      '/',
      upTo(17).map((n) => `>tea:cup${n}</h1>`),
    ),
    isLong: false,
    mostRatio: 1.5,
  },
  'http2-held': {
    title: "PostgreSQL's over HTTP/2, 30 ms an answer, both held to 32 requests",
    ...http2,
    flags: { Sitesip: ['--connections=8'], Wget2: ['--max-threads=4', '--http2-request-window=8'] },
    bareRequests: 32,
    mostRatio: 1,
  },
  http2: { title: 'The same, each at its defaults', ...http2, flags: { Wget2: [] } },
  hosts: { title: 'Pictures on three hosts, 80 ms and 50 Mbit/s, sent with BBR', ...afar('bbr') },
  'hosts-cubic': { title: 'The same, sent with CUBIC', ...afar('cubic') },
  'https-file': { title: '1 GiB over HTTPS', ...file, url: secure(PORTS.tlsFiles, '/large.bin'), mostRatio: 1.3 },
  'http2-file': { title: '1 GiB over HTTP/2', ...file, url: secure(PORTS.http2Files, '/large.bin'), mostRatio: 1.3 },
  quick: {
    title: 'A quick update of 10,000 pages, 10 changed, 30 ms an answer',
    url: at(PORTS.dated),
    setUp: datedSite,
    flags: { Sitesip: ['--quick'] },
    isUpdate: true,
    isLong: true,
    mostRatio: 0.1,
  },
};
