import './help.css';
import * as Tabs from '@radix-ui/react-tabs';
import Markdown from 'markdown-to-jsx';
import { useLayoutEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { closeDialog } from '../app/view-state';
import { CloseFooter, Dialog } from '../widgets/dialog';
import { PAGES } from './pages';

const usePlace = create(() => ({ page: 'window.md', heading: '' }));

/** The window follows no links, so one to another page of the manual is a button, and any other is text. */
function Link({ href = '', children }: { href?: string; children: ReactNode }) {
  const [named = '', heading = ''] = href.split('#');
  const page = named || usePlace.getState().page;
  if (!PAGES.has(page)) return children;
  return (
    <button type="button" className="link" onClick={() => usePlace.setState({ page, heading })}>
      {children}
    </button>
  );
}

// The list of pages gives each its title.
const OPTIONS = {
  disableParsingRawHTML: true,
  slugify: (text: string) =>
    `help-${text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')}`,
  overrides: { h1: () => null, h2: { component: 'h3' }, h3: { component: 'h4' }, a: Link },
} as const;

export function HelpDialog() {
  const place = usePlace();
  useLayoutEffect(() => {
    document.getElementById(`help-${place.heading}`)?.scrollIntoView();
  }, [place]);
  return (
    <Dialog title="General help" className="help" onClose={closeDialog}>
      <Tabs.Root
        className="tabs"
        orientation="vertical"
        value={place.page}
        onValueChange={(page) => usePlace.setState({ page, heading: '' })}
      >
        <Tabs.List aria-label="Pages">
          {[...PAGES].map(([name, { title }]) => (
            <Tabs.Trigger key={name} value={name}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Tabs.Content key={place.page} value={place.page} asChild>
          <article>
            <Markdown options={OPTIONS}>{PAGES.get(place.page)?.text ?? ''}</Markdown>
          </article>
        </Tabs.Content>
      </Tabs.Root>
      <CloseFooter onClose={closeDialog} />
    </Dialog>
  );
}
