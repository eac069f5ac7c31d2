import { randomUUID } from 'node:crypto';
import type http from 'node:http';
import { text } from 'node:stream/consumers';
import { linksTo, type Site } from './site';

const send = (response: http.ServerResponse, status: number, headers: http.OutgoingHttpHeaders, body = '') =>
  void response.writeHead(status, { 'Content-Type': 'text/html', ...headers }).end(body);

/** A members' site, whose users sign in with a CSRF token at another server, and give a code in a pop-up. */
export class Club {
  news = 'Monday';
  #session = randomUUID();

  constructor(site: Site, provider: Site) {
    // Cookies know no ports, so the provider goes by another name.
    const atProvider = (path: string) => provider.url(path).replace('127.0.0.1', 'localhost');
    const [csrf, ticket] = [randomUUID(), randomUUID()];
    const forMembers =
      (page: () => string): http.RequestListener =>
      ({ headers }, response) =>
        headers.cookie === `member=${this.#session}`
          ? send(response, 200, {}, page())
          : send(response, 302, { Location: atProvider('/who') });
    site.routes = {
      '/': forMembers(() => `<h1>Welcome</h1>${linksTo('news.html', 'minutes.html', 'logout')}`),
      '/news.html': forMembers(() => this.news),
      '/minutes.html': forMembers(() => 'The minutes'),
      [`/back?${ticket}`]: (_, response) =>
        send(response, 302, { Location: '/', 'Set-Cookie': `member=${this.#session}; HttpOnly` }),
    };
    const form = `<form method=post action=/check><input type=hidden name=csrf value=${csrf}>
      <label>Password <input type=password name=password></label><button>Next</button></form>`;
    const secondStep = `<button onclick="window.open('/code')">Give a code</button>
      <script>onmessage = () => (location = '${site.url(`/back?${ticket}`)}')</script>`;
    provider.routes = {
      '/who': (_, response) => send(response, 200, { 'Set-Cookie': `provider=${csrf}` }, form),
      '/check': async (request, response) =>
        request.headers.cookie === `provider=${csrf}` && (await text(request)) === `csrf=${csrf}&password=hunter2`
          ? send(response, 200, {}, secondStep)
          : send(response, 403, {}),
      '/code': `<button onclick="opener.postMessage('ok'); window.close()">Confirm</button>`,
    };
  }

  get session(): string {
    return this.#session;
  }

  expire(): void {
    this.#session = randomUUID();
  }
}
