// After the crawl: finds what scripts load, by rules and in a browser, until nothing is missing. Loaded only for a site
// that has scripts.
import { admitMissing, admitStoredNeeds } from './admit-needs';
import { BrowserPass } from './browser-pass';
import type { Completing } from './context';
import { DocumentReader } from './reading';

/** What the rules find may name more in its turn. */
async function followRules(context: Completing, reader: DocumentReader, withDue: boolean): Promise<void> {
  await context.drain();
  do {
    await reader.readNew();
    await admitStoredNeeds(context, withDue);
  } while (await context.drain());
}

export async function completeCopy(context: Completing): Promise<void> {
  const { options, mirror } = context.run;
  if (options.fetchMissing) admitMissing(context);
  await context.drain();
  if (!options.runScripts) return;
  const browser = new BrowserPass(context);
  const reader = new DocumentReader(context);
  if (!options.render) reader.onDue = () => browser.warmUp();
  try {
    await followRules(context, reader, false);
    // Under --render every page has been in a browser already.
    if (context.isOver() || options.render) return;
    mirror.checks.reopenOutdated();
    if (options.prune) mirror.checks.reopenKindsOfLostPages();
    while (await browser.checkDuePages()) await followRules(context, reader, false);
  } finally {
    reader.onDue = undefined;
    await browser.close();
  }
  // Pages that no browser could open keep what they needed before.
  await followRules(context, reader, true);
}
