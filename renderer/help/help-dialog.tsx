import './help.css';
import Markdown from 'markdown-to-jsx';
import manual from '../../docs/window.md';
import { closeDialog } from '../app/view-state';
import { Dialog } from '../widgets/dialog';

// The dialog has its own title, and the window follows no links.
const OPTIONS = {
  disableParsingRawHTML: true,
  overrides: { h1: () => null, h2: { component: 'h3' }, a: { component: 'span' } },
} as const;

export function HelpDialog() {
  return (
    <Dialog title="General help" className="help" onClose={closeDialog}>
      <article tabIndex={0}>
        <Markdown options={OPTIONS}>{manual}</Markdown>
      </article>
      <footer>
        <button type="button" onClick={closeDialog}>
          Close
        </button>
      </footer>
    </Dialog>
  );
}
