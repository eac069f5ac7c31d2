// Follows the system's proxy settings, which may name several ways for one server.
import type { Options } from '../../../../shared/options/schema';
import type { Connector } from './connector';
import { proxiesIn, type Proxy } from './proxy';

export class SystemProxies {
  readonly #chosen = new Map<string, Promise<Proxy | undefined>>();

  constructor(
    private readonly find: (url: string) => Promise<string>,
    private readonly connector: Connector,
    private readonly options: Options,
  ) {}

  async for(url: URL): Promise<Proxy | undefined> {
    const answer = await this.find(`${url.origin}/`);
    if (!this.#chosen.has(answer)) this.#chosen.set(answer, this.#firstInReach(proxiesIn(answer, this.options)));
    return this.#chosen.get(answer);
  }

  /** The last is not tried, so that its failure is the one that the user hears of. */
  async #firstInReach(ways: (Proxy | undefined)[]): Promise<Proxy | undefined> {
    for (const way of ways.slice(0, -1)) if (!way || (await this.connector.reaches(way))) return way;
    return ways.at(-1);
  }
}
