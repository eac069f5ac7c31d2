// Answers HTTP logins: from the setup where it has one, and otherwise by asking in the bar.
import type { WebContents } from 'electron';
import type { Options } from '../../../shared/options/schema';
import type { BarState } from '../../../shared/sign-in-bar';
import { sessionKey, type SiteSession } from '../../../shared/site-session';
import { Credentials } from '../../engine/net/auth/credentials';
import { Trust } from '../../engine/net/auth/trust';
import type { Proxy } from '../../engine/net/connect/proxy';

type Login = NonNullable<SiteSession['login']>;

interface Prompt extends NonNullable<BarState['prompt']> {
  isSite: boolean;
  answers: ((user?: string, password?: string) => void)[];
}

export class LoginPrompts {
  /** What the user typed for the site itself, which its runs need too. */
  siteLogin: Login | undefined;
  readonly #credentials: Credentials;
  readonly #waiting: Prompt[] = [];
  readonly #triedSetup = new Set<string>();
  readonly #asked = new Set<string>();
  #lastId = 0;

  constructor(
    private readonly site: URL,
    options: Options,
    private readonly proxies: Proxy[],
    private readonly onChange: () => void,
  ) {
    this.#credentials = new Credentials(options, new Trust([site]));
  }

  get shown(): BarState['prompt'] {
    const [first] = this.#waiting;
    return first ? { id: first.id, asker: first.asker, isRepeated: first.isRepeated } : null;
  }

  watch(contents: WebContents): void {
    contents.on('login', (event, details, { isProxy, host, port }, answer) => {
      event.preventDefault();
      const url = new URL(details.url);
      const asker = isProxy ? `The proxy ${host}:${port}` : url.origin;
      const known = isProxy ? this.proxies.find((proxy) => proxy.port === port) : this.#credentials.loginFor(url);
      // Being asked again for the same URL is the only sign that the setup's login was wrong.
      const attempt = `${asker} ${url.href}`;
      if (known?.user && !this.#triedSetup.has(attempt)) {
        this.#triedSetup.add(attempt);
        answer(known.user, known.password);
        return;
      }
      const same = this.#waiting.find((prompt) => prompt.asker === asker);
      const isRepeated = this.#asked.has(asker) || this.#triedSetup.has(attempt);
      const isSite = !isProxy && sessionKey(url) === sessionKey(this.site);
      if (same) same.answers.push(answer);
      else this.#waiting.push({ id: ++this.#lastId, asker, isRepeated, isSite, answers: [answer] });
      this.onChange();
    });
  }

  answer(login: Login | null): void {
    const prompt = this.#waiting.shift();
    if (!prompt) return;
    if (login) this.#asked.add(prompt.asker);
    if (prompt.isSite) this.siteLogin = login ?? undefined;
    for (const answer of prompt.answers) {
      if (login) answer(login.user, login.password);
      else answer();
    }
    this.onChange();
  }
}
