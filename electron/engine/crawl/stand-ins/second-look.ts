// Asks for a saved page outside the crawl, to see what has become of it. Nothing is saved.
import type { Item } from '../../mirror/catalog/items';
import { redirectTarget } from '../../net/client';
import { gistOf } from '../../rules/stand-ins/gist';
import { noticeOf, type Notice } from '../../rules/stand-ins/notices';
import { changeOf, type Change } from '../../rules/stand-ins/sameness';
import { answerText } from '../fetching/answer-text';
import type { Server } from '../pacing/server';
import type { Run } from '../run';
import { formerPage } from './former-page';

export interface Look {
  change?: Change;
  notice?: Notice;
  /** Where it is sent for the time being. */
  detour?: string;
}

export async function lookAgain(run: Run, server: Server, item: Item): Promise<Look> {
  const { client, signal } = run;
  const url = item.parsed;
  try {
    await server.turn(signal);
    const answer = await client.request({ url, signal, headers: { accept: 'text/html,*/*;q=0.8' } });
    try {
      if (answer.status === 302 || answer.status === 303 || answer.status === 307)
        return { detour: redirectTarget(answer, url)?.href };
      if (answer.status !== 200) return {};
      const source = await answerText(answer, url);
      const gist = gistOf(source);
      return { change: changeOf(gist, url, formerPage(run, item)?.gist), notice: noticeOf(source, gist) };
    } finally {
      answer.discard();
    }
  } catch {
    // A failure shows nothing either way.
    return {};
  }
}
