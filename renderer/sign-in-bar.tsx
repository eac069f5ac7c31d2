// The page of the sign-in window.
import './theme.css';
import './widgets/controls.css';
import './widgets/panes.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Bar } from './sign-in/bar';
import { followBar } from './sign-in/bar-state';

followBar();

createRoot(document.body.appendChild(document.createElement('main'))).render(
  <StrictMode>
    <Bar />
  </StrictMode>,
);
