/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from this pattern, even an empty one */
import { test as base, expect } from '@playwright/test';
import { Computer } from './computer';
import { Desktop, type Launch } from './desktop';
import { Site } from './site';

interface Fixtures {
  computer: Computer;
  site: Site;
  otherSite: Site;
  launch: (how?: Launch) => Promise<Desktop>;
  /** A window that is already open. */
  desktop: Desktop;
}

async function withSite({}, use: (site: Site) => Promise<void>): Promise<void> {
  const site = await Site.start();
  await use(site);
  site.close();
}

export const test = base.extend<Fixtures>({
  async computer({}, use) {
    const computer = new Computer();
    await use(computer);
    computer.remove();
  },
  site: withSite,
  otherSite: withSite,
  async launch({ computer }, use) {
    const launched: Desktop[] = [];
    await use(async (how = {}) => {
      const desktop = await Desktop.launch(computer, how);
      launched.push(desktop);
      return desktop;
    });
    for (const { app } of launched) await app.close();
    expect(launched.flatMap(({ errors }) => errors)).toEqual([]);
  },
  desktop: async ({ launch }, use) => use(await launch()),
});

export { expect };
