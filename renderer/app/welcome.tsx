import icon from '../icon.svg';
import { ActionButton } from './action-button';

/** Stands in for the log until the first run. */
export function Welcome() {
  return (
    <section className="placeholder">
      <img src={icon} alt="" width={64} height={64} draggable={false} />
      <h1>Copy a web site to read offline</h1>
      <p className="muted">
        Paste its address above, choose how much to copy, and press Enter. Or drop links, shortcuts or a list of
        addresses on this window.
      </p>
      <ActionButton action="help" label="How it works" className="link" />
    </section>
  );
}
