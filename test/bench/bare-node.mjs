// bare-node.mjs <folder> <url> <requests under way> [certificate]
// The least that a copier on Node has to do: fetch, unpack, pick links out with one pattern, and write. It converts, checks and
// records nothing, and so shows how much of a time is Node's own.
import fs from 'node:fs';
import path from 'node:path';

const [folder, start, mostUnderWay, certificate] = process.argv.slice(2);
const { origin, host } = new URL(start);

async function overHttp1() {
  const { default: Pool } = await import('undici/lib/dispatcher/pool.js');
  const pool = new Pool(origin, { connections: Number(mostUnderWay) });
  return (place) =>
    new Promise((resolve, onError) => {
      const chunks = [];
      const handler = {
        onError,
        onConnect: () => undefined,
        onHeaders: () => true,
        onData: (chunk) => chunks.push(chunk) > 0,
        onComplete: () => resolve(Buffer.concat(chunks)),
      };
      pool.dispatch({ path: place, method: 'GET' }, handler);
    });
}

async function overHttp2() {
  const [http2, tls, zlib] = ['http2', 'tls', 'zlib'].map((name) => process.getBuiltinModule(name));
  const secureContext = tls.createSecureContext({ ca: [...tls.rootCertificates, fs.readFileSync(certificate)] });
  let session;
  const get = (place) =>
    new Promise((resolve) => {
      // nginx ends a connection after 1,000 requests, and refuses those that were sent beyond that.
      if (!session || session.closed) session = http2.connect(origin, { secureContext });
      const stream = session.request({ ':path': place, 'accept-encoding': 'gzip' });
      stream.on('error', () => resolve(get(place)));
      stream.on('response', (headers) => {
        const [chunks, unpack] = [[], headers['content-encoding'] ? zlib.gunzipSync : (bytes) => bytes];
        stream.on('data', (chunk) => chunks.push(chunk)).on('end', () => resolve(unpack(Buffer.concat(chunks))));
      });
    });
  return get;
}

const get = await (origin.startsWith('https:') ? overHttp2() : overHttp1());
const [waiting, known] = [[new URL(start)], new Set([start])];
let underWay = 0;

function save(url, body) {
  const file = path.join(folder, host, url.pathname);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, body);
  for (const [, link] of body.toString('latin1').matchAll(/ (?:href|src|data)="([^"#:]+)["#]/g)) {
    const target = new URL(link, url);
    if (!known.has(target.href) && known.add(target.href) && target.origin === origin) waiting.push(target);
  }
}

function pump() {
  while (underWay < Number(mostUnderWay) && waiting.length > 0) {
    const url = waiting.shift();
    underWay++;
    void get(url.pathname).then((body) => {
      underWay--;
      save(url, body);
      pump();
      if (underWay === 0) process.exit();
    });
  }
}
pump();
