// A Wine of this file's own, with the Windows package laid out on its drive C. node.exe stands in for Electron.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { WINDOWS_NODE } from '../../../build/system/windows-node.mjs';

const WINE = '/usr/lib/wine/wine64';
const SERVER = '/usr/lib/wine/wineserver64';
const PROGRAM = 'C:\\Program Files\\Sitesip é';
export const LAUNCHER = `${PROGRAM}\\bin\\sitesip.exe`;
export const NODE = 'C:\\npm\\node.exe';
export const NODE_COMMAND = [NODE, 'C:\\npm\\cli\\sitesip.js'];

/** Like Electron, it then gets no console. */
function asWindowProgram(bytes) {
  const subsystemAt = bytes.readUInt32LE(0x3c) + 92;
  bytes.writeUInt16LE(2, subsystemAt);
  return bytes;
}

export function useWine() {
  let prefix, env;
  let count = 0;
  const onDisk = (file) => path.join(prefix, 'drive_c', ...file.split('\\').slice(1));

  function install() {
    const copy = (from, to) => fs.cpSync(from, onDisk(to), { recursive: true, dereference: true });
    copy(WINDOWS_NODE, NODE);
    copy('dist/cli', 'C:\\npm\\cli');
    copy('build/assets/console/sitesip.exe', LAUNCHER);
    fs.writeFileSync(onDisk(`${PROGRAM}\\sitesip.exe`), asWindowProgram(fs.readFileSync(WINDOWS_NODE)));
    copy('dist/desktop', `${PROGRAM}\\resources\\app.asar\\dist\\desktop`);
    copy('package.json', `${PROGRAM}\\resources\\app.asar\\package.json`);
    for (const name of ['@photostructure/sqlite', 'node-gyp-build'])
      copy(`node_modules/${name}`, `C:\\node_modules\\${name}`);
  }

  beforeAll(() => {
    prefix = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-wine-'));
    env = {
      ...{ PATH: process.env.PATH, HOME: prefix, LANG: 'C.UTF-8', TERM: 'xterm' },
      ...{ WINEPREFIX: prefix, WINESERVER: SERVER, WINEDEBUG: '-all' },
      WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe=d',
    };
    const quietly = (program, ...args) => execFileSync(program, args, { env, stdio: 'ignore' });
    quietly(SERVER, '--persistent');
    quietly(WINE, 'wineboot', '--init');
    quietly(WINE, 'winecfg', '-v', 'win10');
    install();
  }, 300_000);

  afterAll(() => {
    for (const step of ['--kill', '--wait']) execFileSync(SERVER, [step], { env });
    fs.rmSync(prefix, { recursive: true });
  });

  /** A new working folder for one test. */
  return function newDesk() {
    const folder = `C:\\desk${++count}`;
    const place = (...parts) => path.join(onDisk(folder), ...parts);
    fs.mkdirSync(place());
    const settings = { cwd: place(), env: { ...env, SITESIP_HOME: `${folder}\\home` } };

    function start(program, args, stdio) {
      const child = spawn(program, args, { ...settings, stdio });
      onTestFinished(() => void child.kill('SIGKILL'));
      return child;
    }

    /** Windows Node can't open a Unix pipe, so its streams are files. */
    function run(words, input = '') {
      const files = ['in', 'out', 'err'].map((name) => place(`${++count}.${name}`));
      fs.writeFileSync(files[0], input);
      const streams = files.map((file, at) => fs.openSync(file, at === 0 ? 'r' : 'a'));
      const child = start(WINE, words, streams);
      streams.forEach((fd) => fs.closeSync(fd));
      const read = (at) => fs.readFileSync(files[at], 'utf8');
      const done = once(child, 'exit').then(([code]) => ({ code, stdout: read(1), stderr: read(2) }));
      return Object.assign(done, { child, printed: () => read(1) });
    }

    return {
      folder,
      place,
      run,
      /** A line as cmd.exe reads it, with the launcher on the PATH. */
      batch(line) {
        fs.writeFileSync(place('line.cmd'), `@echo off\r\n${line}\r\nexit /b %errorlevel%\r\n`);
        settings.env.WINEPATH = path.win32.dirname(LAUNCHER);
        return run(['cmd', '/c', 'line.cmd']);
      },
      /** In a console, which Wine makes of a terminal. */
      inConsole(words) {
        const line = [WINE, ...words].map((word) => `'${word}'`).join(' ');
        const child = start('script', ['-qefc', `stty cols 200 rows 50; exec ${line}`, '/dev/null'], 'pipe');
        let shown = '';
        child.stdout.setEncoding('utf8').on('data', (text) => (shown += text));
        return {
          type: (keys) => child.stdin.write(keys),
          // Wine draws a space as a step to the right.
          screen: () => shown.replace(/\x1b\[\d*C/g, ' ').replace(/\x1b\[[\d;?]*[a-z]/gi, ''),
          code: once(child, 'close').then(([code]) => code),
        };
      },
    };
  };
}
