// Takes one page through a tab, and gives a slow one a second chance.
import { setMaxListeners } from 'node:events';
import { UserError, messageOf } from '../../../../shared/errors';
import type { PageNetwork } from '../../browser/interception';
import { PageFault, PageTimeout, renderPage, type PageJob, type Rendered } from '../../browser/render-page';
import type { Tabs } from '../../browser/tabs';
import { FetchFailure } from '../../net/failures';
import type { Run } from '../run';

/** For the second try, which has the machine to itself. */
const MORE_PATIENCE = 2;

/**
 * `connect` makes the page's network for each try, whose requests are to end when the controller aborts. Rejects with a
 * PageFault, a UserError if there is no browser, or else a FetchFailure.
 */
export async function showPage<Network extends PageNetwork>(
  { client, options }: Run,
  tabs: Tabs,
  page: Pick<PageJob, 'address' | 'answer' | 'runsScripts' | 'takes'>,
  connect: (controller: AbortController) => Network,
  signal: AbortSignal,
): Promise<Rendered & { network: Network }> {
  const source = new URL(page.address.source);
  const cookies = (source.protocol === 'file:' ? [] : (await client.cookies()).listFor(source))
    .filter(({ httpOnly }) => !httpOnly)
    .map(({ name, value, path }) => ({ name, value, path }));
  const attempt = async (patience: number) => {
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const network = connect(controller);
    const job = { ...page, cookies, network, patience, settleMs: options.renderWaitSeconds * 1000 * patience };
    try {
      const rendered = await tabs[patience > 1 ? 'useAlone' : 'use'](signal, (tab) =>
        renderPage(tab, job, controller.signal),
      );
      return { ...rendered, network };
    } catch (error) {
      if (error instanceof PageFault || error instanceof UserError) throw error;
      throw new FetchFailure(`the browser failed (${messageOf(error).split('\n')[0] ?? ''})`, true);
    } finally {
      controller.abort();
    }
  };
  return attempt(1).catch((error: unknown) => {
    if (!(error instanceof PageTimeout)) throw error;
    return attempt(MORE_PATIENCE);
  });
}
