import './theme.css';
import './widgets/controls.css';
import './widgets/panes.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { perform } from './app/actions';
import { App } from './app/app';
import { listen } from './app/bridge';
import { followMain } from './app/main-state';
import { showChanges } from './app/view-state';
import { rehearseSetup } from './setup/setup-dialog';
// Last, since it overrides the views' own.
import './app/small-window.css';

await followMain();
listen('action', perform);
listen('changes', showChanges);

createRoot(document.body.appendChild(document.createElement('div'))).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
setTimeout(() => requestIdleCallback(rehearseSetup), 300);
