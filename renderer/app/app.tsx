import './app.css';
import { DropTarget } from '../address/drop-target';
import { StartList } from '../address/start-list';
import { ChangesDialog } from '../changes/changes-dialog';
import { AboutDialog } from '../help/about-dialog';
import { HelpDialog } from '../help/help-dialog';
import { ImportDialog } from '../import/import-dialog';
import { PreviewDialog } from '../problems/preview-dialog';
import { CloseDialog } from '../run/close-dialog';
import { StatusBar } from '../run/status-bar';
import { AccessDialog } from '../setup/access-dialog';
import { SetupDialog } from '../setup/setup-dialog';
import { useMainState } from './main-state';
import { Notices } from './notices';
import { Toolbar } from './toolbar';
import { useViewState } from './view-state';
import { Views } from './views';

const DIALOGS = {
  setup: <SetupDialog />,
  help: <HelpDialog />,
  about: <AboutDialog />,
  preview: <PreviewDialog />,
  import: <ImportDialog />,
};

export function App() {
  const dialog = useViewState((state) => state.dialog);
  const changes = useViewState((state) => state.changes);
  const isAskingToClose = useMainState((state) => state.isAskingToClose);
  const question = useMainState((state) => state.accessQuestion);
  return (
    <div className="app">
      <Toolbar />
      <main>
        <Views>
          <Notices />
          <StartList />
        </Views>
      </main>
      <StatusBar />
      <DropTarget />
      {dialog && DIALOGS[dialog]}
      {changes && <ChangesDialog key={JSON.stringify(changes)} {...changes} />}
      {question && <AccessDialog key={question.server} {...question} />}
      {isAskingToClose && <CloseDialog />}
    </div>
  );
}
