import { useState } from 'react';
import { siteName, type LibrarySite } from '../../shared/library';
import { OPTIONS } from '../../shared/options/schema';
import { showChanges, showMap, showProblems } from '../app/view-state';
import { searchIn } from '../search/search-state';
import { openSiteSettings } from '../setup/setup-state';
import { signIn } from '../sign-in/session-links';
import { Menu, type MenuItem } from '../widgets/menu';
import { CommandDialog } from './command-dialog';
import { ExportDialog } from './export-dialog';
import { RemoveDialog } from './remove-dialog';
import { ScheduleDialog } from './schedule-dialog';
import { openSite, refOf, updateQuickly, updateSite } from './site-actions';

const DIALOGS = { command: CommandDialog, export: ExportDialog, remove: RemoveDialog, schedule: ScheduleDialog };

/** Everything that can be done with a site. `isQueued` says that it is being updated, or waits for that. */
export function SiteMenu({ site, isQueued }: { site: LibrarySite; isQueued: boolean }) {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const ref = refOf(site);
  const groups: MenuItem[][] = [
    [
      { label: 'Open copy', run: () => openSite(site, 'page'), isDisabled: !site.hasPage },
      { label: 'Update', tip: 'Checks every page', run: () => updateSite(site), isDisabled: isQueued },
      {
        label: OPTIONS.quick.label,
        tip: "Checks the pages that the site's sitemap shows as changed",
        run: () => updateQuickly(site),
        isDisabled: isQueued,
      },
      { label: 'Schedule…', run: () => setDialog('schedule') },
      { label: 'Site settings…', run: () => openSiteSettings(site) },
      { label: 'Sign in…', run: () => signIn(site.starts[0] ?? '', site) },
    ],
    [
      { label: 'What changed', run: () => showChanges({ site: ref }) },
      { label: 'Map', run: () => showMap(ref) },
      { label: 'Problems', run: () => showProblems(ref) },
      { label: 'Search', run: () => searchIn(ref) },
    ],
    [
      { label: 'Show in folder', run: () => openSite(site, 'folder') },
      { label: 'Export…', run: () => setDialog('export') },
      { label: 'Copy as command line…', run: () => setDialog('command') },
    ],
    [{ label: 'Remove…', run: () => setDialog('remove') }],
  ];
  const SiteDialog = dialog && DIALOGS[dialog];
  return (
    <>
      <Menu label={`More for ${siteName(site.starts)}`} groups={groups} />
      {SiteDialog && <SiteDialog site={site} onClose={() => setDialog(undefined)} />}
    </>
  );
}
