// The benchmark's sites, on one nginx.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const MANUALS = {
  python: '/usr/share/doc/python3.11/html',
  postgresql: '/usr/share/doc/postgresql-doc-15/html',
};
export const PORTS = {
  python: 18081,
  postgresql: 18082,
  slow: 18083,
  slowHttp2: 18084,
  files: 18085,
  built: 18086,
  endless: 18087,
  tlsFiles: 18088,
  http2Files: 18089,
  pictures: 18090,
  dated: 18091,
  docusaurus: 18092,
  application: 18093,
  4: 18094,
  5: 18095,
  6: 18096,
};

/** The servers at the far end of line.py. */
export const FAR_HOSTS = [11, 12, 13].map((host) => `10.9.1.${host}`);
export const GZIP = 'gzip on; gzip_types text/css text/xml application/javascript application/json image/svg+xml;';
const DELAYED = 'location / { echo_sleep 0.03; echo_exec @file; } location @file { }';
const FILLER = `<p>${'Some words to give the page a body. '.repeat(50)}</p>`;

/**
 * A tree of 10^digits pages. Each links to its ten children, to the start page and to a style sheet.
 * One in a hundred says more while files/ holds a `draft` or a `revision`.
 */
function generatedSite(digits, folder) {
  const page = (links) =>
    `return 200 '<!doctype html><link rel="stylesheet" href="/site.css"><a href="/">Home</a>${links}${FILLER}$more';`;
  const children = (folder, first) =>
    Array.from({ length: 10 - first }, (_, n) => `<a href="/p${folder}/${first + n}.html">Next</a>`).join('');
  return `default_type text/html; set $more '';
    if (-f ${folder}/files/draft) { set $more '<p>A first draft of $uri'; }
    if (-f ${folder}/files/revision) { set $more '<p>A first draft of $uri, since checked and much improved'; }
    if ($uri !~ "(0/0|^/p/1)\\.html$") { set $more ''; }
    location = / { ${page(children('', 1))} }
    location = /site.css { return 200 'p { margin: 1em }'; }
    location ~ "^/p(\\d{0,${digits - 2}})/(\\d)\\.html$" { ${page(children('$1$2', 0))} }
    location /p { ${page('')} }`;
}

/** An endless site of empty pages, which a script fills from JSON with text and two links. */
const BUILT = `location /data { return 200 '{"text":"${FILLER}"}'; }
  location / { default_type text/html; return 200 '<!doctype html><main></main><script>fetch("/data" + location.pathname).then((answer) => answer.json()).then(({ text }) => {
    document.querySelector("main").innerHTML = text.repeat(10) + [0, 1].map((n) => "<a href=" + location.pathname + n + ">Next</a>") })</script>'; }`;

/** Each page links to ten more, and to ten outside the section, which fill the window's log. */
const ENDLESS_LINKS = [...'0123456789'].map(
  (n) => `<a href="\${id}${n}.html">in</a><a href="/out/\${id}${n}.html">out</a>`,
);
const ENDLESS = `default_type text/html; log_not_found off; location ~ ^/site/(?<id>\\d+)\\.html$ {
  return 200 '<!doctype html><title>$id</title>${ENDLESS_LINKS.join('')}<p>${'Some words to read. '.repeat(150)}'; }`;

export function makeLargeFile(folder, name, bytes) {
  const block = randomBytes(16 * 1024 * 1024);
  for (let written = 0; written < bytes; written += block.length) fs.appendFileSync(`${folder}/files/${name}`, block);
}

const accepts = (port) =>
  new Promise((resolve) =>
    net
      .connect(port, '127.0.0.1')
      .on('connect', function () {
        resolve(this.destroy());
      })
      .on('error', () => resolve(false)),
  );

/** `isIsolated` says that this is a namespace of its own, where a server may listen on every address. */
export async function startNginx(folder, isIsolated = false) {
  fs.mkdirSync(`${folder}/files`);
  const certificate = `${folder}/cert.pem`;
  const subject = [
    '-subj',
    '/CN=127.0.0.1',
    '-addext',
    `subjectAltName=${['127.0.0.1', ...FAR_HOSTS].map((host) => `IP:${host}`)}`,
  ];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-keyout', `${folder}/key.pem`, '-out', certificate],
    { stdio: 'ignore' },
  );
  const server = (port, body, flags = '') => `server { listen 127.0.0.1:${port} ${flags}; ${body} }`;
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/tmp;`,
  );
  fs.writeFileSync(
    `${folder}/nginx.conf`,
    `load_module /usr/lib/nginx/modules/ngx_http_echo_module.so;
    daemon off; master_process off; pid ${folder}/pid; events {}
    http {
      include /etc/nginx/mime.types; default_type application/octet-stream; access_log off; sendfile on; ${temporary.join(' ')}
      ssl_protocols TLSv1.2 TLSv1.3; ssl_certificate ${certificate}; ssl_certificate_key ${folder}/key.pem;
      ${Object.entries(MANUALS)
        .map(([name, root]) => server(PORTS[name], `root ${root};`))
        .join('\n')}
      ${server(PORTS.slow, `root ${MANUALS.postgresql}; ${DELAYED}`)}
      ${server(PORTS.slowHttp2, `root ${MANUALS.postgresql}; ${GZIP} ${DELAYED}`, 'ssl http2')}
      ${server(PORTS.tlsFiles, `root ${folder}/files;`, 'ssl')}
      ${server(PORTS.http2Files, `root ${folder}/files;`, 'ssl http2')}
      ${server(PORTS.docusaurus, `root ${folder}/docusaurus; ${GZIP}`)}
      ${server(
        PORTS.dated,
        `root ${folder}/dated; ${GZIP} if (-f ${folder}/dated/at-once) { rewrite ^ /at-once$uri; }
        location /at-once/ { alias ${folder}/dated/; } ${DELAYED}`,
      )}
      ${isIsolated ? `server { listen ${PORTS.pictures} ssl http2; root ${folder}/pictures; ${GZIP} }` : ''}
      ${server(PORTS.built, BUILT)}
        ${server(PORTS.endless, ENDLESS)}
        ${server(PORTS.files, `root ${folder}/files;`)}
      ${[4, 5, 6].map((digits) => server(PORTS[digits], generatedSite(digits, folder))).join('\n')}
    }`,
  );
  const child = spawn('/usr/sbin/nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], { stdio: 'inherit' });
  process.on('exit', () => child.kill());
  while (!(await accepts(PORTS.python))) {
    if (child.exitCode !== null)
      throw new Error(`nginx did not start: ${fs.readFileSync(`${folder}/error.log`, 'utf8')}`);
    await sleep(20);
  }
  return { certificate, stop: () => child.kill() };
}
