// The one list of the system packages that the window and the tests need on Linux.
import { spawnSync } from 'node:child_process';
import { fail, run, say } from '../project.mjs';

export const WINDOW_PACKAGES = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'libnotify4',
  'libxss1',
  'libxtst6',
  'fonts-dejavu-core',
];
export const TEST_PACKAGES = [
  ...WINDOW_PACKAGES,
  'xvfb',
  'xauth',
  'chromium',
  'openssl',
  'nginx-light',
  'tinyproxy-bin',
  'microsocks',
  'vsftpd',
  'wget',
  'e2fsprogs',
  'unzip',
  'zstd',
  'dbus',
  'gnome-keyring',
  'dunst',
];
export const SERVER_PACKAGES = [
  ...['php-fpm', 'php-cli', 'php-gd', 'php-xml', 'php-mysql', 'php-sqlite3', 'mariadb-server'],
  ...[
    'wordpress',
    'wordpress-theme-twentytwentythree',
    'mediawiki',
    'dokuwiki',
    'shaarli',
    'cgit',
    'git',
    'redmine-sqlite',
    'redmine',
    'ruby-webrick',
  ],
];
export const GENERATOR_PACKAGES = ['ffmpeg', 'python3', 'mkdocs', 'mkdocs-material', 'doxygen', 'python3-sphinx'];
export const COMPILER_PACKAGES = ['gcc-mingw-w64-x86-64-win32'];
export const WINE_PACKAGES = ['wine', 'wine64', 'bsdutils', ...COMPILER_PACKAGES];
export const DEB_TEST_PACKAGES = [
  'xvfb',
  'xauth',
  'x11-utils',
  'xdg-utils',
  'libsecret-1-0',
  'binutils',
  'procps',
  'chromium',
];
export const DRIVE_PACKAGES = ['exfat-fuse', 'exfatprogs', 'sshfs', 'openssh-sftp-server', 'bindfs'];

/** The installed packages and the names that they provide, or undefined on a system without dpkg. */
function installedNames() {
  const format = '${db:Status-Status} ${Package} ${Provides}\\n';
  const { stdout, status } = spawnSync('dpkg-query', ['--show', '--showformat', format], { encoding: 'utf8' });
  if (status !== 0) return undefined;
  return new Set(stdout.split('\n').flatMap((line) => (line.startsWith('installed ') ? line.split(/[ ,]+/) : [])));
}

/**
 * Debian 13 and Ubuntu 24.04 renamed some libraries.
 * @param {string} name
 */
const currentName = (name) =>
  name.startsWith('lib') && spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name;

/**
 * Installs those that are missing when this is root. For anyone else it names the command and ends the script.
 * @param {string[]} names
 */
export function ensureDebianPackages(names) {
  if (process.platform !== 'linux') return;
  const installed = installedNames();
  if (!installed) return say(`This needs your system's counterparts of these Debian packages: ${names.join(' ')}`);
  const missing = names.filter((name) => !installed.has(name));
  if (missing.length === 0) return;
  const install = () => ['install', '--yes', '--no-install-recommends', ...missing.map(currentName)];
  if (process.getuid?.() !== 0) {
    fail(`Some system packages are missing. Install them, then try again:\n  sudo apt-get ${install().join(' ')}`);
  }
  say(`Installing the Debian packages ${missing.join(' ')}…`);
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  // One unreachable source fails the update, though the others may have all that is needed.
  spawnSync('apt-get', ['update', '-qq'], options);
  run('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=120', ...install()], options);
}

/**
 * Whether the system lacks a shared library that this program needs.
 * @param {string} executable
 */
export const lacksLibraries = (executable) =>
  process.platform === 'linux' && /not found/.test(spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '');
