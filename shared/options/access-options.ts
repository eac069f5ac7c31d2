// The options that decide who the run is to servers.
import { fieldLines, file, headerLines, lines, logins, secret, text, toggle } from './kinds';
import { option } from './option';

const isRealmLogin = (value: string) => /^https?:\/\/[^/@]+@[^/@]+\/[^?#]+$/.test(value) && URL.canParse(value);

export const ACCESS_OPTIONS = {
  user: option(text('NAME'), '', {
    flag: 'user',
    tab: 'Access',
    label: 'User',
    help: "The user name for the start URLs' servers (Basic or Digest).",
    local: true,
  }),
  password: option(secret, '', {
    flag: 'password',
    tab: 'Access',
    label: 'Password',
    help: 'The password that goes with the user name.',
    secret: true,
  }),
  sendLoginUnasked: option(toggle, false, {
    flag: 'auth-no-challenge',
    tab: 'Access',
    label: 'Send the login unasked',
    help: 'Send it as Basic with the first request, for servers that never ask.',
  }),
  realmLogins: option(lines(text('URL', 'a login such as https://user:password@example.com/realm', isRealmLogin)), [], {
    flag: 'realm-login',
    tab: 'Access',
    label: 'Logins by realm',
    help: 'https://user:password@server/realm, percent-encoded, for a server that has no other login. The first whose Basic realm fits is sent; * fits any.',
    secret: true,
  }),
  netrc: option(toggle, true, {
    flag: 'netrc',
    tab: 'Access',
    label: 'Read .netrc',
    help: 'Take logins from the .netrc file in your home folder.',
  }),
  headers: option(headerLines, [], {
    flag: 'header',
    tab: 'Access',
    label: 'Extra headers',
    help: "Sent to the start URLs' servers alone.",
    secret: true,
  }),
  useCookies: option(toggle, true, {
    flag: 'cookies',
    tab: 'Access',
    label: 'Use cookies',
    help: 'Keep the cookies that servers set, and send them back.',
  }),
  loadCookies: option(file, '', {
    flag: 'load-cookies',
    tab: 'Access',
    label: 'Load cookies from',
    help: 'A cookies.txt or JSON file, as browsers and extensions export it.',
  }),
  saveCookies: option(file, '', {
    flag: 'save-cookies',
    tab: 'Access',
    label: 'Save cookies to',
    help: 'A cookies.txt file that is written after the run, with session cookies.',
    local: true,
  }),
  loginUrl: option(text('URL'), '', {
    flag: 'login-url',
    tab: 'Access',
    label: 'Sign-in page',
    help: 'A page whose form is filled in and sent before the run.',
  }),
  loginFields: option(fieldLines, [], {
    flag: 'login-field',
    tab: 'Access',
    label: 'Sign-in fields',
    help: 'A field of the sign-in form to fill in.',
    secret: true,
  }),
  allowPrivate: option(toggle, false, {
    flag: 'allow-private',
    tab: 'Access',
    label: 'Allow private addresses',
    help: 'Let a public site lead to loopback, private and link-local addresses.',
  }),
  servers: option(logins, [], {
    tab: 'Server list',
    label: 'Server list',
    help: 'A login, extra headers and a sign-in form apply at and below their base URL.',
    secret: true,
  }),
};
