// Real servers from the system's packages, on loopback, for one test.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder, until } from './copy';

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startProgram(program, args, port) {
  const child = spawn(program, args, { stdio: 'ignore', env: { PATH: `${process.env.PATH}:/usr/sbin` } });
  await once(child, 'spawn');
  onTestFinished(() => void child.kill('SIGKILL'));
  const accepts = () =>
    new Promise((resolve) => {
      const socket = net
        .connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy())))
        .on('error', () => resolve(false));
    });
  await until(accepts);
}

/** A self-signed certificate for `name`, which is a subject alternative name such as IP:127.0.0.1. */
export function makeCertificate(name = 'IP:127.0.0.1') {
  const folder = scratchFolder();
  const [keyFile, certFile] = ['key.pem', 'cert.pem'].map((file) => path.join(folder, file));
  const request = [
    'req',
    '-x509',
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:P-256',
    '-nodes',
    '-subj',
    `/CN=${path.basename(folder)}`,
  ];
  execFileSync('openssl', [...request, '-addext', `subjectAltName=${name}`, '-keyout', keyFile, '-out', certFile], {
    stdio: 'ignore',
  });
  return { keyFile, certFile, key: fs.readFileSync(keyFile), cert: fs.readFileSync(certFile) };
}

/** Serves `files` over TLS with HTTP/2. `directives` go into the server block. */
export async function startNginx(files, directives = '') {
  const [folder, port, certificate] = [scratchFolder(), await freePort(), makeCertificate()];
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, 'www', name)), { recursive: true });
    fs.writeFileSync(path.join(folder, 'www', name), content);
  }
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/tmp;`,
  );
  const configuration = `daemon off; master_process off; pid ${folder}/pid; events {}
    http {
      types { text/html html; text/css css; } default_type application/octet-stream; ${temporary.join(' ')}
      log_format short '$uri $status $server_protocol $connection $sent_http_content_encoding'; access_log ${folder}/log short;
      server {
        listen 127.0.0.1:${port} ssl http2; root ${folder}/www;
        ssl_certificate ${certificate.certFile}; ssl_certificate_key ${certificate.keyFile}; ${directives}
      }
    }`;
  fs.writeFileSync(path.join(folder, 'nginx.conf'), configuration);
  await startProgram('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], port);
  const fields = (line) =>
    Object.fromEntries(
      ['path', 'status', 'protocol', 'connection', 'coding'].map((name, i) => [name, line.split(' ')[i]]),
    );
  return {
    caCertificate: certificate.certFile,
    folder: `127.0.0.1_${port}`,
    url: (to = '/') => `https://127.0.0.1:${port}${to}`,
    log: () => fs.readFileSync(path.join(folder, 'log'), 'utf8').split('\n').filter(Boolean).map(fields),
  };
}

export async function startTinyproxy(user, password) {
  const [folder, port] = [scratchFolder(), await freePort()];
  const [configuration, log] = [path.join(folder, 'conf'), path.join(folder, 'log')];
  fs.writeFileSync(
    configuration,
    `Port ${port}\nListen 127.0.0.1\nTimeout 60\nMaxClients 20\nLogFile "${log}"\nLogLevel Connect\nBasicAuth ${user} ${password}\n`,
  );
  await startProgram('tinyproxy', ['-d', '-c', configuration], port);
  return { host: `127.0.0.1:${port}`, log: () => fs.readFileSync(log, 'utf8') };
}

export async function startSocks(user, password) {
  const port = await freePort();
  await startProgram('microsocks', ['-i', '127.0.0.1', '-p', String(port), '-u', user, '-P', password], port);
  return { host: `127.0.0.1:${port}` };
}

/** Serves `folder` to anonymous users. `settings` are further lines of vsftpd.conf. */
export async function startVsftpd(folder, settings = []) {
  const [own, port] = [scratchFolder(), await freePort()];
  const [configuration, log] = [path.join(own, 'vsftpd.conf'), path.join(own, 'log')];
  const lines = [
    ...['listen=YES', 'listen_address=127.0.0.1', `listen_port=${port}`, 'run_as_launching_user=YES'],
    ...['anonymous_enable=YES', `anon_root=${folder}`, 'seccomp_sandbox=NO', 'delay_failed_login=0'],
    ...['xferlog_enable=YES', 'log_ftp_protocol=YES', `vsftpd_log_file=${log}`],
  ];
  fs.writeFileSync(configuration, `${[...lines, ...settings].join('\n')}\n`);
  await startProgram('vsftpd', [configuration], port);
  return {
    host: `127.0.0.1:${port}`,
    /** The commands received since the last call. */
    take() {
      const commands = [...fs.readFileSync(log, 'latin1').matchAll(/FTP command: Client "[^"]*", "(.*)"/g)];
      fs.truncateSync(log);
      return commands.map((match) => match[1]);
    },
  };
}
