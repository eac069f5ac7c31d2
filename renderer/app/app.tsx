import './app.css';
import { DropTarget } from '../address/drop-target';
import { StartList } from '../address/start-list';
import { AboutDialog } from '../help/about-dialog';
import { HelpDialog } from '../help/help-dialog';
import { LogPane } from '../log/log-pane';
import { RunSummary } from '../run/run-summary';
import { StatusBar } from '../run/status-bar';
import { Transfers } from '../run/transfers';
import { SetupDialog } from '../setup/setup-dialog';
import { useMainState } from './main-state';
import { Notices } from './notices';
import { Toolbar } from './toolbar';
import { useViewState } from './view-state';
import { Welcome } from './welcome';

const DIALOGS = { setup: <SetupDialog />, help: <HelpDialog />, about: <AboutDialog /> };

export function App() {
  const isIdle = useMainState((state) => state.phase === 'idle');
  const hasLog = useMainState((state) => state.log.length > 0);
  const dialog = useViewState((state) => state.dialog);
  return (
    <div className="app">
      <Toolbar />
      <main>
        <Notices />
        {isIdle && <StartList />}
        {isIdle ? <RunSummary /> : <Transfers />}
        {isIdle && !hasLog ? <Welcome /> : <LogPane />}
      </main>
      <StatusBar />
      <DropTarget />
      {dialog && DIALOGS[dialog]}
    </div>
  );
}
